#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The wire of a TM1637 and a TM1640: fast lines, slow ones, and none; and refused descriptions.
# config: dtoverlay=tm1637,label=fast,keys,write_hz=250000,read_hz=200000
# config: dtoverlay=tm1637,label=slow,keys,clk_pin=30,dio_pin=31
# config: dtoverlay=tm1637,label=late,keys,clk_pin=32,dio_pin=33,message=12:59
# config: dtoverlay=tm1637,label=shifted,clk_pin=34,dio_pin=35,message=12:59
# config: dtoverlay=tm1637,label=hasty,keys,clk_pin=36,dio_pin=37,read_hz=10000
# config: dtoverlay=tm1637,label=crawl,clk_pin=38,dio_pin=39,write_hz=1000
# config: dtoverlay=tm1640,label=long,clk_pin=40,dio_pin=41,write_hz=1000000
# cpus: 1
# programs: segctl
. ../../guest/lib.sh
. ../../guest/hm1623.sh
. ../../guest/wire.sh

SLOW=rise=120000
sim add fast tm1637 clk=23 dio=24
sim add slow tm1637 clk=30 dio=31 $SLOW
sim add shifted tm1637 clk=34 dio=35
sim add hasty tm1637 clk=36 dio=37 $SLOW
sim add crawl tm1637 clk=38 dio=39 $SLOW
sim add long tm1640 clk=40 dio=41
chip shifted mute 1
load hm1623
refresh_every 0

refusals() {
	refused strobe "stb-gpios is no line of a tm1637"
	refused din "din-gpios is no line of a tm1640; its data line is dio-gpios"
	refused dio "dio-gpios is no line of a tm1638; its data line is din-gpios"
	refused no-dio "dio-gpios is missing"
	refused seg11 "reg has cell <0 10>; allowed: GRID 0 to 6, SEG 0 to 9 and 11 to 13$"
	refused seg6 "reg has cell <0 5>; allowed: GRID 0 to 6, SEG 0 to 4 and 11 to 13$"
	refused seg9 "reg has cell <0 8>; allowed: GRID 0 to 5, SEG 0 to 7$"
	refused mode "hmsemi,grids is 4; allowed: 8 to 8"
	refused mode3 "hmsemi,grids is 7; allowed: 4 to 6"
	refused k3 "linux,keymap has row 2, column 0; allowed: rows 0 to 1, columns 0 to 9"
	refused k1 "linux,keymap has row 0, column 0; allowed: rows 1 to 1, columns 0 to 4"
	refused ks9 "linux,keymap has row 0, column 8; allowed: rows 0 to 1, columns 0 to 7"
	refused no-keys "linux,keymap is given, but a tm1640 has no keys"
	refused write "write-clock-hz is 250001; allowed: 1000 to 250000"
	refused read "read-clock-hz is 200001; allowed: 1000 to 200000"
	not grep -E '^10[0-3] ' "$SIM/lines"
}

# A byte takes nine clocks, and a stop one. The data command is a frame of its own.
works() {
	say "$1" 12:59
	glass_is "$1" "06 DB 6D 6F"
	costs "$1" 2 29 say "$1" 12:58
	costs "$1" 2 47 say "$1" 13:59
	costs "$1" 3 84 put "$DISPLAYS/$1/refresh" 1
	listen "$1"
	press "$1" 2 8
	sleep 0.1
	events_are 17:BTN_TRIGGER_HAPPY18=1
	release "$1" 2 8
	events_are 17:BTN_TRIGGER_HAPPY18=0
	equals "$(counter "$1" missing_acks) $(counter "$1" discarded_scans)" "0 0" counters
	no_faults "$1"
}

tm1640() {
	costs long 2 26 put_hex "$DISPLAYS/long/ram" 01
	costs long 2 42 put_hex "$DISPLAYS/long/ram" "02 00 02"
	costs long 4 52 put_hex "$DISPLAYS/long/ram" "03 00 02 00 03"
	glass_is long "03 00 02 00 03"
}

# It shows that the simulated lines are slow enough to matter.
too_fast() {
	listen hasty
	press hasty 1 1
	events_are
	not no_faults hasty
	hang_up
	sim remove hasty
}

posted() {
	sim posted 1
	works slow
	sim posted 0
}

no_chip() {
	say late 12:58
	listen late
	sleep 0.2
	events_are
	between "$(counter late missing_acks)" 10 1000 "missing acknowledgements"
	log_count "display@21: the chip does not acknowledge" 1
	log_count "does not acknowledge|valid key data|cannot reach" 2
	exits 1 segctl doctor late
	says "^problem: chip does not answer"
}

plugged_in() {
	sim add late tm1637 clk=32 dio=33 $SLOW
	put "$DISPLAYS/late/refresh_interval_ms" 100
	wait_for glass_is late "06 DB 6D 7F"
	refresh_every 0
	exits 0 segctl doctor late
	says "^ok: .*the chip answers"
}

