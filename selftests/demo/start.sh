# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# start.sh shell|tour: wires up the demo's two chips and loads the drivers.

set -e
# shellcheck source=commands.sh
. /selftests/demo/commands.sh

# step COMMAND: shows it, runs it, and draws what it has changed.
step() {
	printf '%s%s\n' "$PROMPT" "$1"
	eval "$1"
	draw_changes
}

sim add lcd ht1621 cs=17 wr=27 data=22
sim add led hm1623 stb=5 clk=6 din=13
# The host can stall the guest in the middle of a frame. The driver resends.
[ "$1" = tour ] || chip lcd tolerant 1
load ht162x
load hm1623
cd "$DISPLAYS"
mkdir /run/drawn
for name in lcd led; do
	hex "$SIM/$name/glass" >/run/drawn/$name
done

cat <<TEXT

Linux $(uname -r | cut -d . -f 1,2) on an emulated Raspberry Pi 3, with a simulated HT1621 (lcd)
and HM1623 (led). The pictures show what reached the chips' pins.

TEXT
step "echo 123.456 >lcd/message"
step "echo 21.5°C >led/message"

if [ "$1" = tour ]; then
	step "echo 1 >/sys/class/leds/lcd::battery-1/brightness"
	evtest_start
	step "press 2 3"
	evtest_stop
	cat "$SIM/lcd/faults" "$SIM/led/faults" >/run/faults
	[ ! -s /run/faults ] || fail "the chips saw rules broken: $(cat /run/faults)"
	exit
fi

hints
# A session of its own on the serial line, so that Ctrl-C works.
# shellcheck disable=SC2016 # expanded at each prompt
ENV=/selftests/demo/commands.sh PS1='$(draw_changes >/dev/tty)$PROMPT' \
	setsid sh -c 'exec sh -i <>/dev/ttyAMA0 >&0 2>&0' || true
poweroff -f
