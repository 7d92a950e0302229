#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A refresh mends a chip that was reset or scrambled, and disturbs none that was not.
# cpus: 1
# board: overruns
# config: dtoverlay=ht1621,label=duplex,cs_pin=41,wr_pin=42,data_pin=43,rd_pin=44,commons=2
. ../../guest/lib.sh
. ../../guest/healing.sh

add_board
sim add duplex ht1621 cs=41 wr=42 data=43 rd=44
start_board

# upset NAME reset|SEED: a seed scrambles it.
upset() {
	if [ "$2" = reset ]; then
		chip "$1" reset
	else
		sim seed "$2"
		chip "$1" scramble
	fi
	not glass_is "$1" "$PICTURE"
}

# heals NAME KEY=VALUE...
heals() {
	local how

	for how in reset 1 2 3; do
		upset "$1" $how
		refresh "$1"
		is_right "$@"
	done
}

at_rest() {
	heals "$1" tone=0 timer=0 wdt=0 irq_en=0
}

occupy() {
	pwm_set "$1" duty_cycle 250000 enable 1
	set_file "$1" timebase_hz 16
}

relieve() {
	pwm_free "$1"
	set_file "$1" timebase_hz 0
}

BUSY="tone=2000 timer=1 wdt=0 irq_en=1 rate=16"

# shellcheck disable=SC2086 # several words
at_work() {
	occupy "$1"
	heals "$1" $BUSY
	relieve "$1"
}

brightness() {
	heals led duty=4
	put /sys/class/leds/led/brightness 6
	wait_for state_is led duty=12
	heals led duty=12
}

# Nobody feeds it after the first time, so it must bite in the end.
armed() {
	log_clear
	feed "$1"
	zero_counters "$1"
	heals "$1" wdt=1 timer=0 irq_en=1 rate=1 wdt_clears=0 timer_clears=0
	upset "$1" reset
	refresh "$1"
	sleep 3.8
	is_armed "$1"
	sleep 0.3
	bitten "$1" 1
	disarm "$1"
}

stays_blank() {
	local how

	set_file "$1" blank 1
	for how in reset 1 2 3; do
		upset "$1" $how
		refresh "$1"
		glass_is "$1" 0
	done
	set_file "$1" blank 0
	is_right "$1"
}

# unbroken NAME COMMAND ARGUMENT...: now and then the kernel's own threads break a long frame
# off, and a nibble goes twice. Only then does a command that counts get two more tries.
unbroken() {
	local name="$1" command="$2"

	shift 2
	for _ in 1 2; do
		attempt "$command" "$name" "$@" >/tmp/said 2>&1
		[ "$attempt_status" -ne 0 ] || return 0
		[ "$(state "$name" stalled_frames)" != 0 ] || fail "$(cat /tmp/said)"
	done
	"$command" "$name" "$@"
}

no_blanking() {
	zero_counters "$1"
	refresh "$1"
	is_right "$1" glass_changes=0 blankings=0
	chip "$1" flip 0 0
	refresh "$1"
	is_right "$1" glass_changes=1 blankings=0 dark_frames=0
}

# shellcheck disable=SC2086 # several words
by_timer() {
	each "$LCDS" occupy
	each "$ALL" set_file refresh_interval_ms 5000
	for how in reset 4; do
		each "$ALL" upset $how
		sleep 5.3
		each "$LCDS" is_right $BUSY
		is_right led duty=12
	done
	no_refresh
	each "$LCDS" relieve
}

watchdog_by_timer() {
	feed h2
	zero_counters h2
	upset h2 reset
	set_file h2 refresh_interval_ms 100
	sleep 0.35
	no_refresh
	is_right h2 wdt=1 irq_en=1 rate=1 wdt_clears=0 timer_clears=0
	disarm h2
}

no_timer() {
	each "h1 led" upset reset
	sleep 20
	each "h1 led" glass_is 0
	each "h1 led" refresh
}

# repairs NAME CELLS: a refresh finds so many wrong.
repairs() {
	grows "$1" repaired_cells "$2" "$2" refresh "$1"
}

# spoil NAME LAST-ADDRESS: seven cells, lit and dark, the first and the last among them.
spoil() {
	local cell

	for cell in "0 0" "2 0" "2 1" "2 2" "2 3" "17 2" "$2 3"; do
		chip "$1" flip "$cell"
	done
}

# counts NAME NIBBLES
counts() {
	zero_counters "$1"
	spoil "$1" $(($2 - 1))
	repairs "$1" 7
	is_right "$1" "rmw_nibbles=$2" "reads=$2" "writes=$2"
	repairs "$1" 0
}

# differing HEX HEX: prints in how many bits.
differing() {
	local count=0 at=0 bits

	while [ $at -lt ${#1} ]; do
		# shellcheck disable=SC3057 # busybox has this
		bits=$((0x${1:at:1} ^ 0x${2:at:1}))
		count=$((count + (bits & 1) + (bits >> 1 & 1) + (bits >> 2 & 1) + (bits >> 3)))
		at=$((at + 1))
	done
	echo $count
}

counts_after_reset() {
	local good

	good=$(cat "$SIM/$1/ram")
	upset "$1" reset
	repairs "$1" "$(differing "$good" "$(cat "$SIM/$1/ram")")"
}

# A frame that breaks off leaves a random nibble. The periods move the break through it.
counts_under_stalls() {
	local every

	for every in 47 49 57 59; do
		spoil h1 31
		sim stall "$every" 150 before "$every"
		grows h1 overruns 10 1000 repairs h1 7
		sim stall 0 0 before
		is_right h1
	done
}

counts_only_cells() {
	chip duplex flip 5 1
	chip duplex flip 5 2
	chip duplex flip 6 3
	repairs duplex 1
	ram_is duplex 0
}

# The chip has no RAM to speak of while its oscillator stands.
blank_counts_nothing() {
	set_file h1 blank 1
	repairs h1 0
	grows h1 repaired_cells 0 0 set_file h1 blank 0
	repairs h1 0
}

without_rd() {
	spoil no-rd 31
	repairs no-rd 0
	is_right no-rd reads=0
}

check "a refresh restores set-up and picture, and stops what should not run" each "$LCDS" at_rest
check "it restores the tone and the time base" each "$LCDS" at_work
check "it restores an HM1623 and its brightness" brightness
check "it arms the watchdog again, without feeding it" each "$WITH_RD" armed
check "it leaves a blank display dark" each "$ALL" stays_blank
check "it never blanks the glass" each "$LCDS" unbroken no_blanking
check "nor an HM1623's" no_blanking led
check "the timer restores all that too" by_timer
check "and the watchdog, without feeding it" watchdog_by_timer
check "without the timer, nothing heals" no_timer
check "an HT1621 counts its wrong cells by read-modify-write" unbroken h1 counts 32
check "so does an HT1622" unbroken h2 counts 64
check "and an HT1623" unbroken h3 counts 96
check "the count is exact after a reset" each "$WITH_RD" counts_after_reset
check "and when frames break off" counts_under_stalls
check "bits without a pin are mended, but not counted" counts_only_cells
check "blanking adds nothing to the count" blank_counts_nothing
check "without RD the cells are mended uncounted" without_rd
check "no chip saw a rule broken" no_faults
finish
