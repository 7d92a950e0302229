#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The HM1623's wire keeps every limit, at each clock and on each kind of GPIO controller.
# config: dtoverlay=hm1623,label=tied
# config: dtoverlay=hm1623,label=tied_fast,stb_pin=7,write_hz=1000000,read_hz=1000000
# config: dtoverlay=hm1623,label=mixed,stb_pin=8,write_hz=100000,read_hz=25000
# config: dtoverlay=hm1623,label=apart,stb_pin=20,clk_pin=21,din_pin=22,dout_pin=23
# config: dtoverlay=hm1623,label=apart_fast,stb_pin=24,clk_pin=21,din_pin=22
# config: dtparam=write_hz=1000000,read_hz=1000000
# cpus: 1
. ../../guest/lib.sh
. ../../guest/hm1623.sh
. ../../guest/wire.sh

HAPPY=BTN_TRIGGER_HAPPY
FAST_STB=7
CLK=6
DIN=13

# start SETTING...: a new board, so that probe too runs under these simulator commands.
start() {
	local setting

	add_on_bus tied 5
	add_on_bus tied_fast 7
	add_on_bus mixed 8
	add_four_wire apart 20
	sim add apart_fast hm1623 stb=24 clk=21 din=22 dout=23
	add_four_wire inverted 100
	for setting in "invert 100" "invert 101" "invert 102" "invert 103" "$@"; do
		sim "$setting"
	done
	load hm1623
}

# restart CAN_SLEEP SETTING...
restart() {
	rmmod hm1623 segdisp_sim
	load segdisp_sim can_sleep="$1"
	shift
	start "$@"
}

write_phase() {
	shortest_phase "$CLK 1 256" put "$DISPLAYS/$1/refresh" 1
}

# The five bytes, which follow the 16 edges of the command
read_phase() {
	shortest_phase "$CLK 17 96" key_state "$1" ${HAPPY}1
}

# clock write_phase|read_phase DEFAULT_NS MIXED_NS MIXED_EXCESS_NS
# Half of a phase may go on setting its edge, unless that would leave less than the chip needs.
clock() {
	local fast

	# This is 400 ns and an edge, which on some kernels takes over half of the default phase.
	fast=$("$1" tied_fast)
	between "$fast" 500 2500 "phase at 1 MHz"
	between "$("$1" tied)" "$2" $(($2 / 2 + fast)) "default phase"
	between "$("$1" mixed)" "$3" $(($3 + $4)) "slow phase"
}

# shortest FROM TO: prints the least time in the trace from one change to the next other.
# A change is written as in a VCD: the level, "g" and the line.
shortest() {
	awk -v from="$1" -v to="$2" '
		/^#/ { now = substr($0, 2) + 0 }
		$0 == to && since && (!least || now - since < least) { least = now - since }
		$0 == from { since = now }
		END { print least }' "$SIM/vcd"
}

# An emulated GPIO takes about as long as these waits, so the model would not miss them.
# Here its time is taken off, give or take a few ticks of the clock.
short_waits() {
	local gpio

	gpio=$(($(write_phase tied_fast) - 500 - 150))
	between $(($(shortest 1g$CLK 1g$FAST_STB) - gpio)) 1000 3000 "last clock to STB"
	between $(($(shortest 1g$FAST_STB 0g$FAST_STB) - gpio)) 1000 3000 "STB high"

	# The command ends in a 0, so DIN rises when it is released, before edge 17.
	read_phase tied_fast >/dev/null
	between "$(awk -v clk="g$CLK" -v released="1g$DIN" -v gpio=$gpio '
		/^#/ { now = substr($0, 2) + 0 }
		$0 == released { since = now }
		now && substr($0, 2) == clk && ++edge == 17 { print now - since - gpio }
		' "$SIM/vcd")" 2000 4000 "wait for key data"
}

# Each kind of frame, with writes and reads following each other.
works() {
	local picture=5505AA020F07F000C3043C039906

	listen "$1"
	chip "$1" press 3 10
	put_hex "$DISPLAYS/$1/ram" $picture
	settle
	dim "$1" 4 on=1 duty=10
	tap "$1" 1 1
	put "$DISPLAYS/$1/refresh" 1
	release "$1" 3 10
	events_are 29:${HAPPY}30=1 00:${HAPPY}1=1 00:${HAPPY}1=0 29:${HAPPY}30=0
	hang_up
	glass_is "$1" $picture
	no_faults "$1"
	equals "$(counter "$1" discarded_scans)" 0 "discarded scans"
}

# wirings WHERE
wirings() {
	check "$1: default clocks, tied" works tied
	check "$1: default clocks, apart" works apart
	check "$1: 1 MHz, tied" works tied_fast
	check "$1: 1 MHz, apart" works apart_fast
	check "$1: inverting level shifters" works inverted
	check "$1: no chip saw a rule broken" no_faults
}

# The HT162x's limit on a phase is not this chip's.
stalls_are_harmless() {
	local frames

	say tied 8888888
	frames=$(state tied frames)
	sim stall 20 500 before
	say tied 7654321
	equals $(($(state tied frames) - frames)) 2 "frames"
	glass_is tied "0700 7D00 6D00 6600 4F00 5B00 0600"
	equals "$(counter tied overruns)" 0 "overruns"
}

start
check "writes are at 500 kHz, or at each chip's write_hz" clock write_phase 1000 5000 500
# A poll sleeps through so long a phase, and wakes a little late.
check "reads are at 250 kHz, or at each chip's read_hz" clock read_phase 2000 20000 8000
check "the waits around STB and before key data hold on any host" short_waits
check "a stall does not end a frame" stalls_are_harmless
wirings "instant GPIOs"

restart 0 "posted 1"
wirings "posted writes"

restart 1
wirings "a sleeping controller"
check "nothing was warned of" log_lacks ^hm1623
finish
