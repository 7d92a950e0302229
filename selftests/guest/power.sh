# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034 # the cases use the lists
# The board of the power cases, with the supplies in cases/power/power.dtso:
#   h1 h2 h3      each HT162x on its own oscillator, h3 on a crystal
#   x1 x2 x3      each on an external clock, which SYS DIS does not stop
#   led           an HM1623
#   *kept         with retain-state-shutdown; the supply of led-kept is always on
#   *switched     with a vdd-supply
#   led-both      with both

# shellcheck source=ht162x.sh
. /selftests/guest/ht162x.sh

OWN_CLOCK="h1 h2 h3"
EXTERNAL="x1 x2 x3"
LCDS="$OWN_CLOCK $EXTERNAL kept switched"
LEDS="led led-kept led-switched led-both"

add_board() {
	add_variants
	add_lcd x1 ht1621 34 external=1
	add_lcd x2 ht1622 35 external=1
	add_lcd x3 ht1623 36 external=1
	add_lcd kept ht1621 37
	add_lcd switched ht1621 38 vdd=238
	sim add led hm1623 stb=41 clk=6 din=13
	sim add led-kept hm1623 stb=42 clk=6 din=13 vdd=242
	sim add led-switched hm1623 stb=43 clk=6 din=13 vdd=243
	sim add led-both hm1623 stb=44 clk=6 din=13 vdd=244
}

# A picture that each of these chips can hold, and that a shift or a swap would spoil.
PICTURE="01 02 03 04 05 06 07"

draw() {
	put_hex "$DISPLAYS/$1/ram" "$PICTURE"
}

shows_picture() {
	glass_is "$1" "$PICTURE"
}

is_dark() {
	glass_is "$1" 0
}

# occupy NAME beep|pwm timebase|watchdog: as much as a chip can do at once.
occupy() {
	if [ "$2" = beep ]; then
		tone "$1" 4000
		sleep 0.01
	else
		pwm_set "$1" duty_cycle 125000 period 250000 enable 1
	fi
	if [ "$3" = timebase ]; then
		set_file "$1" timebase_hz 2
		state_is "$1" tone=4000 timer=1
	else
		feed "$1"
		state_is "$1" tone=4000 wdt=1
	fi
}

# Text, an icon and a brightness, for the chips that are to keep them.
decorate() {
	local name

	for name in kept led-kept led-both; do
		put_hex "$DISPLAYS/$name/ram" 00000000000000
	done
	set_file kept message 123456
	put /sys/class/leds/kept::battery-1/brightness 1
	each "led-kept led-both" set_file message 1.2
	put /sys/class/leds/led-kept/brightness 3
	put /sys/class/leds/led-both/brightness 3
	# Newer kernels return before they have passed these on.
	wait_for file_is /sys/class/leds/kept::battery-1/brightness 1
	wait_for state_is led-kept duty=4
	wait_for state_is led-both duty=4
}
