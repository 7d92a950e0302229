#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Glass with half digits, tied segments, mixed rows and bars, or hung upside down.
# cpus: 1
# programs: segctl
# config: dtoverlay=kt-lcd3,label=bike
# config: dtoverlay=dm8ba10,label=star,cs_pin=4,rotate=180
# config: dtoverlay=hm1623,label=dim,max_brightness=2
. ../../guest/lib.sh
. ../../guest/ht162x.sh
. ../../guest/hm1623.sh
. ../../guest/readout.sh
. ../../guest/wire.sh

add_lcd bike ht1622 17
add_lcd star ht1622 4
add_on_bus dim 5
sim add radio ht1621 cs=40 wr=41 data=42
sim add climate ht1621 cs=50 wr=51 data=52
sim add gauge ht1621 cs=60 wr=61 data=62
each "radio climate gauge" chip tolerant 1
add_three_wire box 70
add_three_wire alarm 80
add_three_wire hanging 90
load ht162x
load hm1623
no_refresh

# alone DISPLAY FILE VALUE HEX: on dark glass, writing the file lights exactly this.
alone() {
	local file="$DISPLAYS/$1/$2"

	case $2 in :*) file="/sys/class/leds/$1:$2/brightness" ;; esac
	put_hex "$DISPLAYS/$1/ram" "$(hex "$DISPLAYS/$1/ram" | tr 1-9A-F 0)"
	put "$file" "$3"
	wait_for 1 glass_is "$1" "$4"
}

# from SEG HEX: prints a picture that begins at that pin.
from() {
	echo "$(zeros $((2 * $1)))$2"
}

# The temperature row, from the firmware's table. Nothing lights cell 0,0.
wiring bike/row4 <<END
a=0,0 g=8,0
b=7,0 c=7,0 g=0,0
a=7,1 b=7,2 c=7,5 d=7,7 e=7,6 f=7,3 g=7,4
a=8,1 b=8,2 c=8,5 d=8,7 e=8,6 f=8,3 g=8,4
END

bike_rows() {
	alone bike message 25.7 "$(from 13 "01 C8 BA D6")"
	alone bike row1/message 1234.5 "$(from 2 "24 D6 B6 3C BB")"
	alone bike row2/message 123:45 "$(from 18 "BA 78 DA D6 48 01")"
	alone bike row3/message 1250 "$(from 10 "EE BA D7")"
	alone bike row5/message 3 "00 B6"
	file_is "$DISPLAYS/bike/row4/num_chars" 4
}

half_digits() {
	comes_out bike/row4 23 "  23"
	comes_out bike/row4 105 " 105"
	comes_out bike/row4 -23 "- 23"
	comes_out bike/row4 -105 -105
	comes_out bike/row4 -023 "- 23"
	comes_out bike/row4 250 "  25"
	moves_to bike/row4 "  50" "  0 " "   2" "  25"
	set_file bike/row4 scroll_step_ms 0
	shows bike/row4 "  2_"
	set_file bike/row4 scroll_step_ms 500
	set_file bike/row4 message ""
}

bike_icons() {
	local level=0 cells

	file_is /sys/class/leds/bike::battery/max_brightness 4
	for cells in 00 10 18 38 78 78; do
		alone bike :battery $level "$(from 23 $cells)"
		level=$((level + 1))
	done
	alone bike :battery-outline 1 "$(from 23 80)"
	alone bike :cruise 1 80
	alone bike :temp-celsius 1 "$(from 9 80)"
	put_hex "$DISPLAYS/bike/ram" 18 23
	file_is /sys/class/leds/bike::battery/brightness 2
}

radio() {
	test -e "$DISPLAYS/radio/map_seg7" -a -e "$DISPLAYS/radio/map_seg14"
	not test -e "$DISPLAYS/bike/map_seg14"
	# T needs both uprights. The font's 7 needs only one, and so is drawn as on 7 segments.
	alone radio message "T7     2" "00030000 00010801 $(from 20 "0E 03")"
	# With its tied upright, an apostrophe would be a 1.
	alone radio message "5'" "05090400 00080000"
	alone radio :level 5 "$(from 30 "0F 01")"
	alone radio :mute 1 "$(from 7 08)"
}

climate() {
	alone climate message -12.34 "0006 070D 050E 0C06 0001"
	alone climate message -1.5 "0007 0D0A 0000 0000 0001"
	alone climate message 1234 "0006 070C 050E 0C06"
	alone climate row1/message 45.0 "$(from 8 "0C06 0D0B 0B0E")"
	alone climate :signal 3 "$(from 14 0E)"
	alone climate :percent 1 "$(from 13 01)"
}

gauge() {
	glass_is gauge "$(from 16 0F0F0F0F)"
	alone gauge message 12:34 "$(from 6 "0600 030E 070A 0E03")"
	alone gauge row1/message 1.2 "$(from 28 "030E 0E00")"
	alone gauge :bar 6 "$(from 16 0F03)"
	alone gauge :wheel 5 "0000 080F"
	alone gauge :battery 2 "00 09"
	alone gauge :kpa 1 "$(from 15 04)"
}

TWELVE="7400 7900 5B00 3000"

icon_colon() {
	alone box message 12:34 "$TWELVE 10"
	file_is /sys/class/leds/box::colon/brightness 0
	say box "12 34"
	glass_is box "$TWELVE"
	say box 2:34
	say box "2 34"
	say box "2 34"
	set_file box align right
	file_is "$DISPLAYS/box/segments" "00 5b 4f 66"
	file_is "$DISPLAYS/box/message" "2 34"
	set_file box align left
	say box "12 34"
	put /sys/class/leds/box::colon/brightness 1
	wait_for glass_is box "$TWELVE 10"
	say box 12:34
	put_hex "$DISPLAYS/box/ram" 01 8
	file_is "$DISPLAYS/box/message" 12:34
	glass_is box "$TWELVE 01"
}

