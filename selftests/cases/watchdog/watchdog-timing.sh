#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# When the watchdog bites, for each timeout and oscillator speed. The twelve chips
# share their lines and run side by side. Each variant meets each speed and timeout.
# config: dtoverlay=ht1621,label=t1-56,cs_pin=31,irq_pin=131,write_hz=300000,wdt_action=notify
# config: dtoverlay=ht1622,label=t1-100,cs_pin=32,irq_pin=132,write_hz=300000,wdt_action=notify
# config: dtoverlay=ht1623,label=t1-150,cs_pin=33,irq_pin=133,write_hz=300000,wdt_action=notify
# config: dtoverlay=ht1622,label=t3-56,cs_pin=34,irq_pin=134,write_hz=300000,wdt_action=notify
# config: dtoverlay=ht1623,label=t3-100,cs_pin=35,irq_pin=135,write_hz=300000,wdt_action=notify
# config: dtoverlay=ht1621,label=t3-150,cs_pin=36,irq_pin=136,write_hz=300000,wdt_action=notify
# config: dtoverlay=ht1623,label=t15-56,cs_pin=37,irq_pin=137,write_hz=300000,wdt_action=notify
# config: dtoverlay=ht1621,label=t15-100,cs_pin=38,irq_pin=138,write_hz=300000,wdt_action=notify
# config: dtoverlay=ht1622,label=t15-150,cs_pin=39,irq_pin=139,write_hz=300000,wdt_action=notify
# config: dtoverlay=ht1621,label=t60-56,cs_pin=40,irq_pin=140,write_hz=300000,wdt_action=notify
# config: dtoverlay=ht1622,label=t60-100,cs_pin=41,irq_pin=141,write_hz=300000,wdt_action=notify
# config: dtoverlay=ht1623,label=t60-150,cs_pin=42,irq_pin=142,write_hz=300000,wdt_action=notify
# timeout: 600
# programs: wdt-trial
. ../../guest/lib.sh
. ../../guest/ht162x.sh

TIMEOUTS="1 3 15 60"
SPEEDS="56 100 150"

# At 5 V, which allows the fastest clock: time on the wire is slow to emulate.
number=0
for timeout in $TIMEOUTS; do
	for speed in $SPEEDS; do
		name=t$timeout-$speed
		add_lcd "$name" "ht162$((1 + (number / 3 + number) % 3))" $((31 + number)) volts=5
		chip "$name" speed "$speed"
		number=$((number + 1))
	done
done
load ht162x
no_refresh

for timeout in $TIMEOUTS; do
	for speed in $SPEEDS; do
		trial "t$timeout-$speed" "$timeout" bursts
	done
done
wait

for timeout in $TIMEOUTS; do
	for speed in $SPEEDS; do
		check "$timeout s at $speed %: quiet while fed, and then neither early nor late" \
			verdict "t$timeout-$speed" "$timeout" 22
	done
done
finish
