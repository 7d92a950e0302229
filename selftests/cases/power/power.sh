#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# When the oscillator and the supply are on, and what an unbind and a reboot leave.
# config: dtoverlay=pdc-6x1,label=h1,cs_pin=31,irq_pin=131,buzzer,wdt
# config: dtoverlay=ht1622,label=h2,cs_pin=32,irq_pin=132,buzzer,wdt
# config: dtoverlay=ht1623,label=h3,cs_pin=33,irq_pin=133,buzzer,wdt,clock_source=crystal
# config: dtoverlay=ht1621,label=x1,cs_pin=34,irq_pin=134,buzzer,wdt,clock_source=external
# config: dtoverlay=ht1622,label=x2,cs_pin=35,irq_pin=135,buzzer,wdt,clock_source=external
# config: dtoverlay=ht1623,label=x3,cs_pin=36,irq_pin=136,buzzer,wdt,clock_source=external
# config: dtoverlay=pdc-6x1,label=kept,cs_pin=37,irq_pin=137,buzzer,wdt,retain
# config: dtoverlay=pdc-6x1,label=switched,cs_pin=38,irq_pin=138,buzzer,wdt
# config: dtoverlay=hm1623,label=led,stb_pin=41
# config: dtoverlay=hm1623,label=led-kept,stb_pin=42,retain
# config: dtoverlay=hm1623,label=led-switched,stb_pin=43
# config: dtoverlay=hm1623,label=led-both,stb_pin=44,retain
# timeout: 600
# ends: reboot
# console: (?s)(shutdown (h[123]|x[123]) powered=1 [^\n]* sys=0 lcd=0 .*?){6}
# console: shutdown kept .* sys=1 lcd=1 .* ram=AFAD6CF5C7600+$
# console: shutdown led powered=1 .* on=0
# console: (?s)(shutdown led-(kept|both) powered=1 [^\n]* on=1 [^\n]*duty=4 [^\n]*ram=86005B0+$.*?){2}
# console: (?s)(shutdown (led-)?switched powered=0 .*?){2}
# console-lacks: shutdown .* (tone=[24]|timer=1|wdt=1|irq=1|faults=[1-9])
. ../../guest/lib.sh
. ../../guest/power.sh

add_board
load ht162x
load hm1623

waits_for_supply() {
	not test -e "$DISPLAYS/switched"
	not test -e "$DISPLAYS/led-switched"
	each "switched led-switched" state_is powered=0
	load fixed
	wait_for test -e "$DISPLAYS/switched" -a -e "$DISPLAYS/led-switched" \
		-a -e "$DISPLAYS/led-kept" -a -e "$DISPLAYS/led-both"
	no_refresh
	each "$LCDS $LEDS" draw
	each "switched led-switched" shows_picture
	no_faults
}

# walk NAME STEP...: +USER starts a user of the oscillator, and -USER stops it.
walk() {
	local name="$1" lcd=1 tone=0 timer=0 wdt=0 step on pwm watchdog

	shift
	pwm_set "$name" duty_cycle 250000
	pwm=$(pwm_of "$name")/pwm0/enable
	watchdog=$(watchdog_of "$name")
	for step; do
		case $step in +*) on=1 ;; *) on=0 ;; esac
		case $step in
		?lcd) lcd=$on && set_file "$name" blank $((!on)) ;;
		?tone) tone=$((2000 * on)) && put "$pwm" $on ;;
		?timer) timer=$on && set_file "$name" timebase_hz $on ;;
		+wdt) wdt=1 && put "$watchdog" "" ;;
		-wdt) wdt=0 && put "$watchdog" V ;;
		esac
		state_is "$name" sys=$((lcd || tone || timer || wdt)) \
			lcd=$lcd tone=$tone timer=$timer wdt=$wdt
	done
	pwm_free "$name"
	shows_picture "$name"
}

# Each user alone, and each as the one that stays when another goes.
STEPS="-lcd +tone -tone +timer -timer +wdt -wdt +lcd
	+tone -lcd +timer -tone +lcd -timer +wdt -lcd +tone -wdt
	+wdt -tone +lcd -wdt +timer -lcd +tone -timer +lcd -tone"

