#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Seeded random writes, each compared with a plain model of the interface. The long run has 102,000.
# config: dtoverlay=sonoff-elite,label=rows,write_hz=300000,commons=4
# config: dtoverlay=dm8ba10,label=starburst,write_hz=300000
# config: dtparam=cs_pin=18,wr_pin=19,data_pin=20
# config: dtoverlay=ht1623,label=large,write_hz=300000
# config: dtparam=cs_pin=23,wr_pin=24,data_pin=25
# config: dtoverlay=kt-lcd3,label=bike,write_hz=300000,cs_pin=31,wr_pin=32,data_pin=33
# clock: real
# cpus: 1
# programs: reference
# timeout: 1800
. ../../guest/lib.sh

OPERATIONS=1000
[ -z "${LONG:-}" ] || OPERATIONS=17000

# The fastest clock needs 5 V.
sim add rows tm1621 cs=17 wr=27 data=22 volts=5
sim add starburst ht1622 cs=18 wr=19 data=20 volts=5
sim add large ht1623 cs=23 wr=24 data=25 volts=5
sim add bike ht1622 cs=31 wr=32 data=33 volts=5
sim add led hm1623 stb=5 clk=6 din=13
sim add box hm1623 stb=41 clk=42 din=43
for name in rows starburst large bike; do
	chip $name tolerant 1
done
load ht162x
load hm1623
refresh_every 0

# agrees NAME SEED
agrees() {
	local counts operations refused changes at_minimum

	counts=$(reference "$1" "$2" $OPERATIONS)
	echo "$counts"
	eval "$counts"
	equals "$operations" $OPERATIONS operations
	between "$refused" $((OPERATIONS / 50)) $((OPERATIONS / 5)) "refused writes"
	# The others were sent again after a stall of the host, so their clocks say nothing.
	between "$at_minimum" $((OPERATIONS / 25)) "$changes" "changes whose clocks were compared"
	no_faults "$1"
}

check "an HT1621 with two rows agrees with the model" agrees rows 1
check "an HT1622 with 16 segments agrees with the model" agrees starburst 2
check "an HT1623 with three rows and shared cells agrees with the model" agrees large 3
check "an HM1623 with transposed digits agrees with the model" agrees led 4
check "so does an HT1622 with half digits and a bar" agrees bike 5
check "and a dimmed HM1623 that hangs upside down, with an icon for a colon" agrees box 6
finish
