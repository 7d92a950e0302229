#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The HM1623's display: grid modes, RAM, brightness and panels, on a bus and alone.
# config: dtoverlay=hm1623,label=led
# config: dtoverlay=hm1623,label=grids4,stb_pin=24,digits=0,grids=4
# config: dtoverlay=hm1623,label=grids5,stb_pin=25,digits=0,grids=5
# config: dtoverlay=hm1623,label=grids6,stb_pin=26,digits=0,grids=6
# config: dtoverlay=hm1623,label=grids7,stb_pin=27,digits=4,grids=7
# config: dtoverlay=hm1623,label=digits0,stb_pin=30,digits=0,keys=off
# config: dtoverlay=hm1623,label=digits1,stb_pin=31,digits=1
# config: dtoverlay=hm1623,label=digits4,stb_pin=34,digits=4,message=12.34,brightness=3,retain
# config: dtoverlay=hm1623,label=digits5,stb_pin=35,digits=5,message=8,brightness=0
# config: dtoverlay=hm1623,label=digits6,stb_pin=36,digits=6
# cpus: 1
. ../../guest/lib.sh
. ../../guest/hm1623.sh

LED=$DISPLAYS/led
BRIGHTNESS=/sys/class/leds/led/brightness
ALL_ONES=FFFFFFFFFFFFFFFFFFFFFFFFFFFF

add_on_bus led 5
for n in 4 5 6 7; do
	add_on_bus grids$n 2$n
done
for n in 0 1 4 5 6; do
	add_on_bus digits$n 3$n
done
add_three_wire tanix 100
add_three_wire transposed 110
add_three_wire wide 120
add_three_wire point 130
add_three_wire bare 140
load hm1623

# shows NAME HEX: the chip's RAM, its glass and the driver's picture agree on it.
shows() {
	ram_is "$1" "$2"
	glass_is "$1" "$2"
	hex_is "$(hex "$DISPLAYS/$1/ram")" "$2" "ram of $1"
}

starts_clear() {
	local name

	for name in led bare; do
		file_is "$DISPLAYS/$name/chip" hm1623
		not test -e "$DISPLAYS/$name/chip_ram"
		file_is /sys/class/leds/$name/brightness 8
		file_is /sys/class/leds/$name/max_brightness 8
		state_is $name on=1 duty=14 glass_changes=0
		shows $name 0
	done
}

boot_parameters() {
	shows digits4 "0600 DB00 4F00 6600"
	file_is "$DISPLAYS/digits4/message" 12.34
	file_is /sys/class/leds/digits4/brightness 3
	state_is digits4 on=1 duty=4

	file_is /sys/class/leds/digits5/brightness 0
	state_is digits5 on=0 glass_changes=0
	dim digits5 1 on=1 duty=1
	shows digits5 7F
}

digits_parameter() {
	local n

	for n in 1 4 5 6; do
		file_is "$DISPLAYS/digits$n/num_chars" $n
	done
	file_is "$LED/num_chars" 7
	not test -e "$DISPLAYS/digits0/message"
}

keys_need_a_keymap() {
	test -e "$DISPLAYS/digits1/device/input"
	not test -e "$DISPLAYS/digits0/device/input"
	not test -e "$DISPLAYS/bare/device/input"
}

default_mode() {
	state_is digits1 grids=4
	state_is digits4 grids=4
	state_is digits5 grids=5
	state_is digits6 grids=6
	state_is led grids=7
	state_is digits0 grids=7
	state_is bare grids=7
}

any_cell_counts() {
	state_is point grids=6
	say point 1.
	shows point "0600 0000 0000 0000 0000 0008"

	state_is wide grids=4
	put /sys/class/leds/wide::cell-3-13/brightness 1
	wait_for shows wide "0000 0000 0000 0020"
}

# mode GRIDS ALL CORNERS: the picture with every cell lit, and with the first and last.
mode() {
	local name="grids$1"

	state_is "$name" grids="$1"
	put_hex "$DISPLAYS/$name/ram" "$3"
	shows "$name" "$3"
	put_hex "$DISPLAYS/$name/ram" $ALL_ONES
	shows "$name" "$2"
}

ram_ends() {
	local ram="$DISPLAYS/bare/ram"

	equals "$(stat -c %s "$ram")" 14
	put_hex "$ram" 04 13
	put_hex "$ram" 01
	shows bare "0100 0000 0000 0000 0000 0000 0004"
	fails_with EFBIG put_hex "$ram" FF 14
	fails_with EFBIG put_hex "$ram" 55021F 12
	shows bare "0100 0000 0000 0000 0000 0000 5502"
}

text() {
	say led 1234567
	shows led "0600 5B00 4F00 6600 6D00 7D00 0700"
	say led 8.8.8.8.8.8.8.
	shows led "FF00 FF00 FF00 FF00 FF00 FF00 FF00"
	say led -0.5
	shows led "4000 BF00 6D00"
}

sends_only_changes() {
	put "$LED/refresh_interval_ms" 0
	say led 1234567
	no_faults led
	chip led clear
	say led 1234567
	dim led 8 duty=14
	state_is led clocks=0
	say led 1234568
	state_is led writes=1
	state_is led frames=2 clocks=24
}

no_flicker() {
	no_faults led
	chip led clear
	say led 7654321
	say led 1111111
	put "$LED/refresh" 1
	state_is led blankings=0 dark_frames=0 on=1
}

