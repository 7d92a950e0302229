# shellcheck shell=dash
# Displays that come and go while everything that they offer is in use. They are
# "lcd" and "led", each with a mate on its bus, and the HM1623's relatives.

# shellcheck source=ht162x.sh
. /selftests/guest/ht162x.sh
# shellcheck source=census.sh
. /selftests/guest/census.sh
# shellcheck source=relatives.sh
. /selftests/guest/relatives.sh

start_board() {
	add_lcd lcd ht1621 17 rd=23 volts=5
	add_lcd lcd-mate ht1622 18 rd=23 volts=5
	sim add led hm1623 stb=5 clk=6 din=13
	sim add led-mate hm1623 stb=4 clk=6 din=13
	add_relatives
	load ledtrig-timer
	load ht162x
	load_families
	take_census
	mkfifo /tmp/orders /tmp/answers
}

# The loops below start no process, since that is slow on the debug kernel.
start_pester() {
	pester </tmp/orders >/tmp/answers &
	exec 3>/tmp/orders 4</tmp/answers
	orders=0
}

# use FILE...: returns once pester is at work on each.
use() {
	local answer

	echo "$*" >&3
	read -r answer <&4
	equals "$answer" busy "pester's answer"
	orders=$((orders + $#))
}

# end_pester: call it with every device gone.
end_pester() {
	local opened worked missed

	exec 3>&-
	read -r opened worked missed <&4
	wait $!
	echo "$opened files stayed open; $worked uses worked, and $missed came too late"
	equals "$opened" "$orders" "files opened"
}

# blink LED
blink() {
	put "$1/trigger" timer
	put "$1/delay_on" 20
	put "$1/delay_off" 20
}

# stir NAME FILE...: scrolls, refreshes, writes and listens, and uses those files too.
stir() {
	local name="$1" display="$DISPLAYS/$1" event

	shift
	put "$display/scroll_step_ms" 30
	put "$display/refresh_interval_ms" 300
	for event in "$display"/device/input/input*/event*; do
		[ ! -e "$event" ] || set -- "/dev/input/${event##*/}" "$@"
	done
	use "$display/message" "$display/ram" "$display/expire_ms" \
		"/sys/kernel/debug/segdisp/$name/frames" "$@"
}

# stir_lcd NAME: with all that does not hold the module.
stir_lcd() {
	blink "/sys/class/leds/$1::battery-1"
	put "$DISPLAYS/$1/timebase_hz" 128
	stir "$1" "/sys/class/leds/$1::battery-2/brightness" "$DISPLAYS/$1/timebase_count" \
		"$DISPLAYS/$1/chip_ram"
}

# hold_lcd NAME: with the watchdog open and the PWM exported.
hold_lcd() {
	local pwm watchdog

	blink "/sys/class/leds/$1::battery-1"
	set -- "$1" "$DISPLAYS/$1"/device/pwm/pwmchip* "$DISPLAYS/$1"/device/watchdog/watchdog*
	pwm=$2 watchdog=/dev/${3##*/}
	put "$pwm/export" 0
	put "$pwm/pwm0/duty_cycle" 250000
	stir "$1" "$pwm/pwm0/enable" "$watchdog"
}

stir_led() {
	blink "/sys/class/leds/$1"
	! has_keys "$1" || chip "$1" press 2 1
	stir "$1"
}

# is_off NAME: nothing has outlived the driver.
is_off() {
	local line

	while read -r line; do
		case $line in
		sys=1 | lcd=1 | on=1 | wdt=1 | timer=1 | tone=[1-9]* | faults=[1-9]*)
			fail "chip $1 has $line; $(cat "$SIM/$1/faults")"
			;;
		esac
	done <"$SIM/$1/state"
}

# rebinds DRIVER NAME SOMETIMES MOSTLY: $BINDS times. Every tenth time, the whole bus goes.
rebinds() {
	local driver="$1" name="$2" device bus cycle=0

	device=$(device_of "$name")
	bus=${device%/*}
	start_pester
	while [ $cycle -lt "$BINDS" ]; do
		[ $((cycle % 10)) -ne 0 ] || use "$DISPLAYS/$name-mate/ram"
		if [ $((cycle % 3)) -eq 0 ]; then "$3" "$name"; else "$4" "$name"; fi

		cycle=$((cycle + 1))
		if [ $((cycle % 10)) -eq 0 ]; then
			set -- "$driver-bus" "$bus" "$3" "$4"
		else
			set -- "$driver" "$device" "$3" "$4"
		fi
		unbind "$1" "$2"
		is_off "$name"
		[ $cycle -lt "$BINDS" ] || end_pester
		bind "$1" "$2"
	done
}

# relative_rebinds NAME: a tenth as often, since all that could race is the core's.
relative_rebinds() {
	local cycle=0 driver

	driver=$(driver_of "$1")
	start_pester
	while [ $((cycle += 10)) -le "$BINDS" ]; do
		stir_led "$1"
		unbind "$driver" "$1"
		is_off "$1"
		[ $cycle -lt "$BINDS" ] || end_pester
		bind "$driver" "$1"
	done
}

# reloads: $RELOADS times.
reloads() {
	local cycle=0

	rmmod max7219 tm1650
	start_pester
	while [ $((cycle += 1)) -le "$RELOADS" ]; do
		stir_lcd lcd
		stir_led led
		rmmod ht162x hm1623 segdisp
		each "lcd led" is_off
		[ $cycle -lt "$RELOADS" ] || end_pester
		insmod /modules/segdisp.ko
		insmod /modules/ht162x.ko
		insmod /modules/hm1623.ko
	done
	load_families
}

check_comings_and_goings() {
	check "an HT162x is bound and unbound $BINDS times" rebinds ht162x lcd stir_lcd hold_lcd
	check "an HM1623 is bound and unbound $BINDS times" rebinds hm1623 led stir_led stir_led
	for name in $RELATIVES; do
		check "a $name is bound and unbound" relative_rebinds "$name"
	done
	check "the modules are reloaded $RELOADS times" reloads
}

still_works() {
	set_file lcd message 123456
	ram_is lcd AFAD6CE5C760
	set_file led message 1.2
	glass_is led "8600 5B00"
	no_faults
}
