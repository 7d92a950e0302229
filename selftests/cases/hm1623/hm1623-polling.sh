#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# When the HM1623's keys are read and how many bytes, and changes to the keymap.
# config: dtoverlay=hm1623,label=led
# config: dtoverlay=hm1623,label=slow,stb_pin=7,poll_ms=100,k2_ks3=256,k3_ks10=0
# config: dtoverlay=hm1623,label=console,stb_pin=20,clk_pin=21,din_pin=22,k1_ks1=28
# programs: keycode
. ../../guest/lib.sh
. ../../guest/hm1623.sh
. ../../guest/wire.sh

BTN_0=256
BTN_1=257
BTN_2=258
BTN_3=259
KEY_MAX=767

add_on_bus led 5
add_on_bus slow 7
add_three_wire console 20
add_three_wire few 100
add_three_wire middle 110
load hm1623

# grows NAME KEY SECONDS: prints by how much that counter of the chip does.
grows() {
	local before

	before=$(state "$1" "$2")
	sleep "$3"
	echo $(($(state "$1" "$2") - before))
}

# remap NAME SCAN CODE
remap() {
	keycode "$(event_of "$1")" "$2" "$3"
	settle
}

console_listens() {
	between "$(grows console key_reads 0.2)" 8 11 "polls"
	listen console
	tap console 1 1
	events_are 00:KEY_ENTER=1 00:KEY_ENTER=0
}

unbinds_under_the_console() {
	unbind hm1623 "$(device_of console)"
	equals "$(grows console frames 0.2)" 0 "frames"
}

only_refresh() {
	between "$(grows led writes 5.5)" 14 28 "bytes written"
	state_is led key_reads=0
	state_is few key_reads=0
}

tap_and_wait() {
	tap led 1 1
	sleep 6
}

silent_while_closed() {
	refresh_every 0
	silent tap_and_wait
}

until_the_last_close() {
	listen led
	exec 3<"$(event_of led)"
	hang_up
	between "$(grows led key_reads 0.2)" 8 11 "polls"
	exec 3<&-
	silent tap_and_wait
}

default_interval() {
	file_is "$(input_of led)/poll" 20
	file_is "$(input_of led)/min" 1
	file_is "$(input_of led)/max" 10000
	listen led
	between "$(grows led key_reads 1)" 41 51 "polls"
}

interval_parameter() {
	file_is "$(input_of slow)/poll" 100
	listen slow
	between "$(grows slow key_reads 1)" 9 11 "polls"
}

interval_at_run_time() {
	local poll

	poll=$(input_of slow)/poll
	listen slow
	fails_with EINVAL put "$poll" 0
	fails_with EINVAL put "$poll" 10001
	file_is "$poll" 100
	put "$poll" 20
	between "$(grows slow key_reads 0.2)" 8 11 "polls"
}

code_parameters() {
	listen slow
	tap slow 2 3
	tap slow 2 4
	tap slow 3 10
	events_are 12:BTN_0=1 12:BTN_0=0 13:BTN_TRIGGER_HAPPY14=1 13:BTN_TRIGGER_HAPPY14=0
}

# reads NAME BYTES: a poll is one frame, of the command and that many bytes.
reads() {
	local polls

	no_faults "$1"
	chip "$1" clear
	key_state "$1" BTN_0 >/dev/null
	polls=$(state "$1" key_reads)
	state_is "$1" last_key_bytes="$2" frames="$polls" clocks=$((polls * (8 + 8 * $2)))
}

bytes_by_description() {
	reads few 1
	reads middle 3
	reads led 5
}

highest_code() {
	equals "$(keycode "$(event_of middle)" 4)" $KEY_MAX
	press middle 1 5
	equals "$(key_state middle $KEY_MAX)" 1
}

unmapped_keys() {
	listen few
	tap few 2 1
	tap few 1 3
	tap few 3 2
	events_are 21:BTN_1=1 21:BTN_1=0
}

