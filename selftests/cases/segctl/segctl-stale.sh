#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Whatever becomes of segctl, its feed or the wire, no dead or partial value stays.
# config: dtoverlay=tm1637,label=clock
# cpus: 1
# matrix: no
# programs: segctl
. ../../guest/lib.sh
. ../../guest/running.sh

sim add clock tm1637 clk=23 dio=24
load hm1623

CLOCK=$DISPLAYS/clock
DASHES="40 40 40 40"

# ends_in_dashes SIGNAL SECONDS ARGUMENT...: that long before its next update is due.
ends_in_dashes() {
	local signal="$1" seconds="$2"

	shift 2
	set_time 09:41:00
	run "$@"
	sleep 0.1
	kill -"$signal" "$pid"
	sleep "$seconds"
	glass_is clock "3F EF 66 06"
	sleep 9
	glass_is clock "$DASHES"
	[ "$signal" = STOP ] || return 0
	kill -CONT "$pid"
	wait_for 1 file_is "$CLOCK/message" "$(date +%H:%M)"
}

# On so slow a wire, the first write lasts until the signal.
dies_in_a_write() {
	put "$CLOCK/message" ""
	sim latency 2000000
	run clock clock --blink
	sleep 0.1
	trap 'kill -KILL $pid 2>/dev/null || true' EXIT
	kill -"$1" "$pid"
	sim latency 0
	sleep 10
	glass_is clock "$DASHES"
}

others_do_not_expire() {
	segctl clock clock --once
	file_is "$CLOCK/expire_ms" 0
	run cycle clock --hold 100000 time
	sleep 1
	put "$CLOCK/message" 42
	sleep 70
	kill "$pid"
	wait
	glass_is clock "66 5B"
}

stops_during_a_test() {
	run "$@"
	sleep 0.5
	segctl test clock --delay 200 >/dev/null &
	sleep 0.5
	kill "$pid"
	wait $!
	wait_for 1 glass_is clock 0
}

stops_during_a_fault() {
	set_time 09:41:57
	run "$@"
	sleep 1
	sim fail-io 1
	sleep 4
	kill "$pid"
	sleep 0.5
	sim fail-io 0
	wait_for glass_is clock 0
}

page_comes_back() {
	echo 1234 >/tmp/value
	run cycle clock file:/tmp/value
	sleep 0.5
	put_hex "$CLOCK/ram" 7F
	wait_for 2 glass_is clock "06 5B 4F 66"
	segctl test clock >/dev/null &
	sleep 0.5
	not glass_is clock "06 5B 4F 66"
	kill -KILL $!
	wait_for 4 glass_is clock "06 5B 4F 66"
}

test_keeps_the_time_left() {
	segctl text clock --expire 5000 42
	segctl test clock --delay 100 >/dev/null
	glass_is clock "66 5B"
	between "$(cat "$CLOCK/expire_ms")" 1 4000 "the time left"
}

stream_outlasts_a_fault() {
	{
		echo 1
		sleep 0.5
		sim fail-io 1
		seq 2 3
		sleep 0.5
		sim fail-io 0
		echo 4
	} | segctl text clock 2>/tmp/said
	wait_for glass_is clock 66
	file_is /tmp/said "segctl: the wire to clock is failing; the driver keeps trying"
}

clock_outlasts_a_fault() {
	set_time 09:41:00
	run clock clock --format %M:%S 2>/tmp/said
	sleep 0.5
	sim fail-io 1
	sleep 2
	sim fail-io 0
	sleep 2
	glass_is clock "66 86 3F 66"
	grep -q "is failing" /tmp/said
}

# is_whole COMMAND: however that writes 1234 to the file, nothing else comes before it.
is_whole() {
	echo 7 >/tmp/value
	run cycle clock --delay 200 file:/tmp/value
	sleep 0.5
	sh -c "$1" &
	equals "$(texts clock 40)" "7|1234|" "$1"
}

max_age() {
	echo 7 >/tmp/value
	run cycle clock --max-age 60000 file:/tmp/value
	sleep 59
	glass_is clock 07
	sleep 2.5
	glass_is clock "$DASHES"
	echo 8 >/tmp/value
	sleep 0.2
	glass_is clock 7F
}

check "a clock that is killed leaves dashes" ends_in_dashes KILL 0.4 clock clock --blink
check "so does one that is stopped, until it goes on" ends_in_dashes STOP 59 clock clock
check "and so does cycle" ends_in_dashes KILL 59 cycle clock time
check "even if it is killed while it writes" dies_in_a_write KILL
check "or stopped" dies_in_a_write STOP
check "clock --once and another's text do not expire" others_do_not_expire
check "a clock that ends during a test leaves no time" stops_during_a_test clock clock
check "nor does cycle" stops_during_a_test cycle clock time
check "cycle puts its page back after raw RAM, and after a killed test" page_comes_back
check "a test gives a text back with the time that it had left" test_keeps_the_time_left
check "a file that is written slowly shows only whole" \
	is_whole "{ sleep 1; printf 12; sleep 1; echo 34; } >/tmp/value"
check "also with no line end" is_whole "{ printf 12; sleep 1; printf 34; } >/tmp/value"
check "and in two goes" is_whole "printf 12 >/tmp/value; sleep 1; echo 34 >>/tmp/value"
check "a file that is too old gives dashes" max_age
check "no chip saw a rule broken" no_faults
check "a stream outlasts a failing wire" stream_outlasts_a_fault
check "so does a clock" clock_outlasts_a_fault
check "a clock that ends while the wire fails leaves no time" stops_during_a_fault clock clock
check "nor does cycle then" stops_during_a_fault cycle clock time
finish
