#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Displays come and go on four CPUs while they are in use, under the kernel's checkers.
# The CPUs take turns: in real time, this kernel is too slow for a clock phase of 125 us.
# kernels: debug
# timeout: 3600
# cmdline: rcupdate.rcu_expedited=1
# programs: pester
# config: dtoverlay=pdc-6x1,label=lcd,rd_pin=23,irq_pin=117,buzzer,wdt_action=notify
# config: dtparam=write_hz=300000,read_hz=150000
# config: dtoverlay=ht1622,label=lcd-mate,cs_pin=18,write_hz=300000,read_hz=150000
# config: dtoverlay=hm1623,label=led,digits=4,poll_ms=10
# config: dtoverlay=hm1623,label=led-mate,stb_pin=4,digits=0,keys=off
# allow: OF: overlay: WARNING: memory leak will occur if overlay removed, property: /h.*-bus@\w+/[^/]+$
# runtime: buses dtoverlay=pdc-6x1,label=lcd2,cs_pin=31,wr_pin=40,data_pin=41,rd_pin=42 dtparam=irq_pin=131,buzzer,wdt_action=notify dtoverlay=hm1623,label=led2,stb_pin=32,clk_pin=43,din_pin=44,digits=4,poll_ms=10
# runtime: chips dtoverlay=pdc-6x1,label=lcd3,cs_pin=33,irq_pin=133,buzzer,wdt_action=notify dtoverlay=hm1623,label=led3,stb_pin=34,digits=4,poll_ms=10
. ../../guest/lib.sh
. ../../guest/races.sh

# Binds are for each driver, and overlays for each overlay. A cycle costs one to four seconds.
BINDS=10 RELOADS=2 OVERLAYS=2
[ -z "${LONG:-}" ] || BINDS=250 RELOADS=50 OVERLAYS=25

# overlays OVERLAY LCD LED
overlays() {
	local cycle=0

	start_pester
	while [ $((cycle += 1)) -le $OVERLAYS ]; do
		overlay_apply "$1"
		if [ $((cycle % 2)) -eq 0 ]; then stir_lcd "$2"; else hold_lcd "$2"; fi
		stir_led "$3"
		overlay_remove
		each "$2 $3" is_off
	done
	end_pester
}

new_buses() {
	sim add lcd2 ht1621 cs=31 wr=40 data=41 rd=42 irq=131
	chip lcd2 tolerant 1
	sim add led2 hm1623 stb=32 clk=43 din=44
	overlays buses lcd2 led2
}

# Until a node names it, a new STB floats, so the bus must be quiet.
new_chips() {
	no_refresh
	add_lcd lcd3 ht1621 33 rd=23
	sim add led3 hm1623 stb=34 clk=6 din=13
	overlays chips lcd3 led3
}

hog() {
	while [ -e /tmp/load ]; do :; done
}

# An overrun also shows that the driver can be interrupted and preempted within a frame.
preempted() {
	local self before

	no_refresh
	read -r self _ </proc/self/stat
	taskset -p 1 "$self" >/dev/null
	put /sys/devices/virtual/workqueue/cpumask 1
	before=$(counter lcd-mate overruns)
	touch /tmp/load
	hog &
	hog &
	chip lcd-mate scramble
	set_file lcd-mate refresh 1
	put_hex "$DISPLAYS/lcd-mate/ram" "$(printf '%064d' 0 | tr 0 5)"
	rm /tmp/load
	wait
	glass_is lcd-mate "$(printf '%064d' 0 | tr 0 5)"
	between $(($(counter lcd-mate overruns) - before)) 1 1000 overruns
}

start_board
check_comings_and_goings
check "an overlay with new buses is applied and removed $OVERLAYS times" new_buses
check "so is one that adds chips to the old buses" new_chips
check "nothing was left behind" same_census
check "a writer that busy tasks keep preempting gets its picture through" preempted
check "both displays still work, and no chip saw a rule broken" still_works
finish
