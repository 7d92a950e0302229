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

BUS=hm1623-bus@6
MODES="allowed: 4 of 14, 5 of 13, 6 of 12, 7 of 11"
MATRIX="allowed: rows 0 to 2, columns 0 to 9"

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

# The driver core adds a line of its own to each failed probe.
nothing_else_is_logged() {
	equals "$(log | grep hm1623 | grep -vcE 'probe (with|of) .* failed with error')" 34 "lines"
}

check "no pin has moved" no_pin_moved
check "no device and no line is left behind" nothing_is_left
while read -r node pattern <&3; do
	check "$node" refused "$node" "$pattern"
done 3<<END
no-stb			stb-gpios is missing
no-clk			clk-gpios is missing
no-din			din-gpios is missing
bus-no-clk		clk-gpios is missing
dout-is-din		dout-gpios is pin 102, which is in use
stb-is-clk		stb-gpios is pin 101, which is in use
fits-not-5		.*hmsemi,grids.* 5 grids of 14 segments; $MODES
fits-not-6		.*hmsemi,grids.* 6 grids of 13 segments; $MODES
fits-not-7		.*hmsemi,grids.* 7 grids of 12 segments; $MODES
transposed		.*hmsemi,grids.* 7 grids of 12 segments; $MODES
no-such-grid		reg .*<7 0>; allowed: GRID 0 to 6, SEG 0 to 13
no-such-seg		reg .*<0 14>; allowed: GRID 0 to 6, SEG 0 to 13
seg-not-in-mode		reg .*<0 12>; allowed: GRID 0 to 5, SEG 0 to 11
$BUS/display@2		segments .*<4 0>; allowed: GRID 0 to 3, SEG 0 to 13
grids-0			hmsemi,grids is 0; allowed: 4 to 7
grids-3			hmsemi,grids is 3; allowed: 4 to 7
$BUS/display@1		hmsemi,grids is 8; allowed: 4 to 7
code-768		linux,keymap .* 768; allowed: .*KEY_MAX
code-65535		linux,keymap .* 65535; allowed: .*KEY_MAX
$BUS/display@4		linux,keymap .* 768; allowed: .*KEY_MAX
row-3			linux,keymap .*row 3, column 0; $MATRIX
column-10		linux,keymap .*row 0, column 10; $MATRIX
key-twice		linux,keymap .*row 1, column 2; $MATRIX, each key once
keys-0			linux,keymap has 0 keys; allowed: 1 to 30
keys-31			linux,keymap has 31 keys; allowed: 1 to 30
keys-odd		linux,keymap is not
$BUS/display@5		poll-interval is 0; allowed: 1 to 10000
debounce		debounce-delay-ms is 10001; allowed: 0 to 10000
$BUS/display@7		write-clock-hz is 1000001; allowed: 1000 to 1000000
write-slow		write-clock-hz is 999; allowed: 1000 to 1000000
read-fast		read-clock-hz is 1000001; allowed: 1000 to 1000000
$BUS/display@40		dout-gpios .*bus node
$BUS/display@3		default-brightness is 9; allowed: 0 to 8
$BUS/display@8		default-message is "42"; .*digits
END
check "the 34 wrong nodes got 34 lines" nothing_else_is_logged
finish
