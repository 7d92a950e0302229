#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Wrong descriptions of a watchdog, nowayout, and at last a bite that panics.
# config: dtoverlay=ht1623,label=lcd,cs_pin=31,irq_pin=131,wdt_action=panic,wdt_timeout=3
# config: dtoverlay=ht1621,label=other,cs_pin=32,irq_pin=132,wdt_timeout=3
# config: dtoverlay=ht1621,cs_pin=41,wr_pin=50,data_pin=51,wdt_action=reboot
# config: dtoverlay=ht1621,cs_pin=42,wr_pin=50,data_pin=51,irq_pin=142,wdt_action=halt
# config: dtoverlay=ht1621,cs_pin=43,wr_pin=50,data_pin=51,wdt_timeout=0
# config: dtoverlay=ht1621,cs_pin=44,wr_pin=50,data_pin=51,wdt_timeout=4294968
# config: dtoverlay=ht1621,cs_pin=45,wr_pin=50,data_pin=51,wdt
# config: dtoverlay=ht1621,cs_pin=46,wr_pin=50,data_pin=51,irq_pin=146,wdt
# programs: watchdog-test
# ends: panic
# console: Kernel panic - not syncing: HT162x watchdog .*lcd
. ../../guest/lib.sh
. ../../guest/ht162x.sh

add_lcd lcd ht1623 31
add_lcd other ht1621 32
load ht162x nowayout=1
no_refresh

# refused UNIT-ADDRESS REGEX: one line that names the node, and no driver.
refused() {
	# The driver core adds a line of its own to each failed probe.
	equals "$(log | grep -v "probe .*failed with error" | grep -c "display@$1")" 1 lines
	log_has "(EINVAL|-22): /ht162x-bus@32/display@$1/watchdog: $2"
	cd "/sys/bus/platform/devices/ht162x-bus@32:display@$1" || return
	not test -e driver
}

no_pin_moved() {
	not grep -E "^(4[1-6]|5[01]) . out" "$SIM/lines"
}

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

check "an action without irq-gpios is refused" refused 29 'holtek,action is "reboot".*irq-gpios'
check "an unknown action is refused" refused 2a 'holtek,action is "halt".*reboot, panic, notify'
check "a timeout of 0 is refused" refused 2b "timeout-sec is 0; allowed: 1 to"
check "a timeout that would overflow is refused" refused 2c "timeout-sec is 4294968; allowed: 1 to"
check "a timeout of two cells is refused" refused 2d "timeout-sec .*allowed: 1 to"
check "an action that is no string is refused" refused 2e "holtek,action "
check "no pin of theirs has moved" no_pin_moved
check "with nowayout, neither a magic close nor an ioctl stops it" no_way_out
check "unbinding does" unbound
check "no chip saw a rule broken" no_faults
finish_with disarm lcd
