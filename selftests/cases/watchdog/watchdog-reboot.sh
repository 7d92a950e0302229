#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What must not reboot the machine, and then a kernel that no longer schedules,
# which must: at once, from the interrupt, and long before the timeout. On
# PREEMPT_RT, the console then lacks the last line, since a thread prints it.
# config: dtoverlay=ht1621,label=h1,cs_pin=31,irq_pin=131,wdt_timeout=600
# config: dtoverlay=ht1622,label=h2,cs_pin=32,irq_pin=132,wdt_action=reboot
# config: dtoverlay=ht1623,label=h3,cs_pin=33,irq_pin=133,wdt
# programs: hog-cpus watchdog-test
# ends: reboot
# console: no task runs from now on
# console: PREEMPT_RT|no task runs from now on\n(.*\n)*.*display@1f: watchdog expired: reboot
# console-lacks: segdisp-sim: shutdown
# console-lacks: the time is up
. ../../guest/lib.sh
. ../../guest/ht162x.sh

ALL="h1 h2 h3"

add_variants
each "$ALL" chip latch
load ht162x
no_refresh

# 32 is WDIOF_CARDRESET.
latched() {
	file_is "$(watchdog_file "$1" bootstatus)" 32
	is_idle "$1"
	watchdog-test -f "$(watchdog_of "$1")" -b | grep "Card previously reset the CPU"
	sleep 10
}

shown_once() {
	local device

	device=$(device_of h2)
	unbind ht162x "$device"
	bind ht162x "$device"
	file_is "$(watchdog_file h2 bootstatus)" 0
}

# not_a_bite NAME WHAT: the previous boot left that running.
not_a_bite() {
	local device

	device=$(device_of "$1")
	unbind ht162x "$device"
	chip "$1" run "$2"
	bind ht162x "$device"
	no_refresh
	file_is "$(watchdog_file "$1" bootstatus)" 0
	is_idle "$1"
	sleep 10
}

glitches() {
	local us

	chip h1 glitch 100000
	sleep 1
	feed h1
	for us in 1 100 5000 1000000; do
		chip h1 glitch "$us"
		sleep 3
	done
	disarm h1
}

# From here on a bite could be real, and the chip's own is 1.4 s away.
late_glitch() {
	watchdog-test -f "$(watchdog_of h3)" -t 1 -T
	feed h3
	sleep 2.6
	chip h3 glitch 5000
	sleep 0.1
	disarm h3
}

# The chip's fastest rate would bite in 31 ms.
scrambled() {
	local seed

	feed h1
	for seed in 1 2 3 4 5 6 7 8; do
		sim seed "$seed"
		chip h1 scramble
		sleep 3
		is_armed h1
	done
	disarm h1
	set_file h1 refresh 1
}

stop_scheduling() {
	local share

	watchdog -T 600 -t 1 "$(watchdog_of h1)"
	put /proc/sys/kernel/sched_rt_runtime_us -1
	# Since 6.12, ordinary tasks have a reserve of their own.
	for share in /sys/kernel/debug/sched/fair_server/*/runtime; do
		[ ! -e "$share" ] || put "$share" 0
	done
	sleep 10
	echo "no task runs from now on" >/dev/kmsg
	# On PREEMPT_RT, a thread has yet to print that.
	sleep 0.1
	hog-cpus 10 >/dev/kmsg
}

check "a latch from the last boot shows in bootstatus, and does not reboot" each "$ALL" latched
check "the next probe finds it cleared" shown_once
check "a time base left running is not taken for a bite" each "$ALL" not_a_bite timebase
check "a watchdog left running is stopped" each "h1 h2" not_a_bite watchdog
check "glitches on IRQ do not reboot" glitches
check "nor does one when a bite is nearly due" late_glitch
check "a scrambled chip that is fed does not reboot" scrambled
check "no action has run" log_lacks "watchdog expired"
check "no chip saw a rule broken" no_faults
finish_with stop_scheduling
