#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The Python package on the real drivers. The checks are in the modules beside this file.
# config: dtoverlay=tm1637,label=clock
# config: dtoverlay=tm1637,clk_pin=30,dio_pin=31,digits=0,brightness=0
# config: dtoverlay=tm1637-6,label=six,clk_pin=32,dio_pin=33,rotate=180
# config: dtoverlay=tm1637,label=dim,clk_pin=34,dio_pin=35,points,max_brightness=3
# config: dtoverlay=tm1638,label=board,autorepeat
# config: dtoverlay=pdc-6x1,label=lcd,buzzer
# config: dtoverlay=sonoff-elite,label=rows,cs_pin=40,wr_pin=41,data_pin=42
# config: dtoverlay=dm8ba10,label=wide,cs_pin=43,wr_pin=44,data_pin=45
# config: dtoverlay=max7219,label=long
# config: dtoverlay=tm1650,label=small,clk_pin=46,dio_pin=47,keys
# cpus: 1
# suite: delivery
# packages: python3 python3-evdev
# files: selftests/cases/python:/python tools/python/segdisp:/python/segdisp
# files: tools/examples:/examples Documentation:/manual
. ../../guest/lib.sh

sim add clock tm1637 clk=23 dio=24
sim add segdisp0 tm1637 clk=30 dio=31
sim add six tm1637 clk=32 dio=33
sim add dim tm1637 clk=34 dio=35
sim add board tm1638 stb=5 clk=6 din=13
sim add lcd ht1621 cs=17 wr=27 data=22
sim add rows tm1621 cs=40 wr=41 data=42
sim add wide ht1622 cs=43 wr=44 data=45
sim add long max7219 cs=8 clk=11 din=10
sim add small tm1650 clk=46 dio=47
load ht162x
load hm1623
load max7219
load tm1650
load ledtrig-timer
refresh_every 0
export PYTHONPATH=/python

passes() {
	python3 -W error::ResourceWarning -m unittest "$1"
}

check "Display drives every kind of display" passes test_display
check "keys give their events" passes test_keys
check "tm1637 does what its libraries do" passes test_tm1637
check "the examples and the manual's scripts run" passes test_scripts
check "the chips saw no fault" no_faults
finish
