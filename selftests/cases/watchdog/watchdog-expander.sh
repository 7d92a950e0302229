#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Tone, time base and watchdog behind a GPIO controller that sleeps, and whose
# interrupts come from a thread. Its waiting costs nothing to emulate, so here a
# flood can keep the wire busy all the time. The last bite reboots,
# on PREEMPT_RT before its line is printed.
# config: dtoverlay=ht1621,label=fast,cs_pin=31,irq_pin=131,wdt_action=notify,buzzer
# config: dtoverlay=ht1622,label=slow,cs_pin=32,irq_pin=132,wdt_action=notify
# config: dtoverlay=ht1621,label=last,cs_pin=33,irq_pin=133,wdt_timeout=3
# timeout: 600
# programs: wdt-trial poll-ticks
# ends: reboot
# console: PREEMPT_RT|display@21: watchdog expired: reboot
# console-lacks: segdisp-sim: shutdown
. ../../guest/lib.sh
. ../../guest/ht162x.sh

load segdisp_sim can_sleep=1
add_lcd fast ht1621 31
add_lcd slow ht1622 32
add_lcd last ht1621 33
each "fast slow last" chip tolerant 2
chip fast speed 150
chip slow speed 56
chip last latch
load ht162x
no_refresh

beeps() {
	tone fast 4000
	sounds fast 4000
	tone fast 0
	sounds fast 0
}

ticks() {
	set_file fast timebase_hz 128
	poll-ticks "$DISPLAYS/fast/timebase_count" 32
	set_file fast timebase_hz 0
}

glitch() {
	feed last
	sleep 2.6
	chip last glitch 5000
	sleep 0.1
	disarm last
	bitten last 0
}

unreadable() {
	feed fast
	sleep 14
	sim fail-io 1
	wait_for state_is fast irq=1
	sleep 0.1
	sim fail-io 0
	sleep 0.1
	bitten fast 1
	disarm fast
	chip fast clear
	log_clear
}

# Each request of a line takes a second, and a frame to a neighbour a few ms.
binding() {
	local device

	device=$(device_of slow)
	unbind ht162x "$device"
	sim slow-request 1000
	bind ht162x "$device" &
	sleep 0.1
	timeout 0.5 sh -c "echo 1 >$DISPLAYS/fast/refresh"
	wait $!
	sim slow-request 0
	no_refresh
}

# An access takes as long as on a slow and busy I2C bus. Both floods contend for the lines.
flooded() {
	sim latency 1000000
	trial fast 3 flood
	trial slow 1 flood
	wait
	sim latency 0
	# Its keep-alives come 50 ms before the end, and take far longer to reach the chip.
	timely fast 3 200
	verdict slow 1 50
}

check "a latch from the last boot shows" file_is "$(watchdog_file last bootstatus)" 32
check "the beeper works" beeps
check "poll() wakes for each tick" ticks
check "a glitch does not reboot" glitch
check "a bite is taken although reading the pin fails at first" unreadable
check "a chip that is being bound holds up no other" binding
check "an unbroken flood neither starves nor feeds the watchdog" flooded
check "no chip saw a rule broken" no_faults
finish_with feed last
