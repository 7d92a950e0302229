#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Each shipped HT162x overlay drives its chip, and each parameter has its effect.
# Those for the tone, the watchdog and the shutdown are in the cases of those subjects.
# cpus: 1
# config: dtoverlay=pdc-6x1,label=pdc
# config: dtoverlay=pdc-6x1,label=twin,cs_pin=4,message=3\x2c14,backlight_pin=18
# config: dtoverlay=dm8ba10,label=dm,cs_pin=5
# config: dtoverlay=sonoff-elite,label=duo,cs_pin=6
# config: dtoverlay=ht1621,label=ht1621,cs_pin=7
# config: dtoverlay=ht1622,label=ht1622,cs_pin=8
# config: dtoverlay=ht1623,label=ht1623,cs_pin=9
# config: dtoverlay=pdc-6x1,label=full,cs_pin=10,wr_pin=11,data_pin=12,rd_pin=13,irq_pin=14
# config: dtparam=write_hz=50000,read_hz=25000
# config: dtparam=backlight_pin=19,backlight_label=full::light
# config: dtoverlay=ht1621,label=b2c2,cs_pin=30,bias=2,commons=2
# config: dtoverlay=ht1621,label=b2c3,cs_pin=31,bias=2,commons=3,clock_source=crystal
# config: dtoverlay=ht1621,label=b2c4,cs_pin=32,bias=2,commons=4,clock_source=external
# config: dtoverlay=ht1621,label=b3c2,cs_pin=33,bias=3,commons=2,clock_source=rc
# config: dtoverlay=ht1621,label=b3c3,cs_pin=34,commons=3
# config: dtoverlay=ht1622,label=external2,cs_pin=35,clock_source=external
# config: dtoverlay=ht1623,label=crystal3,cs_pin=36,clock_source=crystal
# config: dtoverlay=ht1623,label=external3,cs_pin=37,clock_source=external
# config: dtoverlay=ht1621,cs_pin=38
# config: dtoverlay=ht1622,cs_pin=39
. ../../guest/lib.sh
. ../../guest/ht162x.sh
. ../../guest/readout.sh
. ../../guest/wire.sh

while read -r name variant rest; do
	sim add "$name" "$variant" "$rest" wr=27 data=22
done <<END
pdc ht1621 cs=17
twin ht1621 cs=4
dm ht1622 cs=5
duo tm1621 cs=6
ht1621 ht1621 cs=7
ht1622 ht1622 cs=8
ht1623 ht1623 cs=9
b2c2 ht1621 cs=30
b2c3 ht1621 cs=31
b2c4 ht1621 cs=32 external=1
b3c2 ht1621 cs=33
b3c3 ht1621 cs=34
external2 ht1622 cs=35 external=1
crystal3 ht1623 cs=36
external3 ht1623 cs=37 external=1
nameless1 ht1621 cs=38
nameless2 ht1622 cs=39
END
sim add full ht1621 cs=10 wr=11 data=12 rd=13 irq=14
for name in pdc twin full; do
	pdc_6x1 | wiring $name
done
log_clear
load ht162x
no_refresh
cd "$DISPLAYS"

LEDS=/sys/class/leds

starts_blank() {
	local name

	for name in pdc dm duo ht1621 ht1622 ht1623; do
		state_is $name sys=1 oscillator=1 lcd=1 source=rc tone=0 timer=0 wdt=0 irq_en=0
		ram_is $name 0
	done
	state_is pdc bias=3 commons=4
	state_is duo bias=3 commons=4
}

# The vectors are what other people's libraries send for these texts.
pdc_vectors() {
	echo 123456 >pdc/message
	ram_is pdc AFAD6CE5C760
	echo "   -42" >pdc/message
	ram_is pdc C76C04000000
	echo 123.456 >pdc/message
	ram_is pdc AFAD7CE5C760
}

dm8ba10_vector() {
	echo HELLO >dm/message
	ram_is dm "$(zeros 20) 5C5C4C084C08DC18C445"
}

sonoff_vectors() {
	echo 1234 >duo/message
	echo 5678 >duo/row1/message
	ram_is duo "$(zeros 16) 05D397277F583F3D"
	echo " 23.5" >duo/message
	echo 45.0 >duo/row1/message
	echo 1 >$LEDS/duo::celsius/brightness
	echo 1 >$LEDS/duo::humidity/brightness
	wait_for ram_is duo "$(zeros 16) 00D39FBE5FBDF400"
	# The point alone must bring the text to the same place.
	echo 23.5 >duo/message
	ram_is duo "$(zeros 16) 00D39FBE5FBDF400"
}

# wired NAME/ROW "SEGMENT..." GLASS: the overlay has each cell that readout.sh has for that glass.
wired() {
	local digit cells

	for digit in "${1%/*}/device/of_node/${1#*/}"/digit@*; do
		find "$digit" -name point -exec cat {} + | cat "$digit/segments" - |
			hexdump -v -e '8/1 "%u " "\n"' | awk -v names="$2 ." '
			BEGIN { split(names, name) } { print name[NR] "=" $4 "," $8 }' | sort | xargs
	done >/tmp/described
	$3 | while read -r cells; do
		echo "$cells" | tr ' ' '\n' | sort | xargs
	done | diff /tmp/described -
}

