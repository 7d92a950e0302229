#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The modules that people own, through the shipped overlays. The RAM is what their libraries send.
# config: dtoverlay=tm1638,label=board
# config: dtoverlay=hm1623,label=mate,stb_pin=4
# config: dtoverlay=tm1638,label=lkm,stb_pin=7,green
# config: dtoverlay=tm1638,label=other,stb_pin=8,green,swap_colors,s1=28
# config: dtoverlay=tm1638-qyf,label=qyf,stb_pin=9
# config: dtoverlay=tm1638-qyf,label=qyf1,stb_pin=10,swapped
# config: dtoverlay=tm1628,label=tm1628,stb_pin=11
# config: dtoverlay=tm1618,label=tm1618,stb_pin=12
# config: dtoverlay=tm1620,label=tm1620,stb_pin=14
# config: dtoverlay=tm1637,label=clock
# config: dtoverlay=tm1637,label=points,points,clk_pin=30,dio_pin=31
# config: dtoverlay=tm1637,label=both,colon_point,clk_pin=38,dio_pin=39
# config: dtoverlay=tm1637-6,label=six,clk_pin=32,dio_pin=33
# config: dtoverlay=tm1637,label=keyed,digits=6,points,keys,clk_pin=34,dio_pin=35
# config: dtoverlay=tm1640,label=long,clk_pin=36,dio_pin=37
# cpus: 1
# cmdline: suspend.pm_test_delay=0
# programs: segctl
. ../../guest/lib.sh
. ../../guest/hm1623.sh
. ../../guest/wire.sh

for chip in board:tm1638:5 mate:hm1623:4 lkm:tm1638:7 other:tm1638:8 qyf:tm1638:9 qyf1:tm1638:10 \
	tm1628:tm1628:11 tm1618:tm1618:12 tm1620:tm1620:14 clone:pt6964:15 released:hm1623:16; do
	# shellcheck disable=SC2046 # three words
	set -- $(echo $chip | tr : ' ')
	sim add "$1" "$2" stb="$3" clk=6 din=13
done
sim add clock tm1637 clk=23 dio=24 rise=120000
sim add points tm1637 clk=30 dio=31
sim add both tm1637 clk=38 dio=39
sim add six tm1637 clk=32 dio=33 rise=120000
sim add keyed tm1637 clk=34 dio=35 rise=120000
sim add long tm1640 clk=36 dio=37 rise=120000
load hm1623
refresh_every 0

# shows NAME TEXT RAM
shows() {
	say "$1" "$2"
	wait_for ram_is "$1" "$3"
	glass_is "$1" "$3"
}

# light NAME COLOUR NUMBER...
light() {
	local name="$1" colour="$2" number

	shift 2
	for number; do
		put "/sys/class/leds/$name:$colour:indicator-$number/brightness" 1
	done
}

led_and_key() {
	shows board 12345678 "06 00 5B 00 4F 00 66 00 6D 00 7D 00 07 00 7F 00"
	light board red 1 3 8
	shows board "   -3.142" "00 01 00 00 00 01 40 00 CF 00 06 00 66 00 5B 01"
	not test -e /sys/class/leds/board:green:indicator-1
}

two_colours() {
	light lkm red 1 8
	light lkm green 2 8
	shows lkm 12345678 "06 01 5B 02 4F 00 66 00 6D 00 7D 00 07 00 7F 03"
	light other red 1 8
	light other green 2 8
	shows other 12345678 "06 02 5B 01 4F 00 66 00 6D 00 7D 00 07 00 7F 03"
}

# even NAME TEXT BYTES: the odd bytes are 0.
even() {
	shows "$1" "$2" "$(echo "$3 " | sed 's/ /00/g')"
}

qyf() {
	even qyf 00000005 "FF FE FF FF FE FF 01 00"
	even qyf 12345678 "6F F3 BF 6D 45 1D 7D 00"
	even qyf "   -3.142" "09 0F 0E 09 01 02 1B 08"
	even qyf1 00000005 "FF EF FF FF EF FF 10 00"
	even qyf1 12345678 "F6 3F FB D6 54 D1 D7 00"
	even qyf1 "   -3.142" "90 F0 E0 90 10 20 B1 80"
}

