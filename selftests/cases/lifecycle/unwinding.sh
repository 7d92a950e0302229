#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A probe that fails at any step gives everything back, and one that is deferred succeeds later.
# kernels: debug
# timeout: 3600
# cpus: 1
# cmdline: rcupdate.rcu_expedited=1 fw_devlink=off
# programs: fail-probe
. ../../guest/lib.sh
. ../../guest/ht162x.sh
. ../../guest/census.sh
. ../../guest/relatives.sh

FAILSLAB=/sys/kernel/debug/failslab
DEFERRED=/sys/kernel/debug/devices_deferred

# What the "8" and the icon light.
LCD_PICTURE="0F 0F"
LED_PICTURE="0F00 0F00"

# With fw_devlink off, the probes really run before their suppliers are there.
load ht162x
load_families

deferred() {
	equals "$(cut -f1 $DEFERRED | grep -E '^l[ce]d' | sort | xargs)" "$*" "deferred devices"
}

no_controller() {
	deferred lcd lcd-bus led led-bus
	equals "$(ls "$DISPLAYS")" "" displays
}

# The chips are plugged in only after the controller has come.
no_supply() {
	load segdisp_sim
	wait_for deferred lcd led
	grep -q "^lcd.*vdd-supply" $DEFERRED
	grep -q "^led	.*vdd-supply" $DEFERRED
	equals "$(echo "$DISPLAYS"/l*)" "$DISPLAYS/lcd1 $DISPLAYS/led1" displays
	not grep -E '^[12][0-9] 1' "$SIM/lines"
}

all_there() {
	sim add lcd ht1621 cs=10 wr=11 data=12 rd=13 irq=14 volts=5
	sim add led hm1623 stb=20 clk=21 din=22 dout=23
	chip lcd tolerant 1
	load fixed
	wait_for deferred
	wait_for glass_is lcd "$LCD_PICTURE"
	wait_for glass_is led "$LED_PICTURE"
	no_faults
}

check "without the GPIO controller, every probe is deferred" no_controller
check "with it the buses work, and chips that lack their supply hold no pin" no_supply
check "with the supply, those show their picture" all_there

unbind ht162x lcd
unbind hm1623 led
unbind ht162x-bus lcd-bus
unbind hm1623-bus led-bus
sim add lcd1 ht1621 cs=33 wr=30 data=31 rd=32 volts=5
sim add led1 hm1623 stb=43 clk=40 din=41 dout=42
chip lcd1 tolerant 1
for name in $RELATIVES; do
	unbind "$(driver_of "$name")" "$name"
done
add_relatives

put $FAILSLAB/verbose 0
put $FAILSLAB/ignore-gfp-wait N
# The checkers' own allocations are no part of a probe. The other special caches, such
# as that of sysfs files, make the same calls fail again, and wait for the long run.
put $FAILSLAB/cache-filter Y
for cache in /sys/kernel/slab/*; do
	case ${cache##*/} in
	kmemleak* | debug_objects*) ;;
	kmalloc*) put "$cache/failslab" 1 ;;
	*) [ -z "${LONG:-}" ] || put "$cache/failslab" 1 ;;
	esac
done

# unwinds allocation|gpio DRIVER DEVICE CHIP LEAST PICTURE: at least so many faults come.
unwinds() {
	local counts

	take_census
	counts=$(fail-probe "$1" "$2" "$3" "$4")
	echo "${counts% *} probes failed, and ${counts#* } got over the fault"
	between $((${counts% *} + ${counts#* })) "$5" 10000 faults
	same_census

	chip "$4" clear
	bind "$2" "$3"
	glass_is "$4" "$6"
	unbind "$2" "$3"
	no_faults "$4"
}

check "an HT162x, for each GPIO request" unwinds gpio ht162x lcd lcd 10 "$LCD_PICTURE"
check "an HM1623, for each GPIO request" unwinds gpio hm1623 led led 8 "$LED_PICTURE"
check "an HT162x bus, for each GPIO request" unwinds gpio ht162x-bus lcd-bus lcd1 10 "0F 07"
check "an HM1623 bus, for each GPIO request" unwinds gpio hm1623-bus led-bus led1 10 "0F00 0700"
check "an HT162x, for each allocation" unwinds allocation ht162x lcd lcd 50 "$LCD_PICTURE"
check "an HM1623, for each allocation" unwinds allocation hm1623 led led 50 "$LED_PICTURE"
check "an HT162x bus, for each allocation" unwinds allocation ht162x-bus lcd-bus lcd1 50 "0F 07"
check "an HM1623 bus, for each allocation" unwinds allocation hm1623-bus led-bus led1 50 "0F00 0700"
# Their allocations are the HM1623's, so all but one wait for the long run.
for name in $RELATIVES; do
	check "a $name, for each GPIO request" \
		unwinds gpio "$(driver_of "$name")" "$name" "$name" 5 06
	[ "$name" = tm1637 ] || [ -n "${LONG:-}" ] || continue
	check "a $name, for each allocation" \
		unwinds allocation "$(driver_of "$name")" "$name" "$name" 30 06
done
finish
