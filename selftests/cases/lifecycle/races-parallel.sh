#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Displays come and go while they are in use, on four CPUs that really run at once.
# Freed memory is poisoned and checked.
# clock: real
# timeout: 3600
# cmdline: rcupdate.rcu_expedited=1 slub_debug=FZP
# programs: pester
# config: dtoverlay=pdc-6x1,label=lcd,rd_pin=23,irq_pin=117,buzzer,wdt_action=notify
# config: dtparam=write_hz=300000,read_hz=150000
# config: dtoverlay=ht1622,label=lcd-mate,cs_pin=18,write_hz=300000,read_hz=150000
# config: dtoverlay=hm1623,label=led,digits=4,poll_ms=10
# config: dtoverlay=hm1623,label=led-mate,stb_pin=4,digits=0,keys=off
. ../../guest/lib.sh
. ../../guest/races.sh

# Binds are for each driver. On a busy host a cycle takes seconds.
BINDS=20 RELOADS=5
[ -z "${LONG:-}" ] || BINDS=250 RELOADS=50

start_board
check "an HT162x is bound and unbound $BINDS times" rebinds ht162x lcd stir_lcd hold_lcd
check "an HM1623 is bound and unbound $BINDS times" rebinds hm1623 led stir_led stir_led
check "the modules are reloaded $RELOADS times" reloads
check "nothing was left behind" same_census
check "both displays still work, and no chip saw a rule broken" still_works
finish
