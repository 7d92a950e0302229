#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A wire that fails, that keeps missing the 125 us limit, or that can never meet it.
# cpus: 1
. ../../guest/lib.sh
. ../../guest/healing.sh

OTHER="07 06 05 04 03 02 01"

add_board
start_board

# draw NAME HEX
draw() {
	put_hex "$DISPLAYS/$1/ram" "$2"
}

# A stall on this side of the edge is noticed in time, so even the strictest chip is content.
in_time() {
	chip h1 tolerant 0
	zero_counters h1
	# Select, 9 bits of head, two nibbles and one bit, with 8 changes of DATA. Then WR falls.
	sim stall $((1 + 2 * (9 + 8 + 1) + 8 + 1)) 200 after
	grows h1 overruns 1 1 draw h1 "0E 0D 0C"
	glass_is h1 "0E 0D 0C 04 05 06 07"
	state_is h1 frames=2 late_edges=0 faults=0
	chip h1 tolerant 1
	draw h1 "$PICTURE"
}

under_the_limit() {
	zero_counters h1
	sim stall 20 100 before
	grows h1 overruns 0 0 draw h1 "0E 0D 0C"
	state_is h1 frames=1 faults=0
	draw h1 "$PICTURE"
}

# WR rests until its first fall, so a slow select line does no harm.
slow_select() {
	local when

	for when in before after; do
		sim stall 1 500 $when
		grows h1 overruns 0 0 draw h1 0E
		draw h1 "$PICTURE"
	done
	is_right h1
}

# There is time for a head and one word between two stalls, and for no more.
progress() {
	local full

	full=$(printf '%096d' 0 | sed 's/00/A5/g')
	sim stall 50 200 "$1" 50
	grows h3 overruns 90 500 draw h3 "$full"
	sim stall 0 0 before
	glass_is h3 "$full"
	draw h3 "$(printf '%096d' 0)"
	draw h3 "$PICTURE"
	is_right h3
}

# The pauses grow, so it tries about a hundred times in its 1.2 s.
bounded() {
	sim stall 20 200 before 20
	grows h2 overruns 50 150 fails_with EIO draw h2 "$OTHER"
	fails_with EIO cat "$DISPLAYS/h2/chip_ram"
	sim stall 0 0 before

	# It has left the bus idle for its neighbours.
	refresh h1
	is_right h1
	refresh h2
	glass_is h2 "$OTHER"
	draw h2 "$PICTURE"
	is_right h2
}

# broken NAME: the wire fails for a while. The picture is kept, and logged about once.
broken() {
	log_clear
	sim fail-io 1
	fails_with EIO draw "$1" "$OTHER"
	fails_with EIO set_file "$1" blank 1
	fails_with EIO set_file "$1" blank 0
	fails_with EIO refresh "$1"
	sim fail-io 0
	log_count "cannot reach the chip" 1
	hex_is "$(hex "$DISPLAYS/$1/ram")" "$OTHER" ram
	glass_is "$1" "$PICTURE"
}

# mended NAME COMMAND...
mended() {
	local name="$1"

	shift
	broken "$name"
	"$@"
	glass_is "$name" "$OTHER"
	draw "$name" "$PICTURE"
	is_right "$name"
}

by_refresh() {
	mended "$1" refresh "$1"
}

# It asks for nothing new, and so would otherwise send nothing.
by_next_write() {
	mended "$1" draw "$1" 07
}

by_timer() {
	mended "$1" sleep 0.3
}

# After a failure everything is sent again. The commands get through, and the RAM does not.
half_armed() {
	set_file h2 timebase_hz 1
	broken h2
	zero_counters h2
	sim stall 500 200 before 20
	fails_with EIO feed h2
	sim stall 0 0 before
	state_is h2 wdt_clears=1
	sleep 10
	bitten h2 0
	draw h2 "$PICTURE"
	is_right h2 wdt=0 timer=1
	set_file h2 timebase_hz 0
	is_right h2 wdt=0 irq=0
}

slow_expander() {
	rmmod ht162x hm1623 segdisp_sim
	load segdisp_sim can_sleep=1
	add_board
	each "$LCDS" chip tolerant 2
	sim latency 200000
	log_clear
	start_board
	each "$ALL" is_right

	each "h1 led" chip reset
	each "h1 led" refresh
	each "h1 led" is_right
	hex_is "$(hex "$DISPLAYS/h1/chip_ram")" "$PICTURE" chip_ram

	for name in $LCDS; do
		device=$(device_of "$name")
		log_count "${device##*/}: .*too slow .* 125 us" 1
	done
	log_count "^(ht162x|hm1623) " 4
}

no_more_retries() {
	grows h1 frames 1 1 draw h1 "$OTHER"
	glass_is h1 "$OTHER"
}

# Writes to an expander are not read back one by one.
dead_expander() {
	sim fail-io 1
	fails_with EIO draw h1 0E
	fails_with EIO draw led 0E
	sim fail-io 0
	each "h1 led" draw "$PICTURE"
	each "h1 led" is_right
}

fast_again() {
	log_clear
	sim latency 0
	draw h1 "$PICTURE"
	# The limit returns with the first frame that is in time, and another task can spoil one.
	wait_for grows h1 overruns 0 0 refresh h1
	chip h1 tolerant 1
	sim stall 40 200 before
	grows h1 frames 2 2 draw h1 "0E 0D 0C"
	glass_is h1 "0E 0D 0C 04 05 06 07"

	chip h1 tolerant 2
	sim latency 200000
	draw h1 "$PICTURE"
	is_right h1
	log_lacks "^ht162x"
}

# RCU frees deleted files in a thread that takes the CPU at any instruction, and the latency
# widens the gap between a check and its edge. An ordinary task can still come between them.
beside_softirqs() {
	local file

	zero_counters h3
	sim latency 1500
	for _ in $(seq 80); do
		for file in $(seq 160); do
			: >"/tmp/litter$file"
		done
		rm /tmp/litter*
		each "h3 h3 h3" refresh
	done
	sim latency 0
	between "$(counter h3 overruns)" 20 1000 overruns
	between "$(state h3 late_edges)" 0 1 "late edges"
}

check "an overlong phase ends the frame, and the next takes up at the lost nibble" in_time
check "a pause under the limit does not" under_the_limit
check "nor does any pause before the first clock" slow_select
check "a whole picture gets through a stall before every 50th edge" progress before
check "and after it" progress after
check "without progress the retries end in EIO, and a refresh sends the picture" bounded
check "a failing controller gives EIO, and a refresh sends the picture" each "h1 led" by_refresh
check "so does the next write" each "no-rd led" by_next_write
check "and with the refresh off, it is soon sent unasked" each "h2 led" by_timer
check "a watchdog whose start failed half-way runs no action" half_armed
if grep -q PREEMPT_RT /proc/version; then
	check "the threads of softirqs break frames off, but make no edge late" beside_softirqs
fi
check "no chip saw a rule broken" no_faults
check "a slow expander gives each LCD one warning, and the right picture" slow_expander
check "it then sends each frame once" no_more_retries
check "the limit holds again while it can be met, with no second warning" fast_again
check "an expander that stops answering gives EIO" dead_expander
check "no chip saw a rule broken there" no_faults
finish
