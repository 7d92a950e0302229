#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The time base of each HT162x: its rates, its count, poll(), and the watchdog's claim on it.
# config: dtoverlay=pdc-6x1,label=h1,cs_pin=31,irq_pin=131,wdt_action=notify
# config: dtoverlay=ht1622,label=h2,cs_pin=32,irq_pin=132,wdt_action=notify
# config: dtoverlay=ht1623,label=h3,cs_pin=33,irq_pin=133,wdt_action=notify
# config: dtoverlay=ht1621,label=inverted,cs_pin=34,irq_pin=134
# config: dtoverlay=ht1621,label=unwired,cs_pin=35
# timeout: 600
# programs: poll-ticks
. ../../guest/lib.sh
. ../../guest/ht162x.sh

VARIANTS="h1 h2 h3"
ALL="$VARIANTS inverted"

add_variants
add_lcd inverted ht1621 34
add_lcd unwired ht1621 35
sim invert 134
each "$ALL unwired" chip run timebase
load ht162x
no_refresh

count() {
	cat "$DISPLAYS/$1/timebase_count"
}

is_off() {
	file_is "$DISPLAYS/$1/timebase_hz" 0
	is_idle "$1"
}

at_probe() {
	each "$ALL" is_off
	is_idle unwired
	equals "$(each "$ALL" count | xargs)" "0 0 0 0"
	not test -e "$DISPLAYS/unwired/timebase_hz"
	not test -e "$DISPLAYS/unwired/timebase_count"
}

# start NAME HZ, then stop NAME LOW HIGH: the driver counted what the chip made.
start() {
	zero_counters "$1"
	count "$1" >"/tmp/$1.count"
	set_file "$1" timebase_hz "$2"
	file_is "$DISPLAYS/$1/timebase_hz" "$2"
	state_is "$1" "rate=$2" timer=1 wdt=0
}

stop() {
	local ticks

	set_file "$1" timebase_hz 0
	is_off "$1"
	ticks=$(($(count "$1") - $(cat "/tmp/$1.count")))
	between "$ticks" "$2" "$3" "ticks of $1"
	# A tick that falls while the command to stop is on the wire is no longer wanted.
	between "$(state "$1" ticks)" "$ticks" $((ticks + 1)) "ticks that chip $1 made"
}

rate() {
	each "$VARIANTS" start "$1"
	sleep 4
	# Starting and stopping the others takes a few ticks of the faster rates.
	each "$VARIANTS" stop $((4 * $1)) $((4 * $1 + $1 / 8))
}

# wakes NAME HZ NUMBER MICROSECONDS: that is how far apart the wake-ups are.
wakes() {
	local took

	set_file "$1" timebase_hz "$2"
	took=$(poll-ticks "$DISPLAYS/$1/timebase_count" "$3")
	between $((took / ($3 - 1))) $(($4 - $4 / 200)) $(($4 + $4 / 200)) "period of $1"
}

# From one rate straight to the next.
polls() {
	local hz

	for hz in 1 2 4 8 16 32 64 128; do
		wakes "$1" "$hz" 9 $((1000000 / hz))
	done
	set_file "$1" timebase_hz 0
}

follows_the_chip() {
	chip h2 speed 56
	wakes h2 16 9 111607
	chip h2 speed 150
	wakes h2 128 65 5208
	chip h2 speed 100
	set_file h2 timebase_hz 0
}

# A tick is the pin's fall, half a period after the start, on either side of an inverter.
right_edge() {
	start "$1" 1
	sleep 0.7
	stop "$1" 1 1
}

stays_off() {
	local before

	before=$(count h1)
	chip h1 glitch 100
	attempt poll-ticks "$DISPLAYS/h1/timebase_count" 1 2>/tmp/error
	grep "no wake-up" /tmp/error
	equals "$(count h1)" "$before"
}

bad_rates() {
	local value

	set_file h1 timebase_hz 4
	zero_counters h1
	for value in 3 96 127 129 256 257 4294967297 -1 1.0 "" "1 2" 2Hz off; do
		fails_with EINVAL set_file h1 timebase_hz "$value"
	done
	file_is "$DISPLAYS/h1/timebase_hz" 4
	state_is h1 frames=0 rate=4
	equals "$(stat -c %a "$DISPLAYS/h1/timebase_count")" 444
	set_file h1 timebase_hz 0
}

undisturbed() {
	local value

	start "$1" 1
	for value in 1 0 1 0; do
		sleep 0.4
		set_file "$1" blank "$value"
		set_file "$1" timebase_hz 1
	done
	sleep 0.1
	set_file "$1" refresh 1
	state_is "$1" timer_clears=1
	sleep 1
	stop "$1" 3 3
}

after_reset() {
	set_file "$1" timebase_hz 8
	chip "$1" reset
	sleep 0.01
	set_file "$1" refresh 1
	wakes "$1" 8 3 125000
	set_file "$1" timebase_hz 0
}

# Meanwhile the chip's unused latch sets.
watchdog_wins() {
	start "$1" 2
	sleep 20
	feed "$1"
	is_armed "$1"
	file_is "$DISPLAYS/$1/timebase_hz" 0
	disarm "$1"
	is_idle "$1"
	start "$1" 2
	sleep 20
	stop "$1" 40 40
	bitten "$1" 0
}

# It follows the check above, in which the chip's unused latch has set.
timebase_refused() {
	local before

	before=$(count "$1")
	feed "$1"
	is_armed "$1"
	fails_with EBUSY set_file "$1" timebase_hz 1
	file_is "$DISPLAYS/$1/timebase_hz" 0
	set_file "$1" timebase_hz 0
	is_armed "$1"
	sleep 22
	bitten "$1" 1
	equals "$(count "$1")" "$before" "ticks, after a bite"
	disarm "$1"
	right_edge "$1"
}

check "probe stops a time base; its files need irq-gpios" at_probe
for hz in 1 2 4 8 16 32 64 128; do
	check "$hz Hz counts as the chips tick" rate $hz
done
check "poll() wakes once for each tick, at every rate" each "$ALL" polls
check "the ticks follow the chip's oscillator" follows_the_chip
check "the active edge counts" each "h1 inverted" right_edge
check "while it is off, nothing counts or wakes" stays_off
check "other rates are EINVAL, and change nothing" bad_rates
check "blanking, a refresh and the same rate again lose no tick" each "$VARIANTS" undisturbed
check "a refresh gives a reset chip its rate back" each "$VARIANTS" after_reset
check "starting the watchdog stops the time base" each "$VARIANTS" watchdog_wins
check "the time base is EBUSY while the watchdog runs" each "$VARIANTS" timebase_refused
check "no chip saw a rule broken" no_faults
finish