steps() {
	local level=0 duty

	say led 42
	for duty in 1 2 4 10 11 12 13 14; do
		level=$((level + 1))
		dim led $level on=1 duty=$duty
		file_is $BRIGHTNESS $level
	done
	shows led "6600 5B00"
}

off() {
	dim led 0 on=0
	say led 7
	put "$LED/refresh" 1
	glass_is led 0
	file_is "$LED/blank" 0
	dim led 8 on=1 duty=14
	shows led 07
}

past_the_top() {
	local level

	for level in 9 16 256; do
		dim led 1 duty=1
		dim led $level on=1 duty=14
		file_is $BRIGHTNESS 8
	done
	fails_with EINVAL put $BRIGHTNESS -1
	shows led 07
}

blank_keeps_brightness() {
	dim led 3 duty=4
	put "$LED/blank" 1
	glass_is led 0
	file_is $BRIGHTNESS 3
	put "$LED/blank" 0
	state_is led on=1 duty=4
	shows led 07
}

brightness_keeps_blank() {
	put "$LED/blank" 1
	put $BRIGHTNESS 5
	say led 3
	settle
	put "$LED/refresh" 1
	glass_is led 0
	put "$LED/blank" 0
	state_is led on=1 duty=11
	shows led 4F
}

unblank_keeps_off() {
	dim led 0 on=0
	put "$LED/blank" 1
	put "$LED/blank" 0
	state_is led on=0
	dim led 2 on=1 duty=2
}

blinks() {
	load ledtrig-timer
	put /sys/class/leds/led/trigger timer
	wait_for state_is led on=0
	wait_for state_is led on=1 duty=2
	wait_for state_is led on=0
	put /sys/class/leds/led/trigger none
	dim led 8 on=1 duty=14
	shows led 4F
}

tanix_digits() {
	state_is tanix grids=5
	say tanix 5670
	shows tanix "3F00 3800 6F00 6D00"
	say tanix 12:34
	shows tanix "7400 7900 5B00 3000 1000"
}

tanix_icons() {
	local icon

	say tanix 1234
	for icon in alarm=01 usb=03 play=07 pause=0F colon=1F lan=3F wlan=7F; do
		put "/sys/class/leds/tanix::${icon%=*}/brightness" 1
		wait_for glass_is tanix "7400 7900 5B00 3000 ${icon#*=}"
	done
	say tanix ""
	shows tanix "0000 0000 0000 0000 7F00"
}

transposed() {
	state_is transposed grids=7
	say transposed 0123456789-
	shows transposed "ED03 9F03 FB03 6D03 4501 7103 7C07"
	say transposed 1
	shows transposed "0000 0100 0100"
}

neighbours() {
	shows digits4 "0600 DB00 4F00 6600"
	shows digits6 0
	state_is digits6 on=1 duty=14 grids=6 glass_changes=0
}

unbinding() {
	local device

	unbind hm1623 "$(device_of led)"
	glass_is led 0

	device=$(device_of digits4)
	unbind hm1623 "$device"
	state_is digits4 on=1 duty=4
	glass_is digits4 "0600 DB00 4F00 6600"
	bind hm1623 "$device"
	state_is digits4 on=1 blankings=0 dark_frames=0
}

any_earlier_state() {
	local device seed

	device=$(device_of digits4)
	for seed in 1 2 3 4 5 6 7 8; do
		unbind hm1623 "$device"
		sim seed $seed
		chip digits4 scramble
		bind hm1623 "$device"
		state_is digits4 on=1 test=0 grids=4 duty=4
		ram_is digits4 "0600 DB00 4F00 6600"
	done
}

check "a chip starts clear and at full brightness, without a flash" starts_clear
check "message and brightness apply from probe on" boot_parameters
check "digits sets the length of the row" digits_parameter
check "there is no input device without a keymap" keys_need_a_keymap
check "the default mode has the fewest grids, or 7 with no cell" default_mode
check "points and icons count for the default mode" any_cell_counts
check "4 grids of 14" mode 4 "FF3F FF3F FF3F FF3F" "0100 0000 0000 0020"
check "5 grids of 13" mode 5 "FF1F FF1F FF1F FF1F FF1F" "0100 0000 0000 0000 0010"
check "6 grids of 12" mode 6 "FF0F FF0F FF0F FF0F FF0F FF0F" "0100 0000 0000 0000 0000 0008"
check "7 grids of 11, although 4 would do" mode 7 "FF07 FF07 FF07 FF07 FF07 FF07 FF07" \
	"0100 0000 0000 0000 0000 0000 0004"
check "ram has 14 bytes, and ends there" ram_ends
check "text and points reach each digit of the overlay" text
check "only what changed is sent" sends_only_changes
check "new text and a refresh never darken the glass" no_flicker
check "brightness 1 to 8 are the duty steps" steps
check "brightness 0 is off, through writes and refreshes" off
check "brightness 9 and more is 8" past_the_top
check "blank keeps the brightness" blank_keeps_brightness
check "a brightness set while blank waits for its end" brightness_keeps_blank
check "the end of blank does not undo brightness 0" unblank_keeps_off
check "a trigger blinks the whole display" blinks
check "the Tanix panel shows digits and its colon" tanix_digits
check "the Tanix panel shows each icon" tanix_icons
check "a transposed panel shows the right cells" transposed
check "other chips on the bus are undisturbed" neighbours
check "unbind blanks, and with retain keeps picture and brightness" unbinding
check "probe works from any earlier state of the chip" any_earlier_state
check "no chip saw a rule broken" no_faults
finish
