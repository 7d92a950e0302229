# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# A clock in Python on a TM1637, which is there already.

# shellcheck source=common.sh
. /bench/common.sh

update() {
	figure "$1" python3 /bench/updates.py "$@"
	[ "$(hex "$SIM/clock/glass")" = 06DB6D6F0000 ] || fail "$1 does not end at 12:59"
}

load hm1623
refresh_every 0
update tm1637
update display
figure sleeps python3 /bench/updates.py sleeps

put "$DISPLAYS/clock/message" 00:00
unbind hm1623 "$(device_of clock)"
gpiochip=$(echo /sys/devices/platform/gpio-sim/gpiochip*)
update library "/dev/${gpiochip##*/}"

check_wire
