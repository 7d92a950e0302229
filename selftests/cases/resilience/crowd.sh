#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Thirty chips on each of two buses: concurrent writers, and floods beside keys and a watchdog.
# timeout: 600
# programs: wdt-trial
. ../../guest/lib.sh
. ../../guest/ht162x.sh
. ../../guest/hm1623.sh

LCDS=$(seq 30 59)
LEDS=$(seq 60 89)
WATCHED=49
KEYPAD=89
WRITES=4

# plug_in TOLERANCE
plug_in() {
	local name

	for name in $LCDS; do
		add_lcd "$name" "ht162$((name / 10 - 2))" "$name" volts=5
		chip "$name" tolerant "$1"
	done
	for name in $LEDS; do
		add_on_bus "$name" "$name"
	done
}

plug_in 1
load ht162x
load hm1623
no_refresh

# digits NAME: three bytes that are this chip's alone, and that any chip can hold.
digits() {
	picture="\\00$(($1 / 8 % 8))\\00$(($1 / 64 + 1))\\00$(($1 % 8))"
	lit="0$(($1 / 8 % 8)) 0$(($1 / 64 + 1)) 0$(($1 % 8))"
}

# Each write differs from the one before, and the last is the chip's own.
writer() {
	local turn=$WRITES

	read -r _ </tmp/start || true
	while [ $((turn -= 1)) -ge 0 ]; do
		digits $(($1 + 9 * turn))
		# shellcheck disable=SC2059 # it holds escapes
		printf "$picture" >"$DISPLAYS/$1/ram" || fail "cannot write to $1"
	done
}

is_right() {
	digits "$1"
	glass_is "$1" "$lit"
}

# concurrently NAME...: a writer for each, and all start at once.
concurrently() {
	local name

	rm -f /tmp/start
	mkfifo /tmp/start
	for name; do
		writer "$name" &
	done
	sleep 1
	: >/tmp/start
	wait
	each "$*" is_right
}

sibling_named() {
	local own

	own=$(device_of 59)
	unbind ht162x-bus lcds
	log_clear
	# The bus asks for two lines, and the chip that probes first then takes its own.
	sim fail-request 5
	bind ht162x-bus lcds
	log_has "display@59: .*/lcds/display@58: cs-gpios is pin 58, which is not available"
	bind ht162x "$own"
	no_refresh
}

# flood NAME: two writers that each change the whole picture, until end_flood.
flood() {
	local pattern

	touch /tmp/flood
	for pattern in 33333333333333 DDDDDDDDDDDDDD; do
		while [ -e /tmp/flood ]; do
			printf %s $pattern >"$DISPLAYS/$1/ram" || fail "cannot write to $1"
			printf UUUUUUUUUUUUUU >"$DISPLAYS/$1/ram" || fail "cannot write to $1"
		done &
		flooders="${flooders:-} $!"
	done
}

# end_flood NAME FRAMES: it was worth the name.
end_flood() {
	rm /tmp/flood
	# shellcheck disable=SC2086 # several
	wait $flooders
	between "$(state "$1" frames)" "$2" 1000000 "frames of the flood"
}

# A wire that sleeps costs little to emulate, however long it is kept busy.
slow_down() {
	rmmod ht162x hm1623 segdisp_sim
	load segdisp_sim can_sleep=1
	plug_in 2
	load ht162x
	load hm1623
	no_refresh
}

# An access takes so long that the flood leaves the bus free for a thousandth of the time.
keys() {
	listen $KEYPAD
	zero_counters 60
	sim latency 10000
	flood 60
	for _ in 1 2 3 4 5; do
		tap $KEYPAD 3 10
		events_are 29:BTN_TRIGGER_HAPPY30=1 29:BTN_TRIGGER_HAPPY30=0
	done
	end_flood 60 40
}

# At the oscillator's fastest, a keep-alive has the least time to get through.
watchdog() {
	chip $WATCHED speed 150
	zero_counters 30
	sim latency 1000000
	flood 30
	trial $WATCHED 1 calm
	wait $!
	end_flood 30 40
	sim latency 0
	verdict $WATCHED 1 0
}

bystanders() {
	each "31 48 50 59 61 88" glass_is 0
	no_faults
}

# shellcheck disable=SC2086 # several
{
	check "30 LCDs on shared lines are right after concurrent writers" concurrently $LCDS
	check "so are 30 LED displays" concurrently $LEDS
}
check "no frames interleaved, and no other rule was broken" no_faults
check "a sibling's select that holds up a probe is named" sibling_named
slow_down
check "a flood on one chip does not starve another's keys" keys
check "nor another's watchdog" watchdog
check "the other chips are undisturbed" bystanders
finish
