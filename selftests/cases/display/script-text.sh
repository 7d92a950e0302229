#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Text as scripts write it: changing, and in pieces.
# cpus: 1
# config: dtoverlay=pdc-6x1,label=lcd
# config: dtoverlay=sonoff-elite,label=duo,cs_pin=6
. ../../guest/lib.sh
. ../../guest/ht162x.sh
. ../../guest/readout.sh

add_lcd lcd ht1621 17
add_lcd duo tm1621 6
load ht162x
no_refresh
pdc_6x1 | wiring lcd
sonoff_top | wiring duo

# counting ROW FORMAT FIRST COUNT QUARTER: prints the view a quarter of the way to each next write.
counting() {
	local number="$3"

	set_file "$1" message ""
	while [ "$number" -lt $(($3 + $4)) ]; do
		# shellcheck disable=SC2059 # the caller's
		printf "$2\n" "$number" >"$DISPLAYS/$1/message"
		sleep "$5"
		echo "$(readout "$1")|"
		sleep "$5" "$5" "$5"
		number=$((number + 1))
	done
}

fast_counter() {
	counting lcd %d 1234500 10 0.05 >/tmp/views
	grep -x '123450|' /tmp/views
	grep -x '23450[34]|' /tmp/views
	grep -x '450[89] 1|' /tmp/views
}

reading_each_second() {
	counting duo %d.5 2300 3 0.25 >/tmp/views
	equals "$(tr -d '\n' </tmp/views)" "2300|01_5|_5 2|" views
}

clock_each_second() {
	counting lcd "Tue 15:20:%02d" 7 5 0.25 | tail -n 2 >/tmp/views
	equals "$(tr -d '\n' </tmp/views)" "[dg]20[dg]10|0[dg]11 [defg]|" views
}

read_to_its_end() {
	comes_out lcd 1234567 123456
	sleep 1.2
	comes_out lcd 1234568 123456
}

other_words() {
	comes_out lcd "12345678 C" 123456
	sleep 0.6
	comes_out lcd "22345678 C" 234567
	comes_out lcd "12345678 F" 123456
}

# pieces FORMAT...: each is a write of its own to one open file.
pieces() {
	local piece

	for piece; do
		# shellcheck disable=SC2059 # the escapes are the point
		printf "$piece"
	done >"$DISPLAYS/lcd/message"
}

split_line_ends() {
	pieces 21.5 '\n'
	shows lcd " 21.5  "
	pieces 21.5 '\r\n' 22.5 '\n'
	shows lcd " 22.5  "
	file_is "$DISPLAYS/lcd/message" 22.5
}

every_other_write_replaces() {
	pieces 12 34
	shows lcd "34    "
	pieces 12 '\n' '\n'
	shows lcd "      "
	pieces '12\n' '\n'
	shows lcd "      "
	pieces 12
	pieces '\n'
	shows lcd "      "
}

long_lived_writer() {
	local turn=0

	while [ $((turn += 1)) -le 6 ]; do
		printf '%1000d\n' $turn
	done >"$DISPLAYS/lcd/message"
	shows lcd "     6"
}

# The shell's read takes a byte at a time, and dd one read().
slow_readers() {
	local rest

	set_file lcd message 99
	exec 3<"$DISPLAYS/lcd/message" 4<"$DISPLAYS/lcd/message"
	equals "$(dd bs=4096 count=1 status=none <&3)" 99 "first read"
	set_file lcd message 1234
	equals "$(dd bs=2 count=1 status=none <&4)" 12 "first half"
	set_file lcd message 567890
	file_is "$DISPLAYS/lcd/message" 567890
	equals "$(wc -c <&3)" 0 "bytes after the line end"
	read -r rest <&4
	equals "$rest" 34 "second half"
	equals "$(dd bs=2 skip=1 status=none <"$DISPLAYS/lcd/message")" 7890 "after a seek"
}

check "a counter that runs faster than the scroll still scrolls" fast_counter
check "so does a reading each second, past its point" reading_each_second
check "and a clock with a word in it" clock_each_second
check "a text that has had its time is followed from the start" read_to_its_end
check "and so is one with other words" other_words
check "a line end in a write of its own changes nothing" split_line_ends
check "every other write replaces the text" every_other_write_replaces
check "a file that stays open takes any number of texts" long_lived_writer
check "a reader never gets parts of two texts" slow_readers
check "no chip saw a rule broken" no_faults
finish