# switches COMMAND...: prints how often the CPU changed tasks meanwhile.
switches() {
	local before

	before=$(sed -n 's/^ctxt //p' /proc/stat)
	"$@"
	echo $(($(sed -n 's/^ctxt //p' /proc/stat) - before))
}

# Each sleep is two switches, and a refresh has 168 phases.
sleeps() {
	between "$(switches put "$DISPLAYS/crawl/refresh" 1)" 336 1000 "switches at 1 kHz"
	between "$(switches put "$DISPLAYS/slow/refresh" 1)" 0 60 "switches at 25 kHz"
	between "$(shortest_phase 38 put "$DISPLAYS/crawl/refresh" 1)" 500000 650000 "phase at 1 kHz"
}

# The controller fails at each change of direction in turn, some of them while the chip pulls low.
broken_off() {
	local nth

	for nth in $(seq 8); do
		sim fail-request "$nth"
		fails_with EIO put "$DISPLAYS/slow/refresh" 1
		say slow "$nth"
		equals "$(hex "$SIM/slow/glass")" "$(hex "$DISPLAYS/slow/ram")" glass
		not grep contention "$SIM/slow/faults"
	done
	chip slow clear
}

# Every third write comes late, those of the data line among them.
late_data() {
	sim trace start
	sim stall 1 50 before 3
	say slow 12:34
	sim stall 0 0 before
	sim trace stop
	between "$(awk '/^#/ { now = substr($0, 2) + 0 }
		/^[01]g31$/ { changed = now }
		/^1g30$/ && changed { print now - changed }' "$SIM/vcd" | sort -n | head -n 1)" \
		9000 1000000 "ns from data to clock"
}

one_missed_answer() {
	listen fast
	press fast 1 1
	chip fast mute 1
	sleep 0.04
	chip fast mute 0
	sleep 0.2
	between "$(counter fast discarded_scans)" 1 4 "discarded scans"
	release fast 1 1
	events_are 00:BTN_TRIGGER_HAPPY1=1 00:BTN_TRIGGER_HAPPY1=0
}

missed_write() {
	say slow 1999
	chip slow absent 1
	say slow 2000
	chip slow absent 0
	say slow 2001
	glass_is slow "5B 3F 3F 06"
	chip slow absent 1
	say slow 2002
	sleep 1
	chip slow reset
	chip slow absent 0
	sleep 0.5
	glass_is slow "5B 3F 3F 5B"
	silent sleep 1
}

never_answers() {
	costs shifted 2 29 say shifted 12:58
	silent sleep 1
	say shifted 12:59
}

# relit NAME FILE VALUE
relit() {
	say "$1" 1234
	chip "$1" reset
	put "$2" "$3"
	wait_for state_is "$1" on=1
	state_is "$1" unwritten_shown=0
	glass_is "$1" "06 5B 4F 66"
}

after_a_reset() {
	relit slow /sys/class/leds/slow/brightness 3
	put "$DISPLAYS/long/blank" 1
	relit long "$DISPLAYS/long/blank" 0
}

# The resets come at every place in a poll.
held_through() {
	listen slow
	press slow 1 8
	for _ in $(seq 40); do
		sleep 0.0203
		chip slow reset
	done
	for seconds in 0.02 0.15 0.5; do
		chip slow absent 1
		sleep $seconds
		chip slow absent 0
		sleep 0.1
	done
	events_are 07:BTN_TRIGGER_HAPPY8=1
	chip slow absent 1
	sleep 0.7
	events_are 07:BTN_TRIGGER_HAPPY8=0
	release slow 1 8
	chip slow absent 0
	settle
	glass_is slow "$(hex "$DISPLAYS/slow/ram")"
	chip slow clear
}

check "a pin, a mode, a key or a clock that the chip lacks" refusals
check "a TM1637 on fast lines, at its fastest" works fast
check "on slow lines, at the defaults" works slow
check "and with posted writes" posted
check "a TM1640 has no ninth clock" tm1640
check "slow lines fail at a read clock of 10 kHz" too_fast
check "with no chip, writes succeed, no key is down, and the log warns once" no_chip
check "a module that is plugged in later shows its picture" plugged_in
check "behind a one-way level shifter it works too" glass_is shifted "06 DB 6D 6F"
check "a chip that gave no answer may be pulling, so DIO is let go" line_is 35 1 in 1 up
check "a missed answer does not release a held key" one_missed_answer
check "a write that the chip missed is made good, with another write or without" missed_write
check "a module that never answers gets no more than the change" never_answers
check "brightness or unblanking after a reset lights no random RAM" after_a_reset
check "a held key outlasts resets and short dropouts, but not the chip's loss" held_through
check "data that changes late still has time to settle" late_data
check "a slow clock sleeps" sleeps
check "a frame that broke off leaves no short" broken_off
check "no chip saw a rule broken" no_faults
finish
