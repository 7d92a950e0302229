#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The HM1623's keys, as Debian's evtest reports them.
# config: dtoverlay=hm1623,label=tied
# config: dtoverlay=hm1623,label=repeat,stb_pin=7,autorepeat
# config: dtoverlay=hm1623,label=apart,stb_pin=20,clk_pin=21,din_pin=22,dout_pin=23
. ../../guest/lib.sh
. ../../guest/hm1623.sh

HAPPY=BTN_TRIGGER_HAPPY

add_on_bus tied 5
add_on_bus repeat 7
add_four_wire apart 20
add_four_wire steady 100
load hm1623

# each_key COMMAND...: runs it with K and KS of all 30 keys.
each_key() {
	local k ks

	for k in 1 2 3; do
		for ks in 1 2 3 4 5 6 7 8 9 10; do
			"$@" $k $ks
		done
	done
}

# event VALUE K KS: prints what the overlay's keymap makes of that key.
event() {
	printf '%02x:%s=%d\n' $((16 * ($2 - 1) + $3 - 1)) $HAPPY$((10 * ($2 - 1) + $3)) "$1"
}

stroke() {
	event 1 "$@"
	event 0 "$@"
}

# still_works NAME: a key in the first byte and one in the last.
still_works() {
	tap "$1" 1 1
	tap "$1" 3 10
	events_are 00:${HAPPY}1=1 00:${HAPPY}1=0 29:${HAPPY}30=1 29:${HAPPY}30=0
}

identity() {
	listen tied
	grep -qx 'Input device name: "hm1623-keypad"' "$EVTEST_OUT"
	equals "$(grep -c "Event code .*($HAPPY" "$EVTEST_OUT")" 30 "keys"
	file_is "$(input_of tied)/phys" tied
	file_is "$(input_of apart)/phys" apart
}

pulled_up() {
	grep -qE '^13 1 (in|out) 1 up$' "$SIM/lines"
	grep -qx '23 1 in 1 up' "$SIM/lines"
}

# shellcheck disable=SC2046 # a word for each event
all_keys() {
	listen "$1"
	each_key tap "$1"
	events_are $(each_key stroke)
	no_faults "$1"
}

# shellcheck disable=SC2046
all_at_once() {
	listen "$1"
	each_key chip "$1" press
	settle
	each_key chip "$1" release
	settle
	chord_is $(each_key stroke)
	equals "$(counter "$1" discarded_scans)" 0 "discarded scans"
}

rolling_chord() {
	listen tied
	press tied 1 1
	press tied 2 1
	press tied 1 9
	release tied 1 1
	events_are 00:${HAPPY}1=1 10:${HAPPY}11=1 08:${HAPPY}9=1 00:${HAPPY}1=0
	chip tied release 2 1
	chip tied release 1 9
	press tied 3 4
	release tied 3 4
	chord_is 10:${HAPPY}11=0 08:${HAPPY}9=0 23:${HAPPY}24=1 23:${HAPPY}24=0
}

own_keys_only() {
	exec 3<"$(event_of repeat)"
	listen tied
	tap repeat 2 2
	events_are
	still_works tied
}

no_autorepeat() {
	listen tied
	press tied 2 5
	sleep 0.5
	release tied 2 5
	events_are 14:${HAPPY}15=1 14:${HAPPY}15=0
}

autorepeat() {
	local got

	listen repeat
	press repeat 2 5
	sleep 0.5
	release repeat 2 5
	sleep 0.1
	got=$(events)
	equals "$(echo "$got" | uniq | xargs)" "14:${HAPPY}15=1 ${HAPPY}15=2 14:${HAPPY}15=0"
	# The input core starts after 250 ms, and repeats every 33.
	between "$(echo "$got" | grep -c =2)" 6 11 repeats
}

bounce_shows() {
	local got

	listen tied
	chip tied bounce 1 1 200
	chip tied press 1 1
	sleep 0.25
	got=$(events | cut -d= -f2 | tr -d '\n')
	release tied 1 1
	echo "$got" | grep -qxE '(10){3,}1' || fail "values: $got"
	events_are 00:${HAPPY}1=0
}

# bouncing press|release VALUE
bouncing() {
	chip steady bounce 1 1 300
	chip steady "$1" 1 1
	sleep 0.34
	events_are
	sleep 0.14
	events_are "00:BTN_0=$2"
}

bounce_is_hidden() {
	listen steady
	bouncing press 1
	bouncing release 0
}

glitch_is_hidden() {
	listen steady
	tap steady 1 1
	sleep 0.2
	events_are
}

debounce_is_per_key() {
	listen steady
	chip steady bounce 1 1 400
	chip steady press 2 1
	sleep 0.17
	chip steady release 2 1
	sleep 0.4
	events_are 10:BTN_1=1 10:BTN_1=0
}

held_at_open() {
	press tied 3 2
	equals "$(key_state tied ${HAPPY}22)" 1 "at the first open"
	equals "$(key_state tied ${HAPPY}22)" 1 "at the second"
	equals "$(key_state tied ${HAPPY}21)" 0 "its neighbour"
	listen tied
	settle
	release tied 3 2
	events_are 21:${HAPPY}22=1 21:${HAPPY}22=0
}

released_while_closed() {
	listen tied
	press tied 3 2
	hang_up
	release tied 3 2
	tap tied 1 5
	listen tied
	settle
	events_are
	equals "$(key_state tied ${HAPPY}22)" 0
}

held_through_inhibit() {
	listen tied
	press tied 1 2
	put "$(input_of tied)/inhibited" 1
	settle
	put "$(input_of tied)/inhibited" 0
	settle
	release tied 1 2
	equals "$(events | cut -d= -f2 | xargs)" "1 0 1 0" "values"
}

absent() {
	local discarded

	listen "$1"
	log_clear
	discarded=$(counter "$1" discarded_scans)
	chip "$1" absent 1
	sleep 1
	chip "$1" absent 0
	between $(($(counter "$1" discarded_scans) - discarded)) 40 52 "discarded scans"
	not grep '^Event:' "$EVTEST_OUT"
	log_count "hm1623" 1
	still_works "$1"
}

loose_contact() {
	listen tied
	log_clear
	for _ in 1 2 3; do
		chip tied absent 1
		sleep 0.15
		chip tied absent 0
		settle
	done
	events_are
	log_lacks hm1623
}

lost_while_held() {
	listen tied
	press tied 2 2
	chip tied absent 1
	settle
	chip tied absent 0
	settle
	events_are 11:${HAPPY}12=1
	chip tied absent 1
	sleep 0.2
	events_are 11:${HAPPY}12=0
	chip tied absent 0
	settle
	release tied 2 2
	events_are 11:${HAPPY}12=1 11:${HAPPY}12=0
}

# With DOUT inverted the byte is 0xFE, which would pass for the other key.
high_bits() {
	press steady 1 1
	sim invert 103
	listen steady
	sleep 0.2
	hang_up
	sim invert 103 0
	release steady 1 1
	events_are
}

while_dark() {
	say tied 42
	listen tied
	put "$DISPLAYS/tied/blank" 1
	still_works tied
	glass_is tied 0
	put "$DISPLAYS/tied/blank" 0
	dim tied 0 on=0
	still_works tied
	dim tied 8 on=1
	glass_is tied "6600 5B00"
}

# The seven digits that a scroll through "0123456789 " can show.
scroll_is_right() {
	local round=3F0006005B004F0066006D007D0007007F006F000000 ram

	ram=$(cat "$SIM/tied/ram")
	case $round$round in *"$ram"*) ;; *) fail "no step of the scroll: $ram" ;; esac
}

