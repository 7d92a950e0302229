#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Glass that users describe themselves: 14 segments, colons, shared cells and icons.
# cpus: 1
# config: dtoverlay=pdc-6x1,label=pdc
# config: dtoverlay=sonoff-elite,label=duo,cs_pin=6
. ../../guest/lib.sh
. ../../guest/ht162x.sh
. ../../guest/readout.sh
. ../../guest/wire.sh

LEDS=/sys/class/leds
BEACON=Beacon_with-24-character

# seven SEG, fourteen SEG: the cells of a digit, as in ht162x-nodes.dtsi.
seven() {
	echo "a=$1,0 b=$1,1 c=$1,2 d=$1,3 e=$(($1 + 1)),0 f=$(($1 + 1)),1 g=$(($1 + 1)),2"
}

fourteen() {
	local t=$(($1 + 1))

	echo "a=$1,0 b=$1,1 c=$1,2 d=$1,3 e=$1,4 f=$1,5 g1=$1,6" \
		"g2=$t,0 h=$t,1 i=$t,2 j=$t,3 k=$t,4 l=$t,5 m=$t,6"
}

# The point of the second digit is also the lower dot of its colon.
wiring clock <<END
$(seven 2)
$(seven 4) :=7,1 .=7,0
a=31,3 b=1,3 c=20,0 d=5,3 e=20,2 f=12,1 g=3,3 :=7,2
$(seven 0)
END
wiring alpha <<END
$(fourteen 42) .=42,7
$(fourteen 44) .=44,7 :=45,7
$(fourteen 46) .=47,7
END
wiring alpha/row3 <<END
$(seven 0)
$(seven 2)
END
pdc_6x1 | wiring pdc

sim add pdc ht1621 cs=17 wr=27 data=22
sim add duo tm1621 cs=6 wr=27 data=22
sim add clock ht1621 cs=40 wr=41 data=42
sim add alpha ht1623 cs=44 wr=45 data=46
sim add beacon ht1622 cs=48 wr=49 data=50
load ledtrig-timer
load ht162x
no_refresh
cd "$DISPLAYS"

# icon NAME BRIGHTNESS: the LED core may leave the write to a worker.
icon() {
	echo "$2" >"$LEDS/$1/brightness"
	sleep 0.1
}

default_trigger() {
	grep -q '\[timer]' $LEDS/$BEACON::status/trigger
	wait_for glass_is beacon 80
	wait_for glass_is beacon 00
	wait_for glass_is beacon 80
}

default_pattern() {
	file_is $LEDS/$BEACON::status/delay_on 200
	file_is $LEDS/$BEACON::status/delay_off 300
}

default_message() {
	shows clock 12:.34
	file_is clock/message 12:34
	shows alpha "[efg1jm].  "
	shows alpha/row3 "  "
}

any_cell() {
	local digit

	file_is clock/num_chars 4
	for digit in 0 2 4 5 7; do
		comes_out clock "19${digit}8" "19${digit}8"
	done
}

colons() {
	comes_out clock 1:23 " 1:.23"
	comes_out clock 12:3:4 12:.3:4
	comes_out clock 123:4 123:4
	comes_out clock :1 "  :.1 "
	comes_out clock 1:234 "1[dg]23"
	comes_out clock 1234 1234
}

shared_cell() {
	comes_out clock 12.34 12.34
	icon clock::dot 1
	comes_out clock 1234 12.34
	comes_out clock 12:34 12:.34
	icon clock::dot 0
	shows clock 12:.34
	file_is $LEDS/clock::dot/brightness 0
	comes_out clock 12.34 12.34
	comes_out clock 1234 1234
}

fourteen_segments() {
	comes_out alpha 'A*\260' "[abcefg1g2][hijklm][abfg1g2]"
	comes_out alpha B.3.:Z. "[abcdg2il].[abcdg2].:[adjk]."
	test -e alpha/map_seg14
}

mixed_rows() {
	comes_out alpha/row3 42 42
	shows alpha "[abcdg2il].[abcdg2].:[adjk]."
	test -e alpha/row3/map_seg7
	equals "$(echo alpha/row*)" alpha/row3 rows
}

names() {
	equals "$(cd $LEDS && echo clock:* duo:* pdc:*)" "$(xargs <<-END
		clock::cell-12-0 clock::cell-13-0 clock::dot clock:green:signal-2 clock:red:alarm
		duo::celsius duo::energy duo::fahrenheit duo::humidity duo::mains
		pdc::battery-1 pdc::battery-2 pdc::battery-3
		END
	)" icons
}

default_state() {
	echo >clock/message
	ram_is clock "$(zeros 12) 4"
	file_is $LEDS/clock:green:signal-2/brightness 1
	icon clock:green:signal-2 0
	ram_is clock 0
}

each_icon() {
	local name seg nibble

	while read -r name seg nibble; do
		icon "$name" 1
		ram_is "${name%%:*}" "$(zeros "$seg") $nibble"
		icon "$name" 0
		ram_is "${name%%:*}" 0
	done <<-END
		pdc::battery-1 6 1
		pdc::battery-2 8 1
		pdc::battery-3 10 1
		duo::fahrenheit 19 8
		duo::celsius 23 8
		duo::energy 24 8
		duo::humidity 28 8
		duo::mains 30 8
		clock:red:alarm 7 8
		clock::cell-12-0 12 1
	END
}

neighbours() {
	echo 123.456 >pdc/message
	costs pdc 1 13 icon pdc::battery-1 255
	file_is $LEDS/pdc::battery-1/max_brightness 1
	file_is $LEDS/pdc::battery-1/brightness 1
	ram_is pdc AFAD7CF5C760
	file_is pdc/message 123.456
	echo >pdc/message
	ram_is pdc 0000001
}

icons_follow_ram() {
	icon pdc::battery-3 1
	put_hex pdc/ram 000001 6
	equals "$(cat $LEDS/pdc::battery-?/brightness | xargs)" "0 1 1" "the batteries"
	echo 123456 >pdc/message
	ram_is pdc AFAD6CE5D770
	icon pdc::battery-1 1
	icon pdc::battery-2 0
	ram_is pdc AFAD6CF5C770
}

timer_trigger() {
	echo timer >$LEDS/pdc::battery-1/trigger
	wait_for ram_is pdc AFAD6CE5C770
	wait_for ram_is pdc AFAD6CF5C770
	echo none >$LEDS/pdc::battery-1/trigger
	wait_for ram_is pdc AFAD6CE5C770
	costs pdc 0 0 sleep 2
}

check "linux,default-trigger blinks an icon" default_trigger
check "led-pattern sets the blinking" default_pattern
icon $BEACON::status 0
check "default-message goes to the first row" default_message
check "reg gives the order, and any cell serves any segment" any_cell
check "colons of one and of two cells" colons
check "a shared cell is lit while anything wants it" shared_cell
check "14 segments" fourteen_segments
check "rows may differ in kind, and disabled ones are absent" mixed_rows
check "icons are named by colour, function and number" names
check "default-state lights an icon" default_state
check "each icon lights its cell" each_icon
check "icons and text spare each other" neighbours
check "icons take their state from ram" icons_follow_ram
check "a trigger blinks only its icon" timer_trigger
check "no chip saw a rule broken" no_faults
finish