# corners CHIP BYTES TOP LAST: TOP is the highest COM's bit, and LAST the RAM then.
corners() {
	file_is "$1/chip" "$1"
	not test -e "$1/message" -o -e "$1/device/leds"
	equals "$(stat -c %s "$1/ram")" "$2" "size of ram"
	put_hex "$1/ram" 01
	ram_is "$1" 1
	put_hex "$1/ram" 00
	put_hex "$1/ram" "$3" $(($2 - 1))
	ram_is "$1" "$4"
	glass_is "$1" "$(zeros $((2 * $2 - 2))) $3"
}

two_loads() {
	echo 111111 >pdc/message
	silent shows twin "  3.14 "
	chip pdc clear
	echo 222222 >twin/message
	state_is pdc frames=0
	shows pdc 111111
	shows twin 222222
}

message() {
	shows twin "  3.14 "
	file_is twin/message 3,14
}

default_names() {
	local first=segdisp0 second=segdisp1

	equals "$(echo segdisp*)" "$first $second"
	if [ "$(cat $first/chip)" = ht1622 ]; then
		first=segdisp1 second=segdisp0
	fi
	put_hex $first/ram 03
	put_hex $second/ram 50
	glass_is nameless1 03
	glass_is nameless2 50
}

# duty DISPLAY BIAS COMMONS LIT: bits without a COM pin are dropped.
duty() {
	state_is "$1" "bias=$2" "commons=$3" lcd=1
	put_hex "$1/ram" "FFFF $(zeros 60)"
	hex_is "$(hex "$1/ram")" "0$4 0$4" "$1/ram"
	ram_is "$1" "$4$4"
	glass_is "$1" "0$4 0$4"
}

# clocked DISPLAY SOURCE
clocked() {
	state_is "$1" "source=$2" oscillator=1
	put_hex "$1/ram" 0102
	glass_is "$1" 0102
	echo 1 >"$1/blank"
	glass_is "$1" 0
	echo 0 >"$1/blank"
	glass_is "$1" 0102
}

other_pins() {
	comes_out full 654321 654321
	equals "$(hex full/chip_ram)" "$(hex "$SIM/full/glass")" chip_ram
	not test -e pdc/chip_ram
}

clocks() {
	between "$(shortest_phase 11 put full/message 123456)" 10000 19999 "WR phase"
	between "$(shortest_phase 13 cat full/chip_ram)" 20000 39999 "RD phase"
}

# backlight LED LINE
backlight() {
	load leds-gpio
	line_is "$2" 1 out 0 none
	echo 1 >"$LEDS/$1/brightness"
	wait_for line_is "$2" 1 out 1 none
	echo 0 >"$LEDS/$1/brightness"
	wait_for line_is "$2" 1 out 0 none
}

segments() {
	writes_back pdc dm duo
	put pdc/segments "06 5b 4f"
	# The command, one address, and its four bits
	costs pdc 1 13 put pdc/segments "06 5b 4e"
}

check "a good probe logs nothing" log_lacks "^ht162x"
check "every chip starts blank and on, with the defaults" starts_blank
check "pdc-6x1 gives the known RAM" pdc_vectors
check "dm8ba10 gives the known RAM" dm8ba10_vector
check "sonoff-elite gives the known RAM" sonoff_vectors
check "pdc-6x1 has every cell of its glass" wired pdc/digits "a b c d e f g" pdc_6x1
check "so has dm8ba10" wired dm/digits "a1 b c d1 e f g1 g2 h i j k l m a2 d2" dm8ba10
check "and sonoff-elite" wired duo/digits "a b c d e f g" sonoff_top
check "in both rows" wired duo/digits-1 "a b c d e f g" sonoff_bottom
check "segments sends only what changed" segments
check "first and last cell of an HT1621" corners ht1621 32 08 "$(zeros 31) 8"
check "first and last cell of an HT1622" corners ht1622 32 80 "$(zeros 63) 8"
check "first and last cell of an HT1623" corners ht1623 48 80 "$(zeros 95) 8"
check "message shows from probe on" message
check "two loads of an overlay are two displays" two_loads
check "displays without a label are numbered" default_names
check "1/2 bias, 2 commons" duty b2c2 2 2 3
check "1/2 bias, 3 commons" duty b2c3 2 3 7
check "1/2 bias, 4 commons" duty b2c4 2 4 F
check "1/3 bias, 2 commons" duty b3c2 3 2 3
check "1/3 bias, 3 commons" duty b3c3 3 3 7
check "1/3 bias, 4 commons" duty ht1621 3 4 F
check "an HT1621 on its RC oscillator" clocked b3c2 rc
check "an HT1621 on a crystal" clocked b2c3 crystal
check "an HT1621 on an external clock" clocked b2c4 external
check "an HT1622 on an external clock" clocked external2 external
check "an HT1623 on a crystal" clocked crystal3 crystal
check "an HT1623 on an external clock" clocked external3 external
check "wr_pin, data_pin and rd_pin make another bus" other_pins
check "write_hz and read_hz slow their clocks" clocks
check "irq_pin is pulled up" line_is 14 1 in 1 up
check "backlight_pin" backlight lcd::backlight 18
check "backlight_label" backlight full::light 19
check "no chip saw a rule broken" no_faults
finish
