# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# start.sh shell|tour: wires up the demo's chips and loads the drivers.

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
sim add clock tm1637 clk=23 dio=24 rise=120000
sim add board tm1638 stb=12 clk=6 din=13
sim add long max7219 cs=8 clk=11 din=10
sim add unknown ht1621 cs=4 wr=27 data=22
# The host can stall the guest in the middle of a frame. The driver resends.
for name in lcd unknown; do
	[ "$1" = tour ] || chip $name tolerant 1
done
load ht162x
load hm1623
load max7219
load ledtrig-timer
cd "$DISPLAYS"
mkdir -p /run/drawn "$TRUTH/$DISPLAYS/unknown/device"
mkfifo /run/silence
echo ht1621 >"$TRUTH/$DISPLAYS/unknown/chip"
ln -s /sys/firmware/devicetree/base/unknown-glass "$TRUTH/$DISPLAYS/unknown/device/of_node"
for name in $NAMES; do
	hex "$SIM/$name/glass" >"/run/drawn/$name"
done

cat <<TEXT

Linux $(uname -r | cut -d . -f 1,2) on an emulated Raspberry Pi 3, with six simulated displays: an
LCD (lcd), six LED digits (led), a TM1637 clock (clock), an LED&KEY board (board),
a MAX7219 (long) and an LCD of unknown wiring (unknown). The pictures show what
reached the pins.

TEXT
step "echo 123.456 >lcd/message"
step "echo 21.5°C >led/message"
step "echo 12:34 >clock/message"
step "echo 3.1415926 >long/message"
step "segctl text board HELLO; segctl icon board red:indicator-8 on"

if [ "$1" = tour ]; then
	step "echo 1 >/sys/class/leds/lcd::battery-1/brightness"
	# shellcheck disable=SC2016 # step expands it
	step 'for bars in 01 "0 40" "0 0 08"; do echo $bars >clock/segments; draw_changes; done'
	evtest_start led
	step "press 2 3"
	evtest_stop
	evtest_start board
	step "push 1"
	evtest_stop
	cat "$SIM"/*/faults >/run/faults
	[ ! -s /run/faults ] || fail "the chips saw rules broken: $(cat /run/faults)"
	exit
fi

hints
# A session of its own on the serial line, so that Ctrl-C works.
# shellcheck disable=SC2016 # expanded at each prompt
ENV=/selftests/demo/commands.sh PS1='$(draw_changes >/dev/tty)$PROMPT' \
	setsid sh -c 'exec sh -i <>/dev/ttyAMA0 >&0 2>&0' || true
# Each chip would print its whole state at the end.
for name in $NAMES; do
	sim remove "$name"
done
poweroff -f
