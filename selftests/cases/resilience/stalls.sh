#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Spells in which every WR phase is too long, across all that a display does. The
# last four meet a power-off, during which keep-alives go on.
# timeout: 900
# cpus: 1
# config: dtoverlay=ht1621,label=mate,cs_pin=18,buzzer
# config: dtoverlay=pdc-6x1,label=lcd,irq_pin=117,buzzer,wdt_action=notify,wdt_timeout=600
# config: dtparam=message=123456
# ends: poweroff
# console: shutdown lcd .* sys=0 lcd=0 .* tone=0 timer=0 wdt=0 .* wdt_arms=0
# console: shutdown mate .* sys=0 lcd=0 .* tone=0
# console-lacks: shutdown .* faults=[1-9]
. ../../guest/lib.sh
. ../../guest/ht162x.sh

TEXT=AFAD6CE5C760
OFF="sys=0 lcd=0 tone=0 timer=0 wdt=0"
# The last is longer than a transfer's patience, and than the chip's watchdog at its fastest.
SPELLS="1 1000 3000"
[ -z "${LONG:-}" ] || SPELLS="1 30 330 1000 3000"

add_lcd lcd ht1621 17
add_lcd mate ht1621 18
chip lcd speed 150
load ht162x
no_refresh
LCD=$(device_of lcd)
put /sys/power/pm_test platform
put /sys/module/suspend/parameters/pm_test_delay 0

# across SCENE WRITE...: runs SCENE with each spell, which begins at each of those writes.
across() {
	local scene="$1" write ms

	shift
	for write; do
		for ms in $SPELLS; do
			echo "$ms ms from write $write"
			$scene
		done
	done
}

# stalled COMMAND...: only a spell of over a second may make it fail, or return too soon.
stalled() {
	local before

	before=$(stalled_frames)
	sim hold "$write" "$ms"
	if [ "$ms" -le 1000 ]; then "$@"; else attempt "$@" 2>/dev/null; fi
	[ "$ms" -le 1000 ] || sleep 3.5
	between $(($(stalled_frames) - before)) 1 1000 "frames with a stall"
}

stalled_frames() {
	echo $(($(state lcd stalled_frames) + $(state mate stalled_frames)))
}

shows_text() {
	ram_is lcd $TEXT
	state_is lcd sys=1 lcd=1 commons=4
}

probe() {
	unbind ht162x "$LCD"
	stalled bind ht162x "$LCD"
	shows_text
	no_refresh
}

probe_after_a_bite() {
	unbind ht162x "$LCD"
	chip lcd latch
	stalled bind ht162x "$LCD"
	shows_text
	is_idle lcd
	[ "$ms" -gt 1000 ] || file_is "$(watchdog_file lcd bootstatus)" 32
	no_refresh
}

write_text() {
	set_file lcd message ""
	stalled set_file lcd message 123456
	shows_text
}

beep_off() {
	bell lcd 0
	sleep 1.1
}

tone_off() {
	bell lcd 1
	sounds lcd 2000
	stalled beep_off
	state_is lcd tone=0
	pwm_set lcd duty_cycle 250000 enable 1
	stalled pwm_set lcd enable 0
	state_is lcd tone=0
	pwm_free lcd
}

keep_alive() {
	log_clear
	feed lcd
	zero_counters lcd
	stalled feed lcd
	sleep 3
	is_armed lcd
	[ "$ms" -gt 1000 ] || state_is lcd bites=0
	bitten lcd 0
	stalled disarm lcd
	is_idle lcd
}

# A suspend sends 360 writes to the two chips, and the resume follows it.
suspend() {
	log_clear
	feed lcd
	stalled put /sys/power/state freeze
	log_has "suspend lcd .* sys=0 lcd=0 .* wdt=0"
	log_lacks "PM: .*(error|returns)"
	shows_text
	is_armed lcd
	disarm lcd
}

busy_unbind() {
	pwm_set lcd duty_cycle 250000 enable 1
	exec 3>"$(watchdog_of lcd)"
	stalled unbind ht162x "$LCD"
	exec 3>&-
	# shellcheck disable=SC2086 # several words
	state_is lcd $OFF
	bind ht162x "$LCD"
	no_refresh
}

hopeless() {
	log_clear
	pwm_set lcd duty_cycle 250000 enable 1
	exec 3>"$(watchdog_of lcd)"
	sim hold 1 60000
	unbind ht162x "$LCD"
	sim hold 0 0
	exec 3>&-
	log_count "cannot halt the chip; may be left on: display tone watchdog$" 1
	state_is lcd lcd=1 tone=2000 wdt=1
	bind ht162x "$LCD"
	is_idle lcd
}

# The mate is halted first, and slowly. So keep-alives reach lcd after its stop for the reboot.
busy_poweroff() {
	bell lcd 1
	bell mate 1
	watchdog -F -T 600 -t 20ms "$(watchdog_of lcd)" &
	sleep 0.1
	zero_counters lcd
	sim hold 60 1 330 30 1000
	poweroff -f
}

check "a probe succeeds, and the picture follows" across probe 10 500
check "so does one that finds a bite" across probe_after_a_bite 10
check "a write arrives, with the refresh off" across write_text 2 100
check "a tone ends" across tone_off 20
check "a feed and a stop arrive, and no action runs" across keep_alive 20
check "suspend stops the chip, and resume brings it back" across suspend 20 1000
check "an unbind stops everything" across busy_unbind 2 100
check "a halt that never gets through says what it left on" hopeless
check "no chip saw a rule broken" no_faults
finish_with busy_poweroff
