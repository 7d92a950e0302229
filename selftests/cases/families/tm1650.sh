#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The TM1650 and its kin: control bytes, keys in the dark, and chips that answer oddly.
# config: dtoverlay=tm1650,label=keys,keys
# config: dtoverlay=tm1650,label=clock,colon,clk_pin=30,dio_pin=31,message=12:59
# config: dtoverlay=fd655,label=box,clk_pin=32,dio_pin=33,message=1234
# config: dtoverlay=fd6551,label=stick,clk_pin=34,dio_pin=35,retain
# cpus: 1
# programs: segctl
# ends: poweroff
# console: (?s)(shutdown (keys|clock|box) [^\n]* on=0 .*?){3}
# console: shutdown stick .* on=1
# console-lacks: (shutdown|suspend) .* faults=[1-9]
. ../../guest/lib.sh
. ../../guest/hm1623.sh
. ../../guest/wire.sh

# The chips have had power for less time than their reset takes.
load segdisp
sim add keys fd650 clk=23 dio=24
sim add clock tm1650 clk=30 dio=31
sim add box fd655 clk=32 dio=33
sim add stick fd6551 clk=34 dio=35
load tm1650
refresh_every 0

# The chip takes a key only after two scans.
settle() {
	sleep 0.2
}

first_picture() {
	glass_is clock "06 DB 6D 6F"
	glass_is box "00 06 5B 4F 66"
	say keys 1.234
	glass_is keys "86 5B 4F 66"
	costs clock 1 19 say clock 12:58
	writes_back clock box
	no_faults
}

# steps NAME DUTY...: in sixteenths, from brightness 1 on.
steps() {
	local name="$1" level=0 duty

	shift
	file_is "/sys/class/leds/$name/max_brightness" $#
	dim "$name" 0 on=0
	for duty; do
		dim "$name" $((level += 1)) on=1 "duty=$duty"
	done
	dim "$name" 255 "duty=$duty"
	no_faults "$name"
}

every_key() {
	local dig ki

	listen keys
	for dig in 1 2 3 4; do
		for ki in 1 2 3 4 5 6 7; do
			tap keys $dig $ki
			set -- "$((dig - 1))$((ki - 1)):BTN_TRIGGER_HAPPY$((10 * (dig - 1) + ki))"
			events_are "$1=1" "$1=0"
		done
	done
	chip keys press 2 1
	press keys 2 2
	chord_is 10:BTN_TRIGGER_HAPPY11=1 11:BTN_TRIGGER_HAPPY12=1
	chip keys release 2 1
	release keys 2 2
}

# dark FILE OFF ON
dark() {
	listen keys
	put "$1" "$2"
	say keys 42
	tap keys 1 1
	glass_is keys 0
	events_are 00:BTN_TRIGGER_HAPPY1=1 00:BTN_TRIGGER_HAPPY1=0
	put "$1" "$3"
	wait_for glass_is keys "66 5B"
}

# odd SWITCH VALUE
odd() {
	listen keys
	chip keys "$@"
	say keys 88.8
	tap keys 1 2
	glass_is keys "7F FF 7F"
	events_are 01:BTN_TRIGGER_HAPPY2=1 01:BTN_TRIGGER_HAPPY2=0
	chip keys "$1" 0
	no_faults keys
}

# reads_as MASK OUTCOME: the code of a released key, with those bits inverted, is no key.
reads_as() {
	local before outcome=taken

	before=$(counter keys discarded_scans)
	chip keys garble "$1"
	settle
	chip keys garble 0
	events_are
	[ "$(counter keys discarded_scans)" = "$before" ] || outcome=discarded
	equals $outcome "$2" "a scan with mask $1"
}

odd_codes() {
	listen keys
	reads_as 63 taken
	reads_as 68 discarded
	reads_as 192 discarded
}

missing() {
	listen keys
	chip keys absent 1
	say keys 7
	settle
	events_are
	not segctl doctor keys
	chip keys reset
	chip keys absent 0
	sleep 0.5
	glass_is keys 07
	segctl doctor keys | grep "the chip answers"
}

held_through() {
	listen keys
	press keys 1 1
	chip keys absent 1
	sleep 0.1
	chip keys reset
	chip keys absent 0
	sleep 0.5
	events_are 00:BTN_TRIGGER_HAPPY1=1
	release keys 1 1
	events_are 00:BTN_TRIGGER_HAPPY1=0
}

no_answer() {
	local device

	device=$(device_of clock)
	unbind tm1650 "$device"
	chip clock no-ack 1
	bind tm1650 "$device"
	glass_is clock "06 DB 6D 6F"
	costs clock 1 19 say clock 12:58
}

suspend() {
	say box 1234
	put /sys/power/pm_test platform
	put /sys/module/suspend/parameters/pm_test_delay 0
	put /sys/power/state freeze
	log_count "suspend (keys|clock|box|stick) .* on=0" 4
	glass_is box "00 06 5B 4F 66"
}

check "probe waits for the reset, and a digit is one frame" first_picture
check "a TM1650's steps" steps clock 2 4 6 8 10 12 14 16
check "an FD655's, none of which lifts its current limit" steps box 4 8 16
check "an FD6551's" steps stick 1 2 4 6 8 10 12 14
check "each key, and the pair that the chip can tell" every_key
check "keys work while it is blank" dark "$DISPLAYS/keys/blank" 1 0
check "and at brightness 0" dark /sys/class/leds/keys/brightness 0 8
check "a chip that lets go late" odd late 4500
check "one that pulls low after its key code" odd low-ninth 1
check "any code without bit 6 is no key, and an impossible one is discarded" odd_codes
check "a missing chip gives no key, and is right soon after its return" missing
check "a held key outlasts a dropout that resets the chip" held_through
check "a chip that never acknowledges works" no_answer
check "they are dark in a suspend, and back afterwards" suspend
check "no chip saw a rule broken" no_faults
finish_with poweroff -f
