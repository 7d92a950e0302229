#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The options of clock, cycle and text that are about time.
# config: dtoverlay=tm1637,label=clock
# config: dtoverlay=pdc-6x1,label=lcd,backlight_pin=12
# cpus: 1
# matrix: no
# programs: segctl
. ../../guest/lib.sh
. ../../guest/running.sh

sim add clock tm1637 clk=23 dio=24
sim add lcd ht1621 cs=17 wr=27 data=22
load ht162x
load hm1623
load leds-gpio
refresh_every 0

# The dark half of one minute is followed by the next, which is a digit longer or shorter.
blinks_in_place() {
	set_time "$1:59"
	run clock clock --blink --format %-I:%M
	sleep 0.7
	set_time "$2:00"
	for picture in "$3" "$4" "$3" "$4"; do
		sleep 0.2
		glass_is clock "$picture"
		sleep 0.3
	done
}

# Here the driver finds the place, since the colon has no cell.
colon_comes_first() {
	set_time 10:41:00
	sleep 0.6
	run clock lcd --blink --format %H:%M:%S
	equals "$(texts lcd 7)" "10:41:00|10:41:01|" "texts on glass that cannot hold them"
	kill "$pid"
	wait
	set_time 10:41:00
	sleep 0.6
	run clock lcd --blink --format %H:%M
	equals "$(texts lcd 12)" "10:41|10 41|" "from the dark half on"
}

backlight() {
	local led=/sys/class/leds/lcd::backlight/brightness

	put $led 1
	set_time 00:29:58
	run cycle lcd --dim 0:30-6:00=0 text:1
	sleep 1
	file_is $led 1
	sleep 2
	file_is $led 0
	kill "$pid"
	wait_for file_is $led 1
}

# clock_holds TEXTS OPTION...
clock_holds() {
	local wanted="$1"

	shift
	set_time 09:41:00
	run clock clock "$@"
	sleep 0.5
	put "$DISPLAYS/clock/message" 42
	equals "$(texts clock 15)" "$wanted"
	sleep 0.6
	file_is "$DISPLAYS/clock/message" 09:41
}

# waits TEXT LEAST MOST: in tenths of a second. The first picture is back by then.
waits() {
	local start end

	put "$DISPLAYS/clock/message" ""
	read -r start _ </proc/uptime
	segctl text clock --wait "$1"
	read -r end _ </proc/uptime
	glass_is clock "06 5B 4F 66"
	between $(((${end%.*}${end#*.} - ${start%.*}${start#*.}) / 10)) "$2" "$3" "the wait"
}

others_go_on() {
	run cycle clock --delay 500 text:1 "cmd:sleep 1000" text:2 "cmd:exit 1" 2>/dev/null
	equals "$(texts clock 18)" "1|2|1|2|" pages
	equals "$(pidof sleep | wc -w)" 1 "commands that run"
}

command_hangs_later() {
	run cycle clock --delay 500 --timeout 2000 "cmd:mkdir /tmp/once || sleep 1000; echo 5"
	equals "$(texts clock 30)" "5||" pages
}

check "9:59 becomes 10:00 with the colon in its place" \
	blinks_in_place 09:59 10:00 "06 BF 3F 3F" "06 3F 3F 3F"
check "and so does 12:59 become 1:00" blinks_in_place 12:59 13:00 "00 86 3F 3F" "00 06 3F 3F"
check "a time comes with its colon before it comes without" colon_comes_first
check "an LCD's backlight is off at night, and back at the end" backlight
check "clock takes the row back with the next second" clock_holds "42|09:41|"
check "or after its --hold" clock_holds "42|" --hold 2000
check "text --wait returns after one round" waits 123456 35 37
check "and at once if the text stands" waits 1234 0 1
check "a command that hangs or fails holds up no page, and runs once" others_go_on
check "its last value goes at the timeout" command_hangs_later
check "no chip saw a rule broken" no_faults
finish
