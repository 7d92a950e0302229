#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Modules with two wires on one clock pin, each with a data pin of its own.
# config: dtoverlay=tm1637,label=a,keys
# config: dtoverlay=tm1637,label=b,dio_pin=25
# config: dtoverlay=tm1640,label=c,clk_pin=30,dio_pin=31
# config: dtoverlay=tm1640,label=d,clk_pin=30,dio_pin=32
# config: dtoverlay=tm1650,label=e,dio_pin=26
# kernels: 6.12 debug
# cpus: 1
# programs: segctl
. ../../guest/lib.sh
. ../../guest/hm1623.sh

sim add a tm1637 clk=23 dio=24
sim add b tm1637 clk=23 dio=25 rise=120000
sim add c tm1640 clk=30 dio=31
sim add d tm1640 clk=30 dio=32
load hm1623
load tm1650
refresh_every 0

# count NAME FIRST
count() {
	local number

	for number in $(seq "$2" $(($2 + 20))); do
		say "$1" "$number"
	done
}

at_once() {
	local writers

	listen a
	count b 2000 &
	writers=$!
	count c 3000 &
	writers="$writers $!"
	count d 4000 &
	count a 1000
	# shellcheck disable=SC2086 # several words
	wait $writers $!
	glass_is a "06 3F 5B 3F"
	glass_is b "5B 3F 5B 3F"
	glass_is c "4F 3F 5B 3F"
	glass_is d "66 3F 5B 3F"
	equals "$(events)" "" "key events"
}

outlasts_the_other() {
	local first second

	first=$(device_of a)
	second=$(device_of b)
	unbind hm1623 "$first"
	say b 7
	glass_is b 07
	segctl doctor a | grep "^problem: not bound"
	unbind hm1623 "$second"
	not grep "^23 1" "$SIM/lines"
	bind hm1623 "$second"
	count b 100 &
	bind hm1623 "$first"
	wait
	glass_is b "06 5B 3F"
}

check "each shows its own text, with writers and key polls at once" at_once
check "the clock stays with whichever is bound" outlasts_the_other
check "a TM1650 cannot join them" log_has "^tm1650.*clk-gpios is pin 23, which is in use"
check "no chip saw a rule broken" no_faults
finish
