# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The MAX7219 and the TM1650, which are there already, and a day of a blinking clock.

# shellcheck source=common.sh
. /bench/common.sh

memory() {
	awk '$1 == "RssAnon:" { print $2 }' "/proc/$clock/status"
}

# The clock sleeps in no other call, apart from waiting for a write to arrive.
wakeups() {
	traced syscalls:sys_exit_ppoll sleep 600 | grep -c ' segctl-'
}

load max7219
load tm1650
refresh_every 0

for name in one four tm1650; do
	put "$DISPLAYS/$name/message" 1234
done
figure one clocks one put "$DISPLAYS/one/message" 1235
figure four clocks four put "$DISPLAYS/four/message" 1235
before=$(state tm1650 frames)
put "$DISPLAYS/tm1650/message" 1235
figure frames echo $(($(state tm1650 frames) - before))

segctl cycle one --blink --dim 22:00-07:00=1 time &
clock=$!
sleep 3000
figure wakeups wakeups
first=$(memory)
sleep 82800
figure memory echo "$first" "$(memory)"
kill $clock

check_wire
