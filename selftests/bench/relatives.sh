# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The figures for the HM1623's relatives. The chips are there already, and the TM1637 is slow.

# shellcheck source=common.sh
. /bench/common.sh

# nanoseconds COMMAND...: from the first to the last edge on the wire.
nanoseconds() {
	sim trace start
	"$@"
	sim trace stop
	awk '/^#[1-9]/ { last = substr($0, 2); first = first ? first : last }
	     END { print last - first }' "$SIM/vcd"
}

load hm1623
refresh_every 0

for name in tm1618 tm1620 tm1628 tm1637 tm1638 tm1640; do
	figure changes_$name measure changes $name
done

figure busy_closed busy 100
for name in tm1618 tm1628 tm1637 tm1638; do
	figure busy_$name busy 100 <"$(event_of $name)"
done

put_hex "$DISPLAYS/tm1637/ram" "00 00 00 00 00 00"
put "$DISPLAYS/tm1637/message" 88:88
figure four nanoseconds put "$DISPLAYS/tm1637/message" 11:58
figure digit clocks tm1637 put "$DISPLAYS/tm1637/message" 11:59
figure clock measure clock tm1637

shown=$(cat "$SIM/tm1637/ram")
put "$DISPLAYS/tm1637/message" 00:00
unbind hm1623 "$(device_of tm1637)"
gpiochip=$(echo /sys/devices/platform/gpio-sim/gpiochip*)
figure libraries measure libraries "/dev/${gpiochip##*/}"
[ "$(cat "$SIM/tm1637/ram")" = "$shown" ] || fail "the libraries' scheme shows another picture"

check_wire
