#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A wrong description of an HM1623 gets one line in the log, and moves no pin.
# config: dtoverlay=hm1623,label=a,stb_pin=1,grids=8
# config: dtoverlay=hm1623,label=b,stb_pin=2,grids=4,digits=5
# config: dtoverlay=hm1623,label=c,stb_pin=3,brightness=9
# config: dtoverlay=hm1623,label=d,stb_pin=4,k3_ks10=768
# config: dtoverlay=hm1623,label=e,stb_pin=5,poll_ms=0
# config: dtoverlay=hm1623,label=f,stb_pin=7,write_hz=1000001
# config: dtoverlay=hm1623,label=g,stb_pin=8,digits=0,message=42
# cpus: 1
. ../../guest/lib.sh
. ../../guest/hm1623.sh

BUS=/hm1623-bus@6

add_three_wire wrong 100
add_on_bus shared 5
load hm1623

no_pin_moved() {
	file_is "$SIM/edges" 0
	equals "$(awk '$3 == "out"' "$SIM/lines")" "" "outputs"
}

nothing_is_left() {
	equals "$(ls "$DISPLAYS")" "" "displays"
	equals "$(ls /sys/class/leds)" "" "LEDs"
	not grep hm1623-keypad /proc/bus/input/devices
	equals "$(awk '$2 { print $1 }' "$SIM/lines" | xargs)" "6 13" "lines held, the bus's"
}

# refused NODE REGEX: one line names that node or a child, and goes on like this.
refused() {
	log_count ": $1[/:]" 1
	log_has "^hm1623.*: $1(/[^ ]*)?: $2"
}

# The driver core adds a line of its own to each failed probe.
nothing_else_is_logged() {
	equals "$(log | grep hm1623 | grep -vcE 'probe (with|of) .* failed with error')" 34 "lines"
}

missing_lines() {
	refused /no-stb "stb-gpios is missing"
	refused /no-clk "clk-gpios is missing"
	refused /no-din "din-gpios is missing"
	refused /bus-no-clk "clk-gpios is missing"
}

one_pin_twice() {
	refused /dout-is-din "dout-gpios is pin 102, which is in use"
	refused /stb-is-clk "stb-gpios is pin 101, which is in use"
}

no_mode_fits() {
	local modes="allowed: 4 of 14, 5 of 13, 6 of 12, 7 of 11"

	refused /fits-not-5 ".*hmsemi,grids.* 5 grids of 14 segments; $modes"
	refused /fits-not-6 ".*hmsemi,grids.* 6 grids of 13 segments; $modes"
	refused /fits-not-7 ".*hmsemi,grids.* 7 grids of 12 segments; $modes"
	refused /transposed ".*hmsemi,grids.* 7 grids of 12 segments; $modes"
}

no_such_cell() {
	refused /no-such-grid "reg .*<7 0>; allowed: GRID 0 to 6, SEG 0 to 13"
	refused /no-such-seg "reg .*<0 14>; allowed: GRID 0 to 6, SEG 0 to 13"
}

cell_not_in_mode() {
	refused /seg-not-in-mode "reg .*<0 12>; allowed: GRID 0 to 5, SEG 0 to 11"
	refused $BUS/display@2 "segments .*<4 0>; allowed: GRID 0 to 3, SEG 0 to 13"
}

no_such_mode() {
	refused /grids-0 "hmsemi,grids is 0; allowed: 4 to 7"
	refused /grids-3 "hmsemi,grids is 3; allowed: 4 to 7"
	refused $BUS/display@1 "hmsemi,grids is 8; allowed: 4 to 7"
}

code_too_high() {
	refused /code-768 "linux,keymap .* 768; allowed: .*KEY_MAX"
	refused /code-65535 "linux,keymap .* 65535; allowed: .*KEY_MAX"
	refused $BUS/display@4 "linux,keymap .* 768; allowed: .*KEY_MAX"
}

no_such_key() {
	local matrix="allowed: rows 0 to 2, columns 0 to 9"

	refused /row-3 "linux,keymap .*row 3, column 0; $matrix"
	refused /column-10 "linux,keymap .*row 0, column 10; $matrix"
	refused /key-twice "linux,keymap .*row 1, column 2; $matrix, each key once"
}

keymap_size() {
	refused /keys-0 "linux,keymap has 0 keys; allowed: 1 to 30"
	refused /keys-31 "linux,keymap has 31 keys; allowed: 1 to 30"
	refused /keys-odd "linux,keymap is not"
}

key_times() {
	refused $BUS/display@5 "poll-interval is 0; allowed: 1 to 10000"
	refused /debounce "debounce-delay-ms is 10001; allowed: 0 to 10000"
}

clocks() {
	refused $BUS/display@7 "write-clock-hz is 1000001; allowed: 1000 to 1000000"
	refused /write-slow "write-clock-hz is 999; allowed: 1000 to 1000000"
	refused /read-fast "read-clock-hz is 1000001; allowed: 1000 to 1000000"
}

check "no pin has moved" no_pin_moved
check "no device and no line is left behind" nothing_is_left
check "a missing line" missing_lines
check "one pin for two lines" one_pin_twice
check "a shared line in a child of the bus" refused $BUS/display@40 "dout-gpios .*bus node"
check "cells that no grid mode holds" no_mode_fits
check "a cell that the chip lacks" no_such_cell
check "a cell that the given mode lacks" cell_not_in_mode
check "a mode that the chip lacks" no_such_mode
check "brightness 9" refused $BUS/display@3 "default-brightness is 9; allowed: 0 to 8"
check "a message without digits" refused $BUS/display@8 'default-message is "42"; .*digits'
check "a key code past KEY_MAX" code_too_high
check "a key outside the matrix, or given twice" no_such_key
check "a keymap of 0 or 31 keys, or of odd bytes" keymap_size
check "a poll interval or debounce out of range" key_times
check "a clock out of range" clocks
check "the 34 wrong nodes got 34 lines" nothing_else_is_logged
finish
