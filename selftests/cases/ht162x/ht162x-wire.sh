#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# HT162x chips alone and on shared lines, from any state and behind any GPIO controller.
# cpus: 1
# programs: pins
# config: dtoverlay=pdc-6x1,label=pdc,message=123456,retain
. ../../guest/lib.sh
. ../../guest/ht162x.sh
. ../../guest/wire.sh

CLONES="ms21 gmic tm21 ms22 tm22 ms23"

add_chips() {
	local line name

	sim add pdc ht1621 cs=17 wr=27 data=22
	sim add one tm1621 cs=40 wr=41 data=42 rd=43
	sim add two ht1622 cs=44 wr=45 data=46 rd=47
	sim add three ht1623 cs=48 wr=49 data=50 rd=51
	sim add fast ht1623 cs=52 wr=53 data=54 rd=55 volts=5
	sim add slow ht1621 cs=56 wr=57 data=58 rd=59
	for line in 60 61 62 63; do
		sim invert $line
	done
	sim add shifted ht1622 cs=60 wr=61 data=62 rd=63
	sim add drain ht1621 cs=80 wr=81 data=82
	line=72
	set -- ht1621 ht1621 tm1621 ht1622 ht1622 ht1623 ht1621 ht1621
	for name in $CLONES unknown refused; do
		sim add "$name" "$1" cs=$line wr=70 data=71
		line=$((line + 1))
		shift
	done
}

# drive STEP...: works the lines as another program would.
drive() {
	pins "/dev/$(basename /sys/bus/platform/drivers/segdisp-sim/*/gpiochip*)" "$@"
}

add_chips
# What ran before has left WR low, and the last chips of the bus selected.
drive 70=0 77=0 78=0 79=0
each "ms23 unknown refused" chip clear
load ht162x
no_refresh
cd "$DISPLAYS"

# works NAME: a whole picture, a change of several frames, a read and a refresh.
works() {
	local size picture

	size=$(stat -c %s "$1/ram")
	picture=$(seq -s "" 100001 100016 | sed 's/./0&/g' | cut -c -$((2 * size)))
	put_hex "$1/ram" "$picture"
	glass_is "$1" "$picture"
	if [ -e "$1/chip_ram" ]; then
		hex_is "$(hex "$1/chip_ram")" "$picture" "$1/chip_ram"
	fi
	echo 1 >"$1/refresh"
	glass_is "$1" "$picture"
	put_hex "$1/ram" "$(zeros $((2 * size)))"
	glass_is "$1" 0
	no_faults "$1"
}

selects_first() {
	each "unknown refused" state_is clocks=0
	line_is 78 1 out 1 none
	line_is 79 1 out 1 none
	no_faults
}

clones() {
	local name count=0

	equals "$(for name in $CLONES; do cat "$name/chip"; done | xargs)" \
		"ht1621 ht1621 ht1621 ht1622 ht1622 ht1623"
	for name in $CLONES; do
		put_hex "$name/ram" "0$((count += 1))" 31
	done
	count=0
	for name in $CLONES; do
		glass_is "$name" "$(zeros 62) 0$((count += 1))"
	done
	no_faults
}

disabled() {
	not test -e off
	not grep -E '^6[456] ' "$SIM/lines"
}

unbound_sibling() {
	unbind ht162x shared:display@73
	line_is 73 1 out 1 none
	costs gmic 0 0 works ms21
	bind ht162x shared:display@73
	state_is gmic lcd=1 faults=0
}

unbound_bus() {
	unbind ht162x-bus shared
	not test -e ms21
	not grep -E '^7[0-9] 1' "$SIM/lines"
	bind ht162x-bus shared
	no_refresh
	each "$CLONES" state_is lcd=1 faults=0
}

# A frame costs 9 clocks (10 on an HT1623), and a nibble 4.
only_changes() {
	costs pdc 0 0 put pdc/message 123456
	costs pdc 1 17 put pdc/message 123451
	costs pdc 1 13 put pdc/message 123.451
	costs pdc 2 34 put pdc/message 823.458
	costs one 1 25 put_hex one/ram 01000001
	costs one 2 26 put_hex one/ram 0200000102
	costs one 0 0 put_hex one/ram F2
	costs three 1 14 put_hex three/ram 10 47
}