beep_while_blank() {
	set_file "$1" blank 1
	bell "$1" 1
	sounds "$1" 2000
	is_dark "$1"
	bell "$1" 0
	sounds "$1" 0
	state_is "$1" oscillator=0
	set_file "$1" blank 0
}

written_while_blank() {
	set_file "$1" blank 1
	put_hex "$DISPLAYS/$1/ram" 07
	set_file "$1" refresh 1
	state_is "$1" "$2"
	is_dark "$1"
	set_file "$1" blank 0
	glass_is "$1" "07 ${PICTURE#01}"
	draw "$1"
}

blank_keeps_supply() {
	each "switched led-switched" set_file blank 1
	each "switched led-switched" state_is powered=1
	each "switched led-switched" set_file blank 0
}

# unbound NAME COMMAND...: runs COMMAND NAME while the display has no driver.
unbound() {
	local name="$1" command="$2" driver=ht162x device

	shift 2
	case $name in led*) driver=hm1623 ;; esac
	device=$(device_of "$name")
	unbind "$driver" "$device"
	# Long enough for anything that was left queued.
	sleep 0.1
	"$command" "$name" "$@"
	bind "$driver" "$device"
	set_file "$name" refresh_interval_ms 0
}

OFF="sys=0 lcd=0 tone=0 timer=0 wdt=0 irq=0"

# shellcheck disable=SC2086
unbind_stops() {
	occupy "$1" beep timebase
	unbound "$1" state_is $OFF
	occupy "$1" pwm watchdog
	# Open, or the watchdog core would hold the module for good.
	exec 3>"$(watchdog_of "$1")"
	unbound "$1" state_is $OFF
	exec 3>&-
}

unbind_leds() {
	unbound led state_is on=0
	unbound led-switched state_is powered=0
	unbound switched state_is powered=0
	each "led-switched switched" draw
	each "led-switched switched" shows_picture
}

quick_rebind() {
	local device

	device=$(device_of switched)
	unbind ht162x "$device"
	bind ht162x "$device"
	no_faults switched
	no_refresh
}

after_standby() {
	set_file h1 blank 1
	set_file h1 blank 0
	state_is h1 lcd=1 bias=3 commons=4
}

still_shows() {
	glass_is "$1" "$2"
	[ "$1" = led-kept ] || is_idle "$1"
}

unbind_retains() {
	decorate
	occupy kept beep timebase
	unbound kept still_shows "$(hex "$DISPLAYS/kept/ram")"
	occupy kept pwm watchdog
	set_file kept message "A LONG TEXT"
	unbound kept is_idle
	unbound led-kept still_shows "8600 5B00"
	decorate
	unbound led-kept state_is on=1 duty=4
	unbound led-both state_is powered=0
	set_file kept blank 1
	unbound kept state_is sys=0 lcd=0
}

busy_reboot() {
	decorate
	each "h1 h3 x2 kept" occupy beep timebase
	each "h2 x1 x3 switched" occupy pwm watchdog
	reboot -f
}

check "probe waits for the supply, and then for the chip" waits_for_supply
# shellcheck disable=SC2086
check "the oscillator runs exactly while it is needed" each "$OWN_CLOCK" walk $STEPS
# shellcheck disable=SC2086
check "with an external clock, each part has its own switch" each "$EXTERNAL" walk $STEPS
check "a beep starts the oscillator of a blank display, and no more" each "h1 h2" beep_while_blank
check "a blank LCD stays stopped under writes and refreshes" \
	each "$OWN_CLOCK" written_while_blank oscillator=0
check "a blank LED display stays off under them" written_while_blank led on=0
check "blanking leaves the supply on" blank_keeps_supply
check "an unbind stops everything" each "$OWN_CLOCK" unbind_stops
check "with an external clock too" each "$EXTERNAL" unbind_stops
check "an unbind darkens the LEDs, and drops the supply" unbind_leds
check "a quick rebind leaves the supply off for long enough" quick_rebind
check "the whole set-up follows a standby" after_standby
check "with retain-state-shutdown, it leaves the picture and nothing else" unbind_retains
check "no chip saw a rule broken" no_faults
finish_with busy_reboot
