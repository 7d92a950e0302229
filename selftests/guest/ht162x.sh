# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# For the cases on the tone, the time base, the watchdog and power. They give a
# display and its simulated chip the same NAME.

SND_BELL=1
SND_TONE=2

# add_lcd NAME VARIANT CS [OPTION]...: on the overlays' default bus, with IRQ on line CS + 100.
add_lcd() {
	local name="$1" variant="$2" cs="$3"

	shift 3
	sim add "$name" "$variant" "cs=$cs" wr=27 data=22 "irq=$((cs + 100))" "$@"
	# The emulator runs the CPUs in turn, which holds up the one that clocks.
	chip "$name" tolerant 1
}

# add_variants [OPTION]...: h1, h2 and h3, on CS 31 to 33.
# shellcheck disable=SC2120 # the options are optional
add_variants() {
	local n

	for n in 1 2 3; do
		add_lcd h$n ht162$n 3$n "$@"
	done
}

# no_refresh: a refresh would mend what a check looks for, and it is slow to emulate.
no_refresh() {
	refresh_every 0
}

# each "NAME..." COMMAND [ARGUMENT]...: runs COMMAND NAME [ARGUMENT]... for each.
each() {
	local names="$1" command="$2" name

	shift 2
	for name in $names; do
		"$command" "$name" "$@"
	done
}

# zero_counters NAME: the simulator would forget the faults with them.
zero_counters() {
	no_faults "$1"
	chip "$1" clear
}

# set_file NAME FILE VALUE
set_file() {
	put "$DISPLAYS/$1/$2" "$3"
}

# send_sound EVENT-DEVICE CODE VALUE: one struct input_event of type EV_SND.
send_sound() {
	put_hex "$1" "$(printf '%032x1200%02x00%02x%02x%02x%02x' 0 "$2" \
		$(($3 & 255)) $(($3 >> 8 & 255)) $(($3 >> 16 & 255)) $(($3 >> 24 & 255)))"
}

# bell NAME VALUE, tone NAME HZ: the chip gets these a moment later.
bell() {
	send_sound "$(event_of "$1")" $SND_BELL "$2"
}

tone() {
	send_sound "$(event_of "$1")" $SND_TONE "$2"
}

# sounds NAME HZ: once the work that an event has queued is done. 0 is silence.
sounds() {
	sleep 0.1
	state_is "$1" "tone=$2"
}

# pwm_set NAME FILE VALUE [FILE VALUE]...: exports the channel if need be.
pwm_set() {
	local chip

	chip=$(pwm_of "$1")
	shift
	[ -e "$chip/pwm0" ] || put "$chip/export" 0
	while [ $# -gt 0 ]; do
		put "$chip/pwm0/$1" "$2" || return
		shift 2
	done
}

pwm_free() {
	put "$(pwm_of "$1")/unexport" 0
}

# feed NAME: starts its watchdog if need be, and leaves it running unattended.
feed() {
	put "$(watchdog_of "$1")" ""
}

# disarm NAME: a magic close.
disarm() {
	printf V >"$(watchdog_of "$1")"
}

# watchdog_file NAME FILE: prints the path of a file in /sys/class/watchdog.
watchdog_file() {
	echo "$DISPLAYS/$1"/device/watchdog/watchdog*/"$2"
}

is_armed() {
	state_is "$1" oscillator=1 test=0 wdt=1 timer=0 irq_en=1 rate=1 irq=0
}

# is_idle NAME: nothing but perhaps the display is at work.
is_idle() {
	state_is "$1" tone=0 timer=0 wdt=0 irq=0
}

# bitten NAME NUMBER: the driver has run the action that often since log_clear.
bitten() {
	local device

	device=$(device_of "$1")
	log_count "${device##*/}: watchdog expired" "$2"
}

# trial NAME TIMEOUT TRAFFIC: starts wdt-trial. Then "wait", and ask for the verdict.
trial() {
	wdt-trial "$(watchdog_of "$1")" "$@" >"/tmp/$1.trial" 2>&1 &
}

# timely NAME TIMEOUT WRITES: the action ran in time, and after at least so many writes.
timely() {
	local fed told writes pin

	read -r fed told writes <"/tmp/$1.trial"
	case $fed in [0-9]*) ;; *) fail "$(cat "/tmp/$1.trial")" ;; esac
	pin=$((($(state "$1" last_bite_ns) - fed) / 1000000 - $2 * 1000))
	told=$(((told - fed) / 1000000 - $2 * 1000))
	echo "$1: IRQ fell $pin ms after the timeout, and the action ran at $told ms; $writes writes"
	between "$pin" 0 7000 "lateness of the pin"
	between "$told" "$pin" 7000 "lateness of the action"
	[ "$writes" -ge "$3" ] || fail "only $writes writes"
	state_is "$1" faults=0 wdt=0 irq=0
}

# verdict NAME TIMEOUT WRITES: the same, and the pin fell only for that one bite.
verdict() {
	timely "$@"
	state_is "$1" bites=1
}