tm1637() {
	shows clock 12:59 "06 DB 6D 6F"
	shows clock " -42" "00 40 66 5B"
	shows clock 21.5 "5B 06 08 6D"
	shows both 21.5 "5B 86 6D 00"
	shows both 12:59 "06 DB 6D 6F"
	shows points 10:30 "06 BF 4F 3F"
	shows points 3.142 "CF 06 66 5B"
	shows points 1.2.3.4. "86 DB CF E6"
	shows six 123456 "4F 5B 06 7D 6D 66"
	shows six 123.456 "CF 5B 06 7D 6D 66"
	shows keyed 123456 "06 5B 4F 66 6D 7D"
}

plain_wiring() {
	shows long 0123456789AbCdEF "3F 06 5B 4F 66 6D 7D 07 7F 6F 77 7C 39 5E 79 71"
	even tm1628 123456.7 "06 5B 4F 66 6D FD 07"
	even tm1620 12345.6 "06 5B 4F 66 ED 7D"
	shows tm1618 12.34 "06 00 1B 30 0F 10 06 18"
	even mate 12 "06 5B"
	state_is tm1628 grids=7
	state_is tm1620 grids=6
	state_is tm1618 grids=4
}

# keys NAME K,KS=NUMBER...: each is that BTN_TRIGGER_HAPPY, and no other.
keys() {
	local name="$1" key k ks code

	shift
	listen "$name"
	for key; do
		k=${key%,*} ks=${key#*,} code=BTN_TRIGGER_HAPPY${key#*=}
		ks=${ks%=*}
		tap "$name" "$k" "$ks"
		equals "$(events | sed 's/.*://' | xargs)" "$code=1 $code=0" "K$k, KS$ks"
	done
}

# row K FIRST COUNT: prints the keys of a K line, numbered from FIRST on.
row() {
	seq "$3" | awk -v k="$1" -v first="$2" '{ print k "," $1 "=" first + $1 - 1 }'
}

chord() {
	listen qyf
	chip qyf press 1 3
	press qyf 2 8
	chord_is 02:BTN_TRIGGER_HAPPY3=1 17:BTN_TRIGGER_HAPPY16=1
}

own_code() {
	listen other
	press other 3 1
	events_are 20:KEY_ENTER=1
}

# untrue NAME K KS MASK: a scan with those bits inverted presses nothing.
untrue() {
	listen "$1"
	chip "$1" garble "$4"
	press "$1" "$2" "$3"
	events_are
	between "$(counter "$1" discarded_scans)" 1 1000 "discarded scans"
	chip "$1" garble 0
	settle
	equals "$(events | grep -c =1)" 1 "keys that went down"
	release "$1" "$2" "$3"
}

# undefined NAME KEY...: its model sends random bits where the sheets promise nothing.
undefined() {
	local before

	before=$(counter "$1" discarded_scans)
	keys "$@"
	sleep 0.2
	equals "$(counter "$1" discarded_scans)" "$before" "discarded scans"
	chip "$1" absent 1
	sleep 0.2
	events_are
	between "$(counter "$1" discarded_scans)" $((before + 5)) 1000 "discarded scans"
	chip "$1" absent 0
}

full_byte() {
	local key

	listen lkm
	for key in "1 1" "1 2" "2 1" "2 2" "3 1" "3 2"; do
		chip lkm press "$key"
	done
	sleep 0.5
	equals "$(counter lkm discarded_scans)" 0 "discarded scans"
	chord_is 20:BTN_TRIGGER_HAPPY1=1 21:BTN_TRIGGER_HAPPY5=1
}

# The wire is slowed, so that the resets come at every place in a scan.
cut_short() {
	listen qyf1
	sim latency 50000
	for _ in $(seq 60); do
		sleep 0.0031
		chip qyf1 reset
	done
	sim latency 0
	events_are
	put "$DISPLAYS/qyf1/refresh" 1
}

# Bytes go low bit first.
relit() {
	local name

	for name in tm1620:01000000 tm1628:11000000; do
		equals "$(frames_of "${name%:*}" put "$DISPLAYS/${name%:*}/refresh" 1 | tail -n 2 | xargs)" \
			"${name#*:} 11110001" "the last two frames"
		state_is "${name%:*}" on=1
	done
}

as_released() {
	file_is "$DISPLAYS/clone/chip" tm1628
	file_is "$DISPLAYS/released/chip" hm1623
	put_hex "$DISPLAYS/released/ram" "00 04"
	glass_is released "00 04"
}

# pins NAME RAM: what stays of all ones.
pins() {
	put_hex "$DISPLAYS/$1/ram" "$(echo "$2" | tr 0-9A-E F)"
	equals "$(hex "$DISPLAYS/$1/ram")" "$(echo "$2" | tr -d ' ')" "ram of $1"
	glass_is "$1" "$2"
	dim "$1" 3 on=1 duty=4 unwritten_shown=0
}

raw_ram() {
	pins tm1628 "FF03 FF03 FF03 FF03 FF03 FF03 FF03"
	pins tm1618 "1F38 1F38 1F38 1F38 0000 0000 0000"
	pins tm1620 "FF00 FF00 FF00 FF00 FF00 FF00"
	pins board "FF03 FF03 FF03 FF03 FF03 FF03 FF03 FF03"
	pins clock "FF FF FF FF FF FF"
	pins long "FFFFFFFF FFFFFFFF FFFFFFFF FFFFFFFF"
}

# The font's 1 to 4, and the bit of libraries for a point or a colon
segments() {
	local name text ram

	for name in board qyf qyf1 tm1628 tm1618 tm1620 clock points six long; do
		text=12.34
		[ $name != clock ] || text=12:34
		say $name $text
		ram=$(cat "$SIM/$name/ram")
		say $name 8888
		put "$DISPLAYS/$name/segments" "06 db 4f 66"
		ram_is $name "$ram"
	done
	writes_back board lkm qyf qyf1 mate tm1628 tm1618 tm1620 clock both points six long
}

tool() {
	segctl list | grep '^board  *tm1638  8 x 7 segments, 8 icons, keys'
	equals "$(segctl ram tm1618 --clear ff ff 2>&1)" \
		"segctl: bits without a pin were dropped: byte 0 is ff, and holds 1f"
	segctl ram tm1618 --cell 0,5 on 2>&1 | grep "SEG 0 to 4 and 11 to 13$"
	segctl icon board red:indicator-2 off
	glass_is board "FF03 FF02 FF03 FF03 FF03 FF03 FF03 FF03"
}

sleeps() {
	put /sys/power/pm_test devices
	put /sys/power/state freeze
	for name in board clock long; do
		state_is $name on=1 blankings=1
	done
	glass_is clock "FF FF FF FF FF FF"
}

check "LED&KEY" led_and_key
check "JY-LKM1638, with its colours either way round" two_colours
check "QYF, and its Ver 1.0" qyf
check "the TM1637 modules" tm1637
check "the plain overlays, and an HM1623 on the same bus" plain_wiring
check "the same segments are the same shapes on each" segments
check "S1 to S8 of LED&KEY" keys board 3,1=1 3,3=2 3,5=3 3,7=4 3,2=5 3,4=6 3,6=7 3,8=8
# shellcheck disable=SC2046 # a word for each key
{
	check "S1 to S16 of QYF" keys qyf $(row 1 1 8) $(row 2 9 8)
	check "the keys of a slow TM1637" keys keyed $(row 1 1 8) $(row 2 11 8)
	check "of a TM1628" keys tm1628 $(row 1 1 10) $(row 2 11 10)
	check "of a TM1618" keys tm1618 $(row 2 11 5)
}
check "two keys at once" chord
check "a key with a code of its own" own_code
check "a TM1628's scan with bit 7 is untrue" untrue tm1628 1 1 128
check "a TM1618's with bit 6" untrue tm1618 2 1 64
check "a TM1637's with both K lines" untrue keyed 1 1 16
check "a clone of the TM1628 may set those bits" undefined clone 1,1=1 2,10=2
check "undefined bits discard no scan of a TM1638" undefined board 3,8=8
check "nor of an AiP1618" undefined tm1618 2,5=15
check "not even in a byte that has every key down" full_byte
check "a chip that is reset in mid-scan presses nothing" cut_short
check "a refresh lights the glass again right after its mode command" relit
check "a node that also lists the HM1623 is one" as_released
check "ram has each chip's bytes and pins, and brightness works" raw_ram
check "segctl knows them" tool
check "they are dark during a suspend, and come back" sleeps
check "no chip saw a rule broken" no_faults
finish
