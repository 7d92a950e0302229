#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The simulated controller itself, worked through the GPIO character device.
# drivers: no
# programs: pins
# timeout: 600
. ../../guest/lib.sh

# fresh [PARAMETER]: a new board with one chip.
fresh() {
	[ ! -e "$SIM" ] || rmmod segdisp_sim
	load segdisp_sim "$@"
	sim add lcd ht1621 cs=17 wr=27 data=22 irq=23
}

gpio() {
	pins "/dev/$(basename /sys/bus/platform/drivers/segdisp-sim/*/gpiochip*)" "$@"
}

# lcd_command CODE...
lcd_command() {
	local steps="" bits="1 0 0" code bit

	for code; do
		for bit in 7 6 5 4 3 2 1 0 8; do
			bits="$bits $((code >> bit & 1))"
		done
	done
	for bit in $bits; do
		steps="$steps 27=0 22=$bit +4 27=1 +4"
	done
	chip lcd tolerant 2
	# shellcheck disable=SC2086 # one word for each step
	gpio 27=1 22=1 17=0 +1 $steps 17=1
}

commands() {
	fresh
	lcd_command 0x01 0x29
	state_is lcd frames=1 clocks=21 sys=1 bias=3 commons=4
	no_faults
	glass_is lcd 0
	grep -qx "17 0 out 1 none" "$SIM/lines"
	lcd_command 0xE0
	grep -qx "test-command [0-9]* 0xE0" "$SIM/lcd/faults"
}

interrupts() {
	local us

	fresh "$@"
	lcd_command 0x01 0xA3 0x06 0x88
	gpio 23:5 >/tmp/intervals
	equals "$(wc -l </tmp/intervals)" 4
	while read -r us; do
		between "$us" 120000 130000 "period of F8"
	done </tmp/intervals
	no_faults
}

timer_is_armed() {
	grep -q sim_timer /proc/timer_list
}

idle() {
	fresh
	lcd_command 0x01 0xA0 0x06
	not timer_is_armed
	lcd_command 0x88
	# A timer that fires while the list is read can be missed.
	wait_for timer_is_armed
	lcd_command 0x80
	not timer_is_armed
	# The next check unloads the module with its timer running.
	lcd_command 0x88
}

# The microseconds from the fall of CS to its rise, by the dump.
cs_pulse() {
	sim trace start
	gpio 17=0 17=1
	sim trace stop
	grep -qx ".var wire 1 g17 cs .end" "$SIM/vcd"
	awk '/^#/ { now = substr($0, 2) } /^0g17/ { fell = now } /^1g17/ { rose = now }
		END { print int((rose - fell) / 1000) }' "$SIM/vcd"
}

stalls() {
	fresh
	sim stall 1 5000 after
	between "$(cs_pulse)" 5000 7000 "stall after the fall"
	sim stall 1 5000 before
	between "$(cs_pulse)" 0 2000 "stall before the fall"
	sim stall 2 5000 before 2
	between "$(cs_pulse)" 5000 7000 "stall before the rise"
	between "$(cs_pulse)" 5000 7000 "repeated stall"
	sim stall 0 0 before
	sim latency 3000000
	between "$(cs_pulse)" 3000 4999 latency
	file_is "$SIM/edges" 10
}

failures() {
	fresh
	sim fail-request 2
	fails_with EIO gpio 9=1
	equals "$(gpio 9=1 '9?')" 1
	sim fail-io 1
	fails_with EIO gpio '10?'
	sim fail-io 0
	equals "$(gpio '10?')" 1
}

refusals() {
	local command

	fresh
	for command in "" nonsense "add lcd ht1621 cs=1 wr=2 data=3" \
		"add edges ht1621 cs=1 wr=2 data=3" "remove led" "remove lcd now" \
		"stall 1 1" "latency x" "$(printf %0200d 0)"; do
		fails_with EINVAL put "$SIM/control" "$command"
	done
	fails_with EINVAL put "$SIM/lcd/control" "press 1 1"
	exec 3<"$SIM/lcd/state"
	sim remove lcd
	not test -e "$SIM/lcd"
	fails_with EIO head -n 1 <&3
}

check "commands reach a chip, and faults are listed" commands
check "the time base interrupts on time" interrupts
check "and does so on a sleeping controller" interrupts can_sleep=1
check "the timer runs only while IRQ can change" idle
check "stalls and latency show in the dump" stalls
check "requests and reads can be made to fail" failures
check "bad commands are refused, and a chip can go while in use" refusals
finish
