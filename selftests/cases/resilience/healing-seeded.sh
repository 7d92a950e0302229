#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Seeded faults, a thousand in the long run: a reset, a scramble, a flipped bit or a stall, at any
# moment of a write, a command, a read or a refresh. And a stall at every edge of the first two.
# timeout: 900
# cmdline: isolcpus=1-3
# programs: upset
# board: overruns
. ../../guest/lib.sh
. ../../guest/healing.sh

FAULTS_EACH=25
[ -z "${LONG:-}" ] || FAULTS_EACH=200

add_board
start_board
for name in $LCDS; do
	pwm_set "$name" duty_cycle 250000 enable 1
	set_file "$name" timebase_hz 2
done
chip led press 1 1
sleep 0.02

# upsets NAME SEED COUNT|sweep: leaves $faults, $in_flight and $late_edges.
upsets() {
	local busy="tone=2000 timer=1 wdt=0 irq_en=1 rate=2" counts

	[ "$1" != led ] || busy=duty=4
	# shellcheck disable=SC2046,SC2086 # several words
	counts=$(upset "$1" "$(event_of "$1")" "$2" "$3" $(set_up "$1") $busy)
	read -r faults in_flight late_edges <<-EOF
		$counts
	EOF
	echo "$1: $faults faults; $in_flight upsets in mid-operation, $late_edges late edges"
}

# Two fifths of the faults are stalls.
survives() {
	upsets "$1" "$2" $FAULTS_EACH
	equals "$faults" $FAULTS_EACH faults
	between "$in_flight" $((FAULTS_EACH / 5)) $FAULTS_EACH "upsets in mid-operation"
}

# sweep NAME LATE: a stall just before a rising edge is noticed only after it.
sweep() {
	upsets "$1" 1 sweep
	between "$late_edges" "$2" "$faults" "late edges"
}

seed=0
for name in $ALL; do
	check "$name is right after each of $FAULTS_EACH faults" survives "$name" $((seed += 1))
done
check "an HT1621 needs no refresh after a stall at any edge" sweep h1 41
check "nor does an HT1623" sweep h3 50
check "nor an HM1623" sweep led 0
check "no chip saw a rule broken" no_faults
check "nothing was logged" log_lacks "^(ht162x|hm1623) "
finish
