# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The figures for one display of each kind. The chips are there already.

# shellcheck source=common.sh
. /bench/common.sh

# fill DISPLAY OCTAL: all of its RAM with that byte.
fill() {
	local size

	size=$(wc -c <"$DISPLAYS/$1/ram")
	head -c "$size" /dev/zero | tr '\000' "\\$2" >"$DISPLAYS/$1/ram"
}

# The drivers' own work items and timers, by name.
wakeups() {
	traced "workqueue:workqueue_execute_start timer:hrtimer_expire_entry" sleep 60 |
		grep -E '\[(segdisp|ht162x|hm1623)\]' |
		awk '/display_refresh/ { refresh++; next } { other++ }
		     END { print refresh + 0, other + 0 }'
}

load ht162x
load hm1623

for name in lcd dm8ba10 sonoff led; do
	device=$(device_of $name)
	driver=$(basename "$(realpath "$device/driver")")
	unbind "$driver" "$device"
	figure memory_$name allocated bind "$driver" "$device"
done

put "$DISPLAYS/lcd/message" 123456
figure wakeups wakeups
refresh_every 0

figure same clocks lcd put "$DISPLAYS/lcd/message" 123456
figure digit clocks lcd put "$DISPLAYS/lcd/message" 123457
figure led_byte clocks led put_hex "$DISPLAYS/led/ram" 01
figure led_all clocks led fill led 002

for name in lcd dm8ba10 ht1623 led; do
	figure changes_$name measure changes $name
done
for name in lcd dm8ba10 ht1623; do
	fill $name 000
	figure full_$name clocks $name fill $name 377
done
time_full_writes

figure lengths measure lengths bike/row4

figure busy_closed busy 100
polls=$(state led key_reads)
figure busy_open busy 100 <"$(event_of led)"
figure polls echo $(($(state led key_reads) - polls))
figure keys measure keys "$(event_of led)"
measure flood led &
figure keys_flood measure keys "$(event_of led)"
kill $!

fill lcd 000
before=$(state lcd clocks)
figure counter measure counter lcd
figure counter_clocks echo $(($(state lcd clocks) - before))
figure unchanged measure unchanged lcd
shown=$(cat "$SIM/lcd/ram")
unbind ht162x-bus "$(dirname "$(device_of lcd)")"
gpiochip=$(echo /sys/devices/platform/gpio-sim/gpiochip*)
figure baseline measure baseline "/dev/${gpiochip##*/}"
[ "$(cat "$SIM/lcd/ram")" = "$shown" ] || fail "the baseline shows another picture"

check_wire
