#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Every file of an HT162x display: what it takes, what it refuses and what it sends.
# cpus: 1
# programs: write-once
# config: dtoverlay=pdc-6x1,label=lcd,rd_pin=23,irq_pin=24
# config: dtoverlay=dm8ba10,label=dm,cs_pin=5
# config: dtoverlay=sonoff-elite,label=duo,cs_pin=6
# config: dtoverlay=ht1623,label=big,cs_pin=7
# config: dtoverlay=ht1621,label=thin,cs_pin=8,commons=2
. ../../guest/lib.sh
. ../../guest/ht162x.sh
. ../../guest/readout.sh
. ../../guest/wire.sh

sim add lcd ht1621 cs=17 wr=27 data=22 rd=23 irq=24
sim add dm ht1622 cs=5 wr=27 data=22 rd=23
sim add duo tm1621 cs=6 wr=27 data=22 rd=23
sim add big ht1623 cs=7 wr=27 data=22 rd=23
sim add thin ht1621 cs=8 wr=27 data=22 rd=23
pdc_6x1 | wiring lcd
sonoff_top | wiring duo
sonoff_bottom | wiring duo/row1
load ht162x
cd "$DISPLAYS"

COMMON="blank:644 chip:444 chip_ram:400 ram:644 refresh:200 refresh_interval_ms:644"

# files_are DIRECTORY "NAME:MODE..."
files_are() {
	local got

	got=$(cd "$1" && find . -maxdepth 1 -type f ! -name uevent -exec stat -c %n:%a {} +)
	equals "$(echo "$got" | cut -c 3- | sort)" "$(echo "$2" | tr ' ' '\n' | sort)" "files of $1"
}

files() {
	local row="align:644 expire_ms:644 message:644 num_chars:444 scroll_step_ms:644 segments:644"

	files_are big "$COMMON"
	files_are lcd "$COMMON $row map_seg7:644 timebase_hz:644 timebase_count:444"
	files_are dm "$COMMON $row map_seg14:644"
	files_are duo/row1 "$row map_seg7:644"
	equals "$(echo ./*/row*)" ./duo/row1 rows
}

defaults() {
	equals "$(cd lcd && cat chip blank refresh_interval_ms num_chars scroll_step_ms align | xargs)" \
		"ht1621 0 5000 6 500 left"
	equals "$(cat dm/chip dm/num_chars duo/chip duo/num_chars duo/row1/num_chars | xargs)" \
		"ht1622 10 ht1621 4 4"
	equals "$(hex lcd/message)" 0A message
	equals "$(wc -c <lcd/map_seg7) $(wc -c <dm/map_seg14)" "128 256" "sizes of the fonts"
}