new_code() {
	listen few
	remap few 0x21 $BTN_2
	equals "$(keycode "$(event_of few)" 0x21)" $BTN_2
	tap few 3 2
	remap few 0x21 $BTN_1
	tap few 3 2
	events_are 21:BTN_2=1 21:BTN_2=0 21:BTN_1=1 21:BTN_1=0
}

bytes_follow() {
	local ks scan

	listen few
	for ks in 2 3 4 5 6 7 8 9 10; do
		scan=1$((ks - 1))
		remap few 0x$scan $BTN_3
		state_is few last_key_bytes=$(((ks + 1) / 2))
		tap few 2 $ks
		events_are $scan:BTN_3=1 $scan:BTN_3=0
		remap few 0x$scan 0
		state_is few last_key_bytes=1
	done
}

empty_keymap() {
	listen middle
	remap middle 0x04 0
	release middle 1 5
	equals "$(grows middle frames 0.2)" 0 "frames"
	events >/dev/null
	remap middle 0x20 $BTN_0
	tap middle 3 1
	events_are 20:BTN_0=1 20:BTN_0=0
}

# The input core releases a code that has left the keymap.
changed_while_held() {
	listen few
	press few 1 1
	remap few 0x00 $BTN_2
	release few 1 1
	tap few 1 1
	remap few 0x00 $BTN_0
	events_are 00:BTN_0=1 BTN_0=0 00:BTN_2=1 00:BTN_2=0
}

# Here it does not, since another key still has the code.
moved_while_held() {
	listen few
	press few 1 1
	remap few 0x10 $BTN_0
	remap few 0x00 $BTN_2
	release few 1 1
	remap few 0x00 $BTN_0
	remap few 0x10 0
	events_are 00:BTN_0=1 00:BTN_0=0
}

unmapped_while_held() {
	listen few
	remap few 0x09 $BTN_0
	press few 1 10
	remap few 0x09 0
	release few 1 10
	settle
	events_are 09:BTN_0=1 09:BTN_0=0
	state_is few last_key_bytes=1
}

one_code_twice() {
	listen few
	remap few 0x10 $BTN_0
	press few 1 1
	press few 2 1
	release few 1 1
	release few 2 1
	remap few 0x10 0
	events_are 00:BTN_0=1 10:BTN_0=0
}

bad_changes() {
	local event

	event=$(event_of few)
	fails_with EINVAL keycode "$event" 0x00 $((KEY_MAX + 1))
	fails_with EINVAL keycode "$event" 0x30 $BTN_2
	equals "$(keycode "$event" 0x00)" $BTN_0
	reads few 1
}

# Scan codes 0x0a to 0x0f lie between the rows, where there is no key.
code_without_a_key() {
	remap few 0x0f $BTN_2
	reads few 1
}

write_between_polls() {
	listen led
	say led 1
	settle
	say led 12
	settle
	glass_is led "0600 5B00"
	events_are
}

check "the console holds the device open if a keyboard code is mapped" console_listens
check "unbinding it ends the polls" unbinds_under_the_console
check "a closed device is refreshed, and never polled" only_refresh
check "without the refresh, no line moves" silent_while_closed
check "polling ends with the last close" until_the_last_close
check "it polls every 20 ms by default" default_interval
check "poll_ms sets the interval" interval_parameter
check "so does the input device's poll file" interval_at_run_time
check "the overlay sets a key's code, or takes it away" code_parameters
check "a poll reads only the bytes that the keymap needs" bytes_by_description
check "KEY_MAX itself is a good code" highest_code
check "a key without a code gives no key event" unmapped_keys
check "a code can be changed at run time" new_code
check "the bytes read follow the keymap, up and down" bytes_follow
check "with no code left nothing is read, until there is one" empty_keymap
check "a code changed while its key is held is released, and the new one not pressed" \
	changed_while_held
check "a held key releases the code that it went down with" moved_while_held
check "so does one that has lost its code, in a byte no longer needed" unmapped_while_held
check "a code on two keys is down while either is" one_code_twice
check "a code past KEY_MAX or a scan code past the matrix changes nothing" bad_changes
check "a scan code without a key adds no byte" code_without_a_key
check "a write after a key read reaches RAM" write_between_polls
check "no chip saw a rule broken" no_faults
finish