leading_zero() {
	alone alarm message 09:05 "0000 EF00 3F00 6D00"
	alone alarm message 12:34 "0600 DB00 4F00 6600"
	alone alarm message "12 34" "0600 5B00 4F00 6600"
}

no_full_position() {
	alone alarm row1/message 1 "$(from 8 04)"
	alone alarm row1/message 25 0
}

upside_down() {
	alone hanging message 1:234 "7400 7900 DB00 3000"
	alone hanging message 1.7 "0000 3800 0100 3000"
	# 7 is a, j and l, which become d, k and i, on the last character.
	alone star message 7 "90 82"
}

segments() {
	alone hanging segments "0X06: 5B., 4f 66" "7400 7900 DB00 3000"
	file_is "$DISPLAYS/hanging/segments" "06: 5b 4f 66"
	alone box segments "06 db 4f 66" "$TWELVE 10"
	alone star segments 4001 "80 80"
	alone bike row4/segments "ff. 02" "$(from 7 "01 01")"
	file_is "$DISPLAYS/bike/row4/segments" "40 06 00 00"
	alone radio message "T7     2" "00030000 00010801 $(from 20 "0E 03")"
	file_is "$DISPLAYS/radio/segments" "1201 0007 0000 0000 0000 0000 0000 5b"
	fails_with EINVAL set_file radio segments "0 0 0 0 0 0 0 100"
	set_file bike/row4 message 250
	set_file bike/row4 segments "0 0 7f"
	file_is "$DISPLAYS/bike/row4/message" ""
	silent sleep 1
	writes_back bike hanging box star radio

	printf '%s\n' 1 2 "06 db 4f 66" | segctl segments box --file - --delay 100
	glass_is box "$TWELVE 10"
	equals "$(segctl segments box)" "06 5b: 4f 66"
	segctl segments hanging 06 5b: 4f 66
	equals "$(segctl show hanging | tail -n +2)" \
		"$(segctl show hanging --from "$DISPLAYS/hanging/ram" | tail -n +2)"
	each "box hanging" set_file segments ""
}

# after_arming SHOWN COMMAND...: what is left of a scrolling text, past its time.
after_arming() {
	local shown="$1"

	shift
	set_file bike/row4 message 250
	set_file bike/row4 expire_ms 200
	"$@"
	sleep 0.21
	shows bike/row4 "$shown"
	set_file bike/row4 message ""
	file_is "$DISPLAYS/bike/row4/expire_ms" 0
}

expiry() {
	after_arming "- --" true
	after_arming "- --" set_file bike/row4 align right
	after_arming "- --" put_hex "$DISPLAYS/bike/ram" 00 30
	after_arming "- --" set_file bike message 1
	after_arming "- --" fails_with EINVAL set_file bike/row4 segments x
	after_arming "- --" fails_with EINVAL set_file bike/row4 expire_ms -1
	after_arming "  25" set_file bike/row4 message 250
	after_arming "  25" set_file bike/row4 expire_ms 0
	after_arming "  25" set_file bike/row4 expire_ms 4294967295
	after_arming "  1 " set_file bike/row4 segments "0 0 6"
	after_arming "   5" put_hex "$DISPLAYS/bike/ram" 00 7
}

expiry_time() {
	set_file bike/row4 message 250
	say box 12:34
	say hanging 12:34
	each "bike/row4 box hanging" set_file expire_ms 20000
	sleep 19.9
	between "$(cat "$DISPLAYS/box/expire_ms")" 1 100 "ms left"
	file_is "$DISPLAYS/box/message" 12:34
	sleep 0.11
	each "box hanging" glass_is "4000 4000 4000 4000"
	file_is "$DISPLAYS/bike/row4/message" ""
	silent sleep 1
	say box 12:34
	glass_is box "$TWELVE 10"
}

capped() {
	file_is /sys/class/leds/box/max_brightness 4
	state_is box duty=10
	dim box 8 duty=10
	dim box 3 duty=4
	state_is dim duty=2
	segctl brightness dim 3 2>&1 | grep "give 0 to 2"
}

tool() {
	segctl icon bike battery 3
	equals "$(segctl icon bike battery) $(cat /sys/class/leds/bike::battery/brightness)" "3 3"
	segctl icon bike battery on
	file_is /sys/class/leds/bike::battery/brightness 4
	segctl clock box --once
	equals "$(hex "$SIM/box/glass" | cut -c17-18)" 11 "the colon, and the alarm icon"
	segctl clock alarm --once
	sleep 1.1
	equals $((0x$(hex "$SIM/alarm/glass" | cut -c5-6) & 0x80)) 128 "the colon of a clock that stands"
}

check "each row of the KT-LCD3 shows its number" bike_rows
check "a minus and a 1 take what they can show, and the rest scrolls" half_digits
check "its icons and its battery bar" bike_icons
check "a mixed row with tied segments has both fonts" radio
check "glass with a separate minus" climate
check "glass with a bar of 16" gauge
check "an icon named colon is the colon, and stays an icon to the ram file" icon_colon
check "a leading zero stays dark on a half digit" leading_zero
check "a row with no full position shows what it can, or nothing" no_full_position
check "rotated glass keeps its colon, and does without its points" upside_down
check "max-brightness caps the LEDs" capped
check "segctl sets a bar, and finds a clock's format" tool
check "segments is what the row shows, whatever its wiring" segments
check "a row expires unless it is written to" expiry
check "it does so in time, and stops scrolling" expiry_time
check "no chip saw a rule broken" no_faults
finish
