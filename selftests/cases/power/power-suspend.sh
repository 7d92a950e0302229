#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Suspend and resume, and what a power-off leaves. Nothing could wake the emulated
# Pi, so pm_test turns back once every device is down and the chips are logged.
# board: power
# timeout: 600
# ends: poweroff
# console: (?s)(shutdown (h[123]|x[123]) powered=1 [^\n]* sys=0 lcd=0 .*?){6}
# console: shutdown kept .* sys=1 lcd=1 .* ram=AFAD6CF5C7600+$
# console: shutdown led powered=1 .* on=0
# console: shutdown led-kept powered=1 .* on=1 .*duty=4 .*ram=86005B0+$
# console: shutdown led-both powered=1 .* on=1 .*duty=4 .*ram=(4000){7}$
# console: (?s)(shutdown (led-)?switched powered=0 .*?){2}
# console-lacks: shutdown .* (tone=[24]|timer=1|wdt=1|irq=1|faults=[1-9])
. ../../guest/lib.sh
. ../../guest/power.sh

add_board
load fixed
load ht162x
load hm1623
no_refresh
each "$LCDS $LEDS" draw
put /sys/power/pm_test platform
put /sys/module/suspend/parameters/pm_test_delay 0

TICKING="h1 h3 x2 kept"
WATCHED="h2 x1 x3 switched"

sleep_and_wake() {
	log_clear
	put /sys/power/state freeze
	log | sed -n 's/^segdisp-sim: suspend //p' >/tmp/asleep
	no_refresh
}

# slept NAME REGEX: the chip's state while the machine was down.
slept() {
	grep -qE "^$1 $2" /tmp/asleep || fail "asleep: $(grep "^$1 " /tmp/asleep)"
}

all_down() {
	each "$OWN_CLOCK $EXTERNAL kept" slept ".* sys=0 lcd=0 .* tone=0 timer=0 wdt=0 .* irq=0"
	each "led led-kept" slept ".* on=0"
	each "switched led-switched led-both" slept powered=0
}

busy_suspend() {
	each "$TICKING" occupy beep timebase
	each "$WATCHED" occupy pwm watchdog
	put /sys/class/leds/led-switched/brightness 3
	# Only a resume that sends everything can mend these.
	each "$EXTERNAL led" chip flip 13 0
	sleep_and_wake
	all_down
}

picture_back() {
	each "$LCDS $LEDS" shows_picture
	state_is led-switched duty=4
	state_is switched bias=3 commons=4
	no_faults
}

ticks_again() {
	local before

	state_is "$1" tone=0 timer=1 rate=2
	# From between two ticks, since a second that began just before one would hold three.
	wait_for not file_is "$DISPLAYS/$1/timebase_count" "$(cat "$DISPLAYS/$1/timebase_count")"
	sleep 0.2
	before=$(cat "$DISPLAYS/$1/timebase_count")
	sleep 1
	equals $(($(cat "$DISPLAYS/$1/timebase_count") - before)) 2 "ticks of $1"
}

watched_again() {
	each "$WATCHED" is_armed
	each "$WATCHED" state_is tone=4000 bites=0
	each "$WATCHED" disarm
	each "$WATCHED" pwm_free
}

the_other_way() {
	each "$TICKING" set_file timebase_hz 0
	each "$TICKING" occupy pwm watchdog
	each "$WATCHED" occupy beep timebase
	sleep_and_wake
	all_down
	each "$TICKING" disarm
	each "$TICKING" pwm_free
	each "$WATCHED" set_file timebase_hz 0
	each "$LCDS" is_idle
}

quiet_suspend() {
	local before

	each "h2 led" set_file blank 1
	set_file h1 message 1234567
	evtest "$(event_of led-switched)" >/tmp/events &
	sleep 0.1
	sleep_and_wake
	state_is h2 oscillator=0
	state_is led on=0
	each "h2 led" set_file blank 0
	each "h2 led" shows_picture

	before=$(hex "$SIM/h1/glass")
	sleep 0.6
	not equals "$(hex "$SIM/h1/glass")" "$before"
	set_file h1 message ""

	chip led-switched press 1 1
	wait_for grep -q "(BTN_TRIGGER_HAPPY1), value 1" /tmp/events
	kill $!
}

refresh_goes_on() {
	set_file h1 refresh_interval_ms 1000
	put /sys/power/state freeze
	draw h1
	chip h1 flip 0 0
	sleep 1.1
	shows_picture h1
	no_refresh
}

busy_poweroff() {
	decorate
	set_file led-both expire_ms 3600000
	each "$TICKING" occupy pwm watchdog
	each "$WATCHED" occupy beep timebase
	poweroff -f
}

check "suspend stops and darkens every chip, and drops the supplies" busy_suspend
check "resume sends everything again" picture_back
check "the watchdog and the PWM are back" watched_again
check "the time base is back, and the beep is over" each "$TICKING" ticks_again
check "the same with each chip in the other's part" the_other_way
check "blank, scrolling and keys go on as they were" quiet_suspend
check "so does the refresh" refresh_goes_on
check "no chip saw a rule broken" no_faults
finish_with busy_poweroff
