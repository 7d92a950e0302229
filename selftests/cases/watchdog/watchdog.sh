#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The watchdog as programs see it, what feeds it and what does not, and its uevent.
# "reset" has no irq-gpios: its IRQ goes to a reset circuit.
# config: dtoverlay=pdc-6x1,label=h1,cs_pin=31,irq_pin=131,wdt_action=notify,buzzer,rd_pin=23
# config: dtoverlay=ht1622,label=h2,cs_pin=32,irq_pin=132,wdt_action=notify,buzzer
# config: dtoverlay=ht1623,label=h3,cs_pin=33,irq_pin=133,wdt_action=notify,buzzer
# config: dtoverlay=ht1621,label=inverted,cs_pin=34,irq_pin=134,wdt_action=notify,wdt_timeout=2
# config: dtoverlay=ht1621,label=reset,cs_pin=35,wdt_timeout=5
# config: dtoverlay=ht1621,label=none,cs_pin=36,irq_pin=136
# timeout: 600
# programs: watchdog-test
. ../../guest/lib.sh
. ../../guest/ht162x.sh

VARIANTS="h1 h2 h3"

add_lcd h1 ht1621 31 rd=23
add_lcd h2 ht1622 32 rd=23
add_lcd h3 ht1623 33 rd=23
add_lcd inverted ht1621 34 rd=23
add_lcd reset ht1621 35 rd=23
add_lcd none ht1621 36 rd=23
sim invert 134
each "inverted reset none" chip latch
load ht162x
no_refresh

set_timeout() {
	wdctl -s "$2" "$(watchdog_of "$1")" >/dev/null
}

at_probe() {
	each "$VARIANTS inverted reset none" is_idle
	file_is "$(watchdog_file h1 identity)" "HT162x watchdog"
	file_is "$(watchdog_file h1 state)" inactive
	file_is "$(watchdog_file h1 nowayout)" 0
	file_is "$(watchdog_file h1 timeout)" 15
	file_is "$(watchdog_file reset timeout)" 5
	file_is "$(watchdog_file h1 bootstatus)" 0
	file_is "$(watchdog_file inverted bootstatus)" 32
	not watchdog_of none
}

with_wdctl() {
	wdctl "$(watchdog_of h1)" | tee /tmp/out
	grep -q "^Identity: *HT162x watchdog" /tmp/out
	grep -q "^Timeout: *15 seconds" /tmp/out
	# wdctl takes the flags from this file, which Linux 6.1 lacks. watchdog-test asks the device.
	if [ -e "$(watchdog_file h1 options)" ]; then
		equals "$(grep -cE '^(CARDRESET|KEEPALIVEPING|MAGICCLOSE|SETTIMEOUT) ' /tmp/out)" 4
	fi
	set_timeout h1 86400
	file_is "$(watchdog_file h1 timeout)" 86400
	is_idle h1
}

with_watchdog_test() {
	local device

	device=$(watchdog_of h2)
	watchdog-test -f "$device" -i | grep "identity:.*HT162x watchdog"
	watchdog-test -f "$device" -i | grep "alarm not a reboot"
	equals "$(watchdog-test -f "$device" -i | grep -cE 'Set timeout|magic close|Keep alive')" 3
	equals "$(watchdog-test -f "$(watchdog_of reset)" -i | grep -c alarm)" 0
	watchdog-test -f "$device" -t 0 | grep "SETTIMEOUT error 'Invalid argument'"
	watchdog-test -f "$device" -d -t 2 -e -p 1 &
	sleep 10
	is_armed h2
	file_is "$(watchdog_file h2 timeout)" 2
	fails_with EBUSY feed h2
	kill $!
	wait $!
	is_idle h2
	watchdog-test -f "$device" -d &
	sleep 10
	is_idle h2
	kill $!
	wait $!
	bitten h2 0
}

with_busybox() {
	watchdog -F -T 3 -t 2 "$(watchdog_of h3)" &
	sleep 15
	is_armed h3
	kill $!
	wait $!
	is_idle h3
	bitten h3 0
	watchdog -F -T 3 -t 2 "$(watchdog_of h3)" &
	sleep 1
	kill -KILL $!
	sleep 10
	bitten h3 1
	disarm h3
}

magic_close() {
	log_clear
	each "$VARIANTS" set_timeout 1
	each "$VARIANTS" feed
	each "$VARIANTS" is_armed
	each "$VARIANTS" disarm
	sleep 10
	each "$VARIANTS" is_idle
	log_lacks "watchdog expired"
}

traffic() {
	put_hex "$DISPLAYS/$1/ram" "0$2"
	set_file "$1" blank $(($2 % 2))
	set_file "$1" timebase_hz 0
	pwm_set "$1" duty_cycle 250000 enable $(($2 % 2))
}

