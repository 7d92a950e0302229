#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# segctl keys in the loops that scripts have, and the kitchen timer that is built on it.
# config: dtoverlay=tm1638,label=board,autorepeat
# programs: segctl
# files: tools/examples:usr/local/share/doc/segdisp/examples
# files: Documentation/recipes:selftests/Documentation/recipes
# cpus: 1
. ../../guest/lib.sh
. ../../guest/hm1623.sh
. ../../guest/running.sh

sim add board tm1638 stb=5 clk=6 din=13
load hm1623

# hold N SECONDS: the key that the board calls SN.
hold() {
	local ks=$((($1 - 1) % 4 * 2 + ($1 - 1) / 4 + 1))

	chip board press 3 $ks
	sleep "$2"
	release board 3 $ks
}

# heard LINE...: what segctl has printed, with repeats as one and the names cut short.
heard() {
	equals "$(sed s/BTN_TRIGGER_HAPPY/S/ /tmp/heard | awk '!/repeat/ || $0 != last; { last = $0 }' |
		xargs)" "$*"
}

not_polled() {
	local reads

	reads=$(state board key_reads)
	sleep 0.2
	state_is board "key_reads=$reads"
}

once_in_a_loop() {
	while key=$(segctl keys --once --timeout 3000); do
		echo "$key"
		sleep "$1"
	done >/tmp/heard &
	sleep 0.2
	press board 3 1
	# It does not wait for the release.
	heard S1
	sleep 0.3
	hold 2 0.3
	release board 3 1
	hold 1 2
	hold 1 0.3
	wait $!
	heard S1 S2 S1 S1
	not_polled
}

all_events() {
	segctl keys --events --long 200 --timeout 500 >/tmp/heard &
	sleep 0.2
	hold 5 0.1
	chip board press 3 1
	sleep 0.15
	heard S5 press S5 release S1 press
	hold 1 1
	sleep 0.4
	kill -0 $!
	exits 7 wait $!
	heard S5 press S5 release S1 press S1 long S1 repeat S1 release
}

long_by_default() {
	segctl keys --events --timeout 500 | grep -v repeat >/tmp/heard &
	sleep 0.2
	hold 1 0.75
	hold 2 0.85
	wait $!
	heard S1 press S1 release S2 press S2 long S2 release
}

# A stopped reader finds the tap late, and the kernel's queue overflows with repeats.
slow_reader() {
	segctl keys --events --timeout 500 >/tmp/heard &
	sleep 0.2
	press board 3 1
	kill -STOP $!
	release board 3 1
	hold 2 "$1"
	sleep 1
	kill -CONT $!
	exits 7 wait $!
	shift
	heard "$@"
}

# shows DIGITS LEDS: DIGITS is four grids' segments, and LEDS how many of the eight are lit.
shows() {
	local grid=0 digit wanted=

	for digit in $1 00 00 00 00; do
		wanted="$wanted ${digit}0$(((grid += 1) <= $2))"
	done
	glass_is board "$wanted"
}

kitchen_timer() {
	between "$(wc -l </usr/local/share/doc/segdisp/examples/kitchen-timer.sh)" 1 30 lines
	# With another reader, as triggerhappy is on many Pis, a press is told only as it happens.
	listen board
	eval "exec $(recipe kitchen-timer 1)" &
	timer=$!
	wait_for shows "3F BF 3F 3F" 0
	hold 1 0.1
	hold 2 0.1
	wait_for 1 shows "3F 86 06 3F" 8
	hold 3 1
	wait_for 1 shows "3F BF 3F 3F" 0

	hold 2 0.1
	hold 8 0.1
	date -s "2030-01-02 12:00" >/dev/null
	sleep 5.5
	shows "3F BF 3F 6D" 4
	hold 8 0.1
	sleep 3
	shows "3F BF 3F 6D" 4
	hold 8 0.1
	sleep 3.7
	shows "3F BF 3F 06" 1
	for leds in 0 8 0; do
		wait_for 1 shows "79 54 5E 00" $leds
	done
	hold 4 0.1
	wait_for 1 shows "3F BF 3F 3F" 0

	sleep 61
	glass_is board 0
	hold 1 0.1
	wait_for 1 shows "3F 86 3F 3F" 8
	kill $timer
	wait $timer || true
	glass_is board 0
}

check "a loop around --once gets each press once" once_in_a_loop 0
check "also if its body takes a while" once_in_a_loop 0.2
check "--events tells a tap from a long press, and --timeout waits for the release" all_events
check "a press is long after 800 ms" long_by_default
check "a tap that is read late is still a tap" slow_reader 0.1 S1 press S1 release S2 press S2 release
check "a release is not lost with the kernel's queue" slow_reader 20 S1 press S1 release
check "the kitchen timer counts, pauses, ends, clears and goes dark" kitchen_timer
check "no chip saw a rule broken" no_faults
finish
