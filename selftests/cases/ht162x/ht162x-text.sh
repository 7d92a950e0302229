#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Alignment, scrolling and fonts on the shipped glass. test_layout has the rules of text, and
# random-operations holds the driver to them.
# cpus: 1
# config: dtoverlay=pdc-6x1,label=lcd
# config: dtoverlay=dm8ba10,label=dm,cs_pin=5
# config: dtoverlay=sonoff-elite,label=duo,cs_pin=6
. ../../guest/lib.sh
. ../../guest/ht162x.sh
. ../../guest/readout.sh
. ../../guest/wire.sh

sim add lcd ht1621 cs=17 wr=27 data=22
sim add dm ht1622 cs=5 wr=27 data=22
sim add duo tm1621 cs=6 wr=27 data=22
pdc_6x1 | wiring lcd
dm8ba10 | wiring dm
sonoff_top | wiring duo
sonoff_bottom | wiring duo/row1
load ht162x
no_refresh
cd "$DISPLAYS"

align() {
	comes_out lcd 42 "42    "
	echo right >lcd/align
	shows lcd "    42"
	comes_out lcd 3.14 "   3.14"
	comes_out lcd 7. "    7. "
	comes_out lcd "42 " "   42 "
	echo left >lcd/align
	shows lcd "42    "
}

no_flicker() {
	local text

	echo 888888 >lcd/message
	no_faults lcd
	chip lcd clear
	for text in 111111 1 7 123.456 8.8 ---; do
		echo "$text" >lcd/message
	done
	state_is lcd dark_frames=0 blankings=0 commands=0
}

scrolling() {
	comes_out lcd 123456. 123456
	moves_to lcd 23456_ "3456_ " "456_ 1" "56_ 12" "6_ 123" "_ 1234" " 12345" 123456 23456_
	file_is lcd/message 123456.
}

same_text() {
	comes_out lcd 12345678 123456
	moves_to lcd 234567
	comes_out lcd 12345678 234567
	moves_to lcd 345678
	comes_out lcd 12345678C 123456
	comes_out lcd 12 "12    "
	silent sleep 3
}

# step_is MS: each step is sampled in its middle, so the timer may be a little late.
step_is() {
	local view

	comes_out lcd "" "      "
	echo 0123456789 >lcd/message
	usleep $(($1 * 500))
	for view in 012345 123456 234567; do
		shows lcd $view
		usleep $(($1 * 1000))
	done
}

steps() {
	step_is 500
	echo 3000 >lcd/scroll_step_ms
	step_is 3000
	echo 1 >lcd/scroll_step_ms
	file_is lcd/scroll_step_ms 1
	chip lcd clear
	sleep 1
	echo 500 >lcd/scroll_step_ms
	# A step of this text is one frame or two.
	between "$(state lcd frames)" 25 100 "frames in a second of the fastest steps"
}

held() {
	echo 0 >lcd/scroll_step_ms
	comes_out lcd 1234567 12345_
	silent sleep 3
	comes_out lcd 123456 123456
	comes_out lcd 1.23456 1_234_
	echo 500 >lcd/scroll_step_ms
	shows lcd 1_2345
	moves_to lcd _23456
	echo 0 >lcd/scroll_step_ms
	shows lcd 1_234_
	echo 500 >lcd/scroll_step_ms
	echo >lcd/message
}

rows() {
	comes_out duo 12 "12  "
	comes_out duo/row1 34567 3456
	moves_to duo/row1 4567 "567 "
	shows duo "12  "
	comes_out duo/row1 5.6 "  5.6"
	echo right >duo/align
	shows duo "  12"
	comes_out duo/row1 78 "78  "
	file_is duo/message 12
	file_is duo/row1/align left
}

font7() {
	cat duo/map_seg7 >/tmp/font
	equals "$(hex /tmp/font | cut -c 97-100,255-)" 3F0663 "0, 1 and the degree sign"
	comes_out duo 17 "  17"
	comes_out duo/row1 17 "17  "
	# The eighth bit is no segment.
	put_hex /tmp/font A7 55
	cat /tmp/font >duo/row1/map_seg7
	shows duo/row1 "1[abcf]  "
	shows duo "  17"
	cmp /tmp/font duo/row1/map_seg7
	not cmp /tmp/font duo/map_seg7
}

sixteen() {
	comes_out dm Z.+ "[a1a2d1d2jk].[g1g2il]        "
	comes_out dm 'X\260' "[hjkm][a1a2bfg1g2]        "
	comes_out dm ......... " . . . . . . . . . "
}

# Every position but the last has a point, so the points travel with their digits.
sixteen_scrolling() {
	local i="[l]"

	comes_out dm "i.ii.iiiiiii.i" "$i.$i$i.$i$i$i$i$i$i$i"
	moves_to dm "$i$i.$i$i$i$i$i$i$i.$i" "$i.$i$i$i$i$i$i$i.$i "
}

font14() {
	comes_out dm '!' "[d1d2]         "
	cat dm/map_seg14 >/tmp/font
	# Big-endian, and the two top bits are no segments.
	put_hex /tmp/font E001 66
	cat /tmp/font >dm/map_seg14
	shows dm "[a1a2m]         "
	cmp /tmp/font dm/map_seg14
}

check "align places the text, and redraws it" align
check "the glass is never dark between two texts" no_flicker
check "long text scrolls round, with one blank" scrolling
check "only a new text restarts the scroll" same_text
check "scroll_step_ms is the time of a step" steps
check "scroll_step_ms=0 holds the start, and marks the cut" held
check "rows are independent" rows
check "a new 7-segment font redraws its row alone" font7
check "16 segments" sixteen
check "points scroll along where they have cells" sixteen_scrolling
check "a new 14-segment font redraws 16 segments" font14
check "no chip saw a rule broken" no_faults
finish