# bit_after NAME MILLISECONDS: that long after the last CLR WDT, which was the only CLR.
bit_after() {
	state_is "$1" wdt_clears=0 timer_clears=0 bites=1 irq=1
	between $((($(state "$1" last_bite_ns) - $(cat "/tmp/$1.fed")) / 1000000)) \
		$(($2 - 2)) $(($2 + 2)) "time to the bite of $1"
	bitten "$1" 1
}

last_feed() {
	feed "$1"
	state "$1" last_clear_ns >"/tmp/$1.fed"
	zero_counters "$1"
}

not_fed_by_traffic() {
	local round

	log_clear
	each "$VARIANTS" last_feed
	for round in 1 2; do
		each "$VARIANTS" traffic "$round"
		each "$VARIANTS" set_file refresh 1
		set_file h1 message "$round"
		hex "$DISPLAYS/h1/chip_ram" >/dev/null
		sleep 1
	done
	sleep 3
	each "$VARIANTS" bit_after 4000
	each "$VARIANTS" disarm
	each "$VARIANTS" pwm_free
}

not_stopped_by_blank() {
	log_clear
	each "$VARIANTS" last_feed
	each "$VARIANTS" set_file blank 1
	sleep 5
	each "$VARIANTS" bit_after 4000
	each "$VARIANTS" disarm
	each "$VARIANTS" state_is oscillator=0
	each "$VARIANTS" set_file blank 0
}

events_are() {
	equals "$(grep -c "^change segdisp $1 watchdog$" /tmp/uevents)" "$2" "uevents of $1"
}

# One event for each bite, however long the pin stays low and whatever is sent meanwhile.
notifies() {
	local names="$VARIANTS inverted" round

	log_clear
	# shellcheck disable=SC2016
	uevent sh -c 'echo "$ACTION $SUBSYSTEM ${DEVPATH##*/} $EVENT"' >/tmp/uevents &
	sleep 0.1
	for round in 1 2; do
		each "$names" feed
		each "$names" is_armed
		sleep 10
		set_file h1 refresh 1
		sleep 10
		each "$names" events_are "$round"
	done
	kill $!
	each "$names" bitten 2
	each "$names" disarm
	each "$names" is_idle
}

# rearms NAME reset|scramble: no refresh helps.
rearms() {
	feed "$1"
	chip "$1" "$2"
	sleep 0.01
	feed "$1"
	is_armed "$1"
	state_is "$1" source=rc
}

after_upsets() {
	local upset

	for upset in reset scramble; do
		log_clear
		each "$VARIANTS" rearms "$upset"
		sleep 3
		log_lacks "watchdog expired"
		sleep 2
		log_count "watchdog expired" 3
		each "$VARIANTS" disarm
		each "$VARIANTS" set_file refresh 1
	done
}

# A reset circuit takes every fall of the pin for a bite, so there must be no other.
reset_circuit() {
	log_clear
	zero_counters reset
	sleep 10
	watchdog -F -T 5 -t 4 "$(watchdog_of reset)" &
	sleep 10
	set_file reset refresh 1
	kill $!
	wait $!
	sleep 10
	feed reset
	sleep 5
	state_is reset bites=0 ticks=0
	sleep 7
	state_is reset bites=1 irq=1
	log_lacks "watchdog expired"
	disarm reset
	is_idle reset
}

broken_wire() {
	sim fail-io 1
	attempt fails_with EIO feed h1
	sim fail-io 0
	equals "$attempt_status" 0
	set_file h1 refresh 1
	is_idle h1
	file_is "$(watchdog_file h1 state)" inactive
}

unload() {
	feed h1
	not rmmod ht162x
	disarm h1
	rmmod ht162x
}

check "after probe it is described, and stopped" at_probe
check "wdctl reads it and sets its timeout" with_wdctl
check "the kernel's watchdog-test starts, feeds and stops it" with_watchdog_test
check "busybox's watchdog feeds it, and is missed when killed" with_busybox
check "a plain close leaves it running, and a magic close stops it" magic_close
check "text, RAM, tone, reads and refreshes do not feed it" not_fed_by_traffic
check "blanking does not stop it" not_stopped_by_blank
check "notify logs and sends one uevent, and a keep-alive re-arms" notifies
check "a keep-alive re-arms a chip that was reset or scrambled" after_upsets
check "without irq-gpios, the pin falls only for a bite" reset_circuit
check "no chip saw a rule broken" no_faults
check "a start that failed does not come with the next refresh" broken_wire
check "it holds the module while it runs" unload
finish
