#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The MAX7219: luma's digits, chains, shared lines, upsets, and that LOAD never rises out of turn.
# config: dtoverlay=max7219,label=one
# config: dtoverlay=max7219,label=two,cs_pin=7,modules=2,far_left,retain
# config: dtoverlay=max7219,label=four,cs_pin=5,modules=4
# config: dtoverlay=max7219,label=short,cs_pin=6,digits=2
# config: dtoverlay=max7219,label=wrong,cs_pin=4,write_hz=1
# cmdline: isolcpus=1-3
# programs: segctl
# ends: poweroff
# console: shutdown one .* on=0 test=0
# console: shutdown two .* on=1 test=0
# console-lacks: (shutdown|suspend) .* faults=[1-9]
. ../../guest/lib.sh
. ../../guest/hm1623.sh
. ../../guest/wire.sh

sim add one max7219 cs=8 clk=11 din=10
sim add two max7219x2 cs=7 clk=11 din=10
sim add four max7219x4 cs=5 clk=11 din=10
sim add short max7221 cs=6 clk=11 din=10
sim add wrong max7219 cs=4 clk=11 din=10
chip one set 15 1
chip two set 9 255
load max7219
refresh_every 0

SET_UP="on=1 test=0 decode=0 scan_limit=7 intensity=7"

# like_luma NAME TEXT BYTE...: the registers that luma leaves, from the one that it sends first.
like_luma() {
	local name="$1"

	say "$name" "$2"
	shift 2
	glass_is "$name" "$(printf '%s\n' "$@" | tac)"
}

# luma has a font of its own for some letters, and takes a digit for a colon.
digits() {
	like_luma one 12345678 30 6d 79 33 5b 5f 70 7f
	like_luma one 90 7b 7e 00 00 00 00 00 00
	like_luma one HELLO 37 4f 0e 0e 7e 00 00 00
	like_luma one -3.14159 01 f9 30 33 30 5b 7b 00
	like_luma one "     -42" 00 00 00 00 00 01 33 6d
	like_luma one 1.2.3.4.5.6.7.8. b0 ed f9 b3 db df f0 ff
	like_luma one .5 80 5b 00 00 00 00 00 00
	like_luma one 1..2 b0 80 6d 00 00 00 00 00
	like_luma one 1,5 b0 5b 00 00 00 00 00 00
	like_luma one 12-59-00 30 6d 01 5b 7b 01 7e 7e
	like_luma one 21.5°C 6d b0 5b 63 4e 00 00 00
	like_luma one AbCdEF 77 1f 4e 3d 4f 47 00 00
	like_luma two 0123456789AbCdEF 7e 30 6d 79 33 5b 5f 70 7f 7b 77 1f 4e 3d 4f 47
	like_luma two 1234567.89 30 6d 79 33 5b 5f f0 7f 7b 00 00 00 00 00 00 00
	like_luma two 12345678.9 30 6d 79 33 5b 5f 70 ff 7b 00 00 00 00 00 00 00
}

# shellcheck disable=SC2086 # several words
set_up() {
	local name

	for name in one two four short; do
		state_is $name $SET_UP
		chip $name scramble
		chip $name set 15 1
		put "$DISPLAYS/$name/refresh" 1
		state_is $name $SET_UP
		glass_is $name "$(hex "$DISPLAYS/$name/ram")"
	done
	no_faults
}

chain() {
	local zeros

	zeros=$(zeros 32)
	say one 12345678
	costs one 1 16 say one 12345679
	say four "$zeros"
	equals "$(wc -w <"$DISPLAYS/four/segments")" 32 positions
	costs four 1 64 say four "1${zeros#0}"
	glass_is four "$(printf '7E%.0s' $(seq 7)) 30 $(printf '7E%.0s' $(seq 24))"
	costs four 1 64 say four "$(printf %s 00000000 01000000 00100000 00000001)"
	writes_back one four
}

brightness() {
	say one 1
	dim one 16 intensity=15 on=1
	dim one 1 intensity=0 on=1
	chip one set 15 1
	dim one 0 on=0 test=0
	dim one 8 intensity=7 on=1
}

# On an expander that fails, a frame can break off anywhere.
after_an_error() {
	sim fail-io 1
	fails_with EIO say one 42
	sim fail-io 0
	line_is 8 1 out 0 none
	say two 7
	wait_for glass_is one "00 00 00 00 00 00 6d 33"
	no_faults
}

# A pin that is let go may return to its pull-up.
failed_probe() {
	local device bus

	device=$(device_of one)
	bus=${device%/*}
	unbind max7219-bus "$bus"
	put /sys/bus/platform/drivers_autoprobe 0
	bind max7219-bus "$bus"
	# Its own LOAD takes two requests, and then come those of its neighbours.
	sim fail-request 3
	attempt bind max7219 "$device" 2>/dev/null
	grep "^8 " "$SIM/lines" >/tmp/load

	put /sys/bus/platform/drivers_autoprobe 1
	unbind max7219-bus "$bus"
	bind max7219-bus "$bus"
	refresh_every 0
	file_is /tmp/load "8 1 out 0 none"
}

neighbours() {
	local device

	line_is 4 1 out 0 none
	state_is wrong commands=0 writes=0
	device=$(device_of one)
	unbind max7219 "$device"
	say two 88888888
	state_is one on=0
	bind max7219 "$device"
	say one 1
	glass_is one "00 00 00 00 00 00 00 30"
	no_faults
}

suspend() {
	put /sys/power/pm_test platform
	put /sys/module/suspend/parameters/pm_test_delay 0
	put /sys/power/state freeze
	log_count "suspend (one|two|four|short) .* on=0 test=0" 4
	glass_is one "00 00 00 00 00 00 00 30"
}

tool() {
	segctl text four 1.5
	equals "$(segctl segments four | cut -c1-9)" "06. 6d 00"
	segctl doctor four | grep "has its max7219 on GPIO CS 5, CLK 11, DIN 10"
	segctl cycle one text:42 &
	wait_for glass_is one "00 00 00 00 00 00 6d 33"
	kill $!
	wait
}

check "our texts leave the digits that luma leaves" digits
check "probe and each refresh end display test and decoding, and scan all digits" set_up
check "a digit is one word for each chip, and a frame serves every chip" chain
check "brightness has 16 steps, and 0 ends display test too" brightness
check "LOAD stays low after an error, until a frame of no-ops" after_an_error
check "and after a probe that fails" failed_probe
check "a chip without a driver obeys none of its neighbours' frames" neighbours
check "it is dark in a suspend, and back afterwards" suspend
check "segctl knows it" tool
check "no chip saw a rule broken" no_faults
finish_with poweroff -f
