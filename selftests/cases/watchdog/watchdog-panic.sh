#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A watchdog with nowayout, and at last a bite that panics.
# config: dtoverlay=ht1623,label=lcd,cs_pin=31,irq_pin=131,wdt_action=panic,wdt_timeout=3
# config: dtoverlay=ht1621,label=other,cs_pin=32,irq_pin=132,wdt_timeout=3
# programs: watchdog-test
# ends: panic
# console: Kernel panic - not syncing: HT162x watchdog .*lcd
. ../../guest/lib.sh
. ../../guest/ht162x.sh

add_lcd lcd ht1623 31
add_lcd other ht1621 32
load ht162x nowayout=1
no_refresh

no_way_out() {
	file_is "$(watchdog_file other nowayout)" 1
	feed other
	disarm other
	is_armed other
	watchdog-test -f "$(watchdog_of other)" -d | grep "DISABLECARD error 'Device or resource busy'"
	is_armed other
	not rmmod ht162x
}

# With its driver gone, nobody could feed it.
unbound() {
	unbind ht162x "$(device_of other)"
	sleep 15
	is_idle other
	state_is other bites=0
}

check "with nowayout, neither a magic close nor an ioctl stops it" no_way_out
check "unbinding does" unbound
check "no chip saw a rule broken" no_faults
finish_with disarm lcd