while_scrolling() {
	local before

	listen tied
	put "$DISPLAYS/tied/scroll_step_ms" 30
	say tied 0123456789
	before=$(state tied glass_changes)
	for _ in 1 2 3; do
		still_works tied
		# A look at the RAM can fall inside a frame.
		wait_for 1 scroll_is_right
	done
	between $(($(state tied glass_changes) - before)) 10 30 "steps"
	say tied ""
}

flood() {
	while [ -e /tmp/flooding ]; do
		say "$1" 8.8.8.8.8.8.8.
		say "$1" 1234567
	done
}

while_flooded() {
	local flooder before

	listen tied
	before=$(state tied glass_changes)
	touch /tmp/flooding
	flood tied &
	flooder=$!
	tap tied 3 10
	rm /tmp/flooding
	wait $flooder
	events_are 29:${HAPPY}30=1 29:${HAPPY}30=0
	between $(($(state tied glass_changes) - before)) 20 1000 "writes"
	glass_is tied "0600 5B00 4F00 6600 6D00 7D00 0700"
}

check "the device has its name, its phys and 30 keys" identity
check "the overlay pulls the key line up, in both wirings" pulled_up
check "each of the 30 keys, with DIN and DOUT tied" all_keys tied
check "each of the 30 keys, with DIN and DOUT apart" all_keys apart
check "all keys at once, tied" all_at_once tied
check "all keys at once, apart" all_at_once apart
check "the keys of a chord come and go independently" rolling_chord
check "a chip on the same bus has its own keys" own_keys_only
check "a held key does not repeat by default" no_autorepeat
check "with autorepeat it does, until its release" autorepeat
check "without debounce a bounce shows, and ends in the true state" bounce_shows
check "with debounce a bouncing key gives one press and one release" bounce_is_hidden
check "with debounce a short contact gives nothing" glitch_is_hidden
check "a bouncing key does not delay another" debounce_is_per_key
check "a key held at open is down at once" held_at_open
check "what happened while closed is not replayed" released_while_closed
check "a key held through an inhibit is down again after it" held_through_inhibit
check "an absent chip gives no event and one warning, tied" absent tied
check "an absent chip gives no event and one warning, apart" absent apart
check "a loose contact adds nothing to the log" loose_contact
check "a held key outlasts a bad scan, but not the loss of the chip" lost_while_held
check "a scan with bits 6 and 7 set is discarded, whatever the rest" high_bits
check "keys work while blank and at brightness 0" while_dark
check "keys work while text scrolls, and the picture stays right" while_scrolling
check "keys work under a flood of writes, and the picture stays right" while_flooded
check "no chip saw a rule broken" no_faults
finish