# The kernel tidies up after each process a little later, which can break a long frame off.
# So this waits for that, and starts no process itself.
in_peace() {
	# shellcheck disable=SC3045 # busybox has it
	read -r -t 0.1 _ <>/tmp/nothing || true
	printf %s "$2" >"$1"
}

# whole NAME BYTES CLOCKS
whole() {
	costs "$1" 1 "$3" in_peace "$1/ram" "$(zeros "$2" | tr 0 '\377')"
}

whole_pictures() {
	mkfifo /tmp/nothing
	whole one 32 137
	whole two 32 265
	whole three 48 394
}

too_fast_for_3v() {
	sim remove fast
	sim add fast ht1623 cs=52 wr=53 data=54 rd=55 volts=3
	hex fast/chip_ram >/dev/null
	grep -q ^clock-short "$SIM/fast/faults"
	grep -q ^rd-short "$SIM/fast/faults"
	sim remove fast
	sim add fast ht1623 cs=52 wr=53 data=54 rd=55 volts=5
	sleep 0.01
	echo 1 >fast/refresh
}

slowest() {
	between "$(shortest_phase 57 put_hex slow/ram 05)" 50000 125000 "WR phase"
	glass_is slow 05
	no_faults slow
	# At this speed it would take most of the case's time.
	unbind ht162x slow
}

# after_probe NAME HEX COMMAND...: the command does its worst while no driver is bound.
after_probe() {
	local name="$1" picture="$2" device

	shift 2
	device=$(device_of "$name")
	unbind ht162x "$device"
	"$@"
	bind ht162x "$device"
	ram_is "$name" "$picture"
	state_is "$name" faults=0 sys=1 lcd=1 test=0 source=rc tone=0 timer=0 wdt=0 irq_en=0
}

scrambled() {
	local seed name

	for seed in 1 2 3; do
		sim seed $seed
		after_probe pdc AFAD6CE5C760 chip pdc scramble
		state_is pdc bias=3 commons=4
		for name in two three; do
			after_probe $name 0 chip $name scramble
		done
	done
}

left_running() {
	local what

	for what in reset "run tone" "run timebase" "run watchdog"; do
		after_probe one 0 chip one "$what"
	done
}

old_text() {
	echo 888888 >pdc/message
	after_probe pdc AFAD6CE5C760 not ram_is pdc 0
}

# The previous sender stopped after two bits, with WR low.
half_a_frame() {
	after_probe two 0 drive 46=1 44=0 +5 45=0 +5 45=1 +5 45=0 +5 46=0 +5 45=1 +5 45=0
}

posted() {
	sim posted 1
	after_probe one 0 true
	each "one fast" works
}

slow_posted() {
	sim latency 1600
	works one
}

sleeping() {
	rmmod ht162x segdisp_sim
	load segdisp_sim can_sleep=1
	add_chips
	# Nothing keeps other tasks from coming between the driver's check and such an edge.
	each "one tm21" chip tolerant 1
	log_clear
	echo 0 >/sys/bus/platform/drivers_autoprobe
	load ht162x
	bind ht162x one
	bind ht162x-bus shared
	bind ht162x shared:display@74
	no_refresh
	each "one tm21" works
	log_lacks "too slow"
}

check "every select is idle before the first clock, with or without a driver" selects_first
check "each chip works alone, at 3 V" each "one two three" works
check "clones work, side by side on a bus" clones
check "a disabled node takes no line" disabled
check "the select of an unbound sibling stays idle" unbound_sibling
check "the bus gives back every line, and binds again" unbound_bus
check "only what changed is sent" only_changes
check "a whole picture is one frame" whole_pictures
check "the fastest clocks suit 5 V" works fast
check "the fastest clocks would not suit 3 V" too_fast_for_3v
check "the slowest clocks keep the longest phase" slowest
check "an inverting level shifter" works shifted
check "an open-drain clock turns with nothing held off" works drain
check "probe after a scrambled chip" scrambled
check "probe after a reset, or with something left running" left_running
check "probe replaces the text of the last boot" old_text
check "probe after half a frame" half_a_frame
check "no chip saw a rule broken" no_faults
check "a controller that posts its writes" posted
check "a controller that also takes 1.6 us for each access" slow_posted
check "a controller that sleeps" sleeping
finish