# Everything that a write could change, on the wire too.
snapshot() {
	md5sum lcd/align lcd/blank lcd/map_seg7 lcd/message lcd/ram lcd/*_ms lcd/timebase_hz \
		dm/map_seg14 dm/ram duo/row1/* duo/ram big/ram "$SIM/edges"
}

# harmless COMMAND...
harmless() {
	echo 123.456 >lcd/message
	echo HELLO >dm/message
	echo 42 >duo/row1/message
	snapshot >/tmp/before
	"$@"
	snapshot | diff /tmp/before -
}

# write FILE FORMAT [OFFSET]: one write() of what printf makes; prints its result.
write() {
	# shellcheck disable=SC2059 # the escapes are the point
	printf -- "$2" >/tmp/bytes
	write-once "$1" "${3:-0}" </tmp/bytes
}

# refuses ERRNO FILE FORMAT...
refuses() {
	local error="$1" file="$2" format

	shift 2
	for format; do
		fails_with "$error" write "$file" "$format"
	done
}

bad_settings() {
	refuses EINVAL lcd/blank 2 -1 on '1 1' 4294967297
	refuses EINVAL lcd/refresh 0 2 11
	refuses EINVAL lcd/refresh_interval_ms 1 99 -100 5s 4294967396
	refuses EINVAL lcd/scroll_step_ms -1 fast 0.5 4294967296
	refuses EINVAL lcd/align up LEFT r rightmost
	refuses EINVAL duo/row1/align centre
	refuses EINVAL duo/row1/scroll_step_ms -1
}

bad_messages() {
	refuses E2BIG lcd/message %1025s '%1025s\n' %4096s %9000s
	refuses EILSEQ lcd/message '\377\3761\000' '\376\377\0001'
	refuses E2BIG duo/row1/message %1025s
}

bad_fonts() {
	refuses EINVAL lcd/map_seg7 %127s %129s %256s %4224s
	refuses EINVAL duo/row1/map_seg7 %127s %129s
	refuses EINVAL dm/map_seg14 %128s %255s %257s
	fails_with EINVAL write lcd/map_seg7 %128s 1
	fails_with EINVAL write lcd/map_seg7 %64s 64
}

read_only() {
	local file

	for file in chip num_chars chip_ram timebase_count; do
		refuses EACCES lcd/$file 1
	done
	fails_with EACCES cat lcd/refresh
}

WRITABLE="lcd/blank lcd/refresh lcd/refresh_interval_ms lcd/scroll_step_ms lcd/align lcd/map_seg7
	lcd/timebase_hz dm/map_seg14 duo/row1/scroll_step_ms duo/row1/align duo/row1/map_seg7"

empty_writes() {
	local file

	for file in $WRITABLE lcd/ram lcd/message duo/row1/message; do
		equals "$(write-once "$file" </dev/null)" 0 "an empty write to $file"
	done
}

lone_newlines() {
	local file

	for file in $WRITABLE; do
		refuses EINVAL "$file" '\n'
	done
}

newline_as_data() {
	comes_out lcd "" "      "
	comes_out duo/row1 "" "    "
	echo >big/ram
	ram_is big A0
}

# reads_back FORMAT HEX
reads_back() {
	write lcd/message "$1" >/dev/null
	equals "$(hex lcd/message)" "$2" "message after '$1'"
}

message() {
	reads_back 1,5 312C350A
	reads_back ' 1 \r\n' 2031200A
	reads_back '1\n\n' 310A0A
	reads_back '\357\273\277\260\302\260%%s' B0C2B025730A
	reads_back '1\0002\n' 310A
	equals "$(write lcd/message "\357\273\277$(zeros 1024)\r\n")" 1029 "bytes taken"
	file_is lcd/message "$(zeros 1024)"
	shows lcd 000000
	echo >lcd/message
}

ram_layout() {
	put_hex big/ram "1234 $(zeros 92)"
	put_hex big/ram AB 32
	ram_is big "2143 $(zeros 60) BA"
	hex_is "$(hex big/ram)" "1234 $(zeros 60) AB" big/ram
	equals "$(dd if=big/ram bs=1 skip=32 count=1 status=none | hex /dev/stdin)" AB "byte 32"
	equals "$(dd if=big/ram bs=1 skip=48 status=none | wc -c)" 0 "bytes past the end"
	# Opening it with O_TRUNC must not clear the rest.
	printf '\377' >big/ram
	ram_is big "FF43 $(zeros 60) BA"
}

ram_truncates() {
	equals "$(write big/ram '\001\002\003\004' 46)" 2 "bytes taken"
	ram_is big "FF43 $(zeros 60) BA $(zeros 26) 1020"
	equals "$(write thin/ram %100s)" 32 "bytes taken"
}

past_the_end() {
	fails_with EFBIG write lcd/ram 1 32
	fails_with EFBIG write dm/ram 1 32
	fails_with EFBIG write big/ram 1 48
	fails_with EFBIG write big/ram 1 4096
}

ram_and_text() {
	echo 123456 >lcd/message
	hex_is "$(hex lcd/ram)" 0A0F0A0D060C0E050C070600 lcd/ram
	put_hex lcd/ram 05 12
	file_is lcd/message 123456
	echo 1234567 >lcd/message
	put_hex lcd/ram 0600
	file_is lcd/message ""
	silent sleep 2
	shows lcd 123451
	# With no text to place, neither setting may erase the picture.
	echo right >lcd/align
	echo left >lcd/align
	shows lcd 123451
	echo >lcd/message
	ram_is lcd "$(zeros 12) 5"
}

ram_and_rows() {
	echo 1234 >duo/message
	echo 5678 >duo/row1/message
	put_hex duo/ram 0000 24
	file_is duo/message 1234
	file_is duo/row1/message ""
	shows duo 1234
	shows duo/row1 "567 "
	comes_out duo/row1 5678 5678
}

# chip_ram DISPLAY ADDRESS BIT BYTE VALUE: that flipped cell is in chip_ram alone.
chip_ram() {
	put_hex "$1/ram" "0103 $(zeros $((2 * $4 - 2)))"
	equals "$(hex "$1/chip_ram")" "$(hex "$1/ram")" chip_ram
	chip "$1" flip "$2" "$3"
	hex_is "$(hex "$1/chip_ram")" "0103 $(zeros $((2 * $4 - 4))) $5" chip_ram
	equals "$(dd if="$1/chip_ram" bs=1 skip="$4" status=none | hex /dev/stdin)" "$5" "the last byte"
	hex_is "$(hex "$1/ram")" 0103 ram
	echo 1 >"$1/refresh"
	glass_is "$1" 0103
}

chip_ram_drops_bits() {
	chip thin flip 0 2
	chip thin flip 0 1
	hex_is "$(hex thin/chip_ram)" 02 chip_ram
}

blank() {
	echo 123456 >lcd/message
	echo 1 >lcd/blank
	state_is lcd lcd=0 oscillator=0
	glass_is lcd 0
	equals "$(cat lcd/blank lcd/message | xargs)" "1 123456"
	hex_is "$(hex lcd/ram)" 0A0F0A0D060C0E050C070600 lcd/ram
	silent put lcd/blank 1
	echo 0 >lcd/blank
	state_is lcd lcd=1 oscillator=1
	ram_is lcd AFAD6CE5C760
	silent put lcd/blank 0
}

writes_while_blank() {
	echo 1 >lcd/blank
	echo "   -42" >lcd/message
	echo 1 >lcd/refresh
	state_is lcd lcd=0 oscillator=0
	echo 0 >lcd/blank
	ram_is lcd C76C04000000
}

refresh_interval() {
	echo 100 >lcd/refresh_interval_ms
	file_is lcd/refresh_interval_ms 100
	chip lcd flip 31 0
	wait_for ram_is lcd C76C04000000
	echo 0 >lcd/refresh_interval_ms
	silent sleep 6
}

check "each display has its files, and no others" files
check "the defaults" defaults
no_refresh
check "a bad setting is EINVAL, and changes nothing" harmless bad_settings
check "overlong text and UTF-16 change nothing" harmless bad_messages
check "a font of the wrong size changes nothing" harmless bad_fonts
check "read-only files take no write" harmless read_only
check "a write past the end of ram is EFBIG" harmless past_the_end
check "an empty write changes nothing" harmless empty_writes
check "a lone newline is no setting" harmless lone_newlines
check "a lone newline clears a row, and is a byte in ram" newline_as_data
check "message reads as written" message
check "ram is a byte for each SEG, and seekable" ram_layout
check "ram takes the bytes that fit" ram_truncates
check "ram ends the text that it touches, and text spares other cells" ram_and_text
check "ram ends only the row that it touches" ram_and_rows
check "chip_ram of an HT1621" chip_ram lcd 31 3 31 08
check "chip_ram of an HT1622" chip_ram dm 63 3 31 80
check "chip_ram of an HT1623" chip_ram big 95 3 47 80
check "chip_ram drops bits without a pin" chip_ram_drops_bits
check "blank stops the oscillator, and keeps the picture" blank
check "what is written while blank shows afterwards" writes_while_blank
check "refresh_interval_ms takes 100, and 0 is off" refresh_interval
check "no chip saw a rule broken" no_faults
finish
