#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Two displays on one bus come and go at run time, as with the Pi's dtoverlay command.
# kernels: debug
# runtime: a dtoverlay=pdc-6x1,label=a,message=123456,rd_pin=23
# runtime: b dtoverlay=pdc-6x1,cs_pin=4,label=b,message=888888,rd_pin=23
# runtime: c dtoverlay=hm1623,clk_pin=11,din_pin=20,label=c,message=1
# runtime: d dtoverlay=hm1623,stb_pin=12,din_pin=20,clk_pin=11,label=d,message=7
. ../../guest/lib.sh

load segdisp_sim
load ht162x
load hm1623
# A select line keeps its level after this, as if it had the pull-up that the manual asks for.
for name in c d; do
	overlay_apply $name
	overlay_remove
done
sim add a ht1621 cs=17 wr=27 data=22 rd=23
sim add b ht1621 cs=4 wr=27 data=22 rd=23
sim add c hm1623 stb=5 clk=11 din=20
sim add d hm1623 stb=12 clk=11 din=20
chip a tolerant 1
chip b tolerant 1

shows() {
	case $1 in
	a) wait_for ram_is a AFAD6CE5C760 ;;
	b) wait_for ram_is b EFEFEFEFEFEF ;;
	c) wait_for glass_is c 06 ;;
	d) wait_for glass_is d 07 ;;
	esac
	test -e "$DISPLAYS/$1"
}

is_gone() {
	not test -e "$DISPLAYS/$1"
	glass_is "$1" ""
}

# in_order FIRST SECOND
in_order() {
	overlay_apply "$1"
	overlay_apply "$2"
	shows "$1"
	shows "$2"
	equals "$(dirname "$(device_of "$1")")" "$(dirname "$(device_of "$2")")" bus

	overlay_remove
	is_gone "$2"
	shows "$1"
	overlay_apply "$2"
	shows "$2"

	# To remove the first, dtoverlay removes both and applies the second again.
	overlay_remove
	overlay_remove
	overlay_apply "$2"
	is_gone "$1"
	shows "$2"
	overlay_remove
	is_gone "$2"
}

# It is refused before it has changed anything, so it does not hold the first one.
same_select_pin() {
	overlay_apply a
	fails_with EINVAL overlay_apply a
	shows a
	overlay_remove
}

check "two LCDs share a bus" in_order a b
check "and in the other order" in_order b a
check "two HM1623s share a bus" in_order c d
check "and in the other order" in_order d c
check "a second display on the same select pin is refused" same_select_pin
check "no chip saw a rule broken" no_faults
finish
