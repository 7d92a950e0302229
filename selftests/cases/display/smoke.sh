#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The shortest way from insmod to the glass and from a key to evtest, on each kernel.
# config: dtoverlay=pdc-6x1,label=lcd
# config: dtoverlay=hm1623,label=led
# kernels: 6.12 6.1 debug
. ../../guest/lib.sh

sim add lcd ht1621 cs=17 wr=27 data=22
sim add led hm1623 stb=5 clk=6 din=13
# The debug kernel is so slow that a phase overruns now and then, and is sent again.
[ ! -e "$KMEMLEAK" ] || chip lcd tolerant 1
load ht162x
load hm1623

lcd_text() {
	echo 123456 >/sys/class/segdisp/lcd/message
	ram_is lcd AFAD6CE5C760
	state_is lcd sys=1 lcd=1
}

led_text() {
	echo 1.2 >/sys/class/segdisp/led/message
	glass_is led "8600 5B00"
}

led_key() {
	evtest "$(event_of led)" >/tmp/events &
	wait_for not state_is led key_reads=0
	chip led press 2 3
	wait_for grep -q "(BTN_TRIGGER_HAPPY13), value 1" /tmp/events
	kill $!
}

unload() {
	rmmod hm1623 ht162x segdisp
	glass_is lcd 0
	glass_is led 0
}

check "text reaches the LCD" lcd_text
check "text reaches the LEDs" led_text
check "a key reaches evtest" led_key
check "unloading leaves both dark" unload
check "no chip saw a rule broken" no_faults
finish
