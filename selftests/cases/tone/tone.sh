#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The beeper of each HT162x, Debian's beep, and the kernel's pwm-beeper on the PWM.
# config: dtoverlay=pdc-6x1,label=h1,cs_pin=31,buzzer
# config: dtoverlay=ht1622,label=h2,cs_pin=32,buzzer
# config: dtoverlay=ht1623,label=h3,cs_pin=33,buzzer
# config: dtoverlay=ht1621,label=mute,cs_pin=34
# modules: pwm-beeper
. ../../guest/lib.sh
. ../../guest/ht162x.sh

ALL="h1 h2 h3"

add_variants
add_lcd mute ht1621 34
each "$ALL mute" chip run tone
load ht162x
no_refresh

described() {
	local input

	input=$(echo "$DISPLAYS/$1"/device/input/input*)
	file_is "$input/name" ht162x-beeper
	file_is "$input/phys" "$1"
	file_is "$input/capabilities/ev" 40001
	file_is "$input/capabilities/snd" 6
}

no_buzzer() {
	not event_of mute
	not pwm_of mute
}

rings() {
	bell "$1" 1
	sounds "$1" 2000
	bell "$1" 0
	sounds "$1" 0
	bell "$1" 4000
	sounds "$1" 2000
	bell "$1" 0
	sounds "$1" 0
}

# Each step differs from the one before, so that it cannot pass by doing nothing.
pitches() {
	local step

	for step in 1:2000 3001:4000 3000:2000 0:0 4000:4000 2000:2000 2147483647:4000 0:0; do
		tone "$1" "${step%:*}"
		sounds "$1" "${step#*:}"
	done
}

negative() {
	tone h1 -1
	sounds h1 0
	tone h1 4000
	tone h1 -2000
	sounds h1 4000
	tone h1 0
	sounds h1 0
}

# The last event counts, however many came while the wire was busy.
burst() {
	beep -e "$(event_of h1)" -f 4000 -l 0 -d 0 -r 200
	sounds h1 0
}

beeps() {
	beep -e "$(event_of "$1")" -f 440 -l 1000 -n -f 4000 -l 1000 &
	sounds "$1" 2000
	sleep 1
	sounds "$1" 4000
	wait $!
	sounds "$1" 0
}

beside_the_picture() {
	set_file h1 message 123456
	zero_counters h1
	tone h1 4000
	sounds h1 4000
	each "h2 h3 mute" sounds 0
	state_is h1 writes=0 glass_changes=0 blankings=0
	set_file h1 message 654321
	set_file h1 refresh 1
	state_is h1 tone=4000
	tone h1 0
}

after_reset() {
	tone "$1" 2000
	sounds "$1" 2000
	chip "$1" reset
	sleep 0.01
	set_file "$1" refresh 1
	state_is "$1" tone=2000
	tone "$1" 0
	sounds "$1" 0
}

pwm_owns() {
	tone "$1" 2000
	sounds "$1" 2000
	pwm_set "$1"
	state_is "$1" tone=0
	bell "$1" 1
	sounds "$1" 0
	pwm_set "$1" period 250000 duty_cycle 125000 enable 1
	tone "$1" 2000
	sounds "$1" 4000
	bell "$1" 0
	tone "$1" 0
	sounds "$1" 4000
	pwm_free "$1"
	state_is "$1" tone=0
	rings "$1"
}

# tone.dtso gives h1's PWM to it.
pwm_beeper_event() {
	set -- /sys/devices/platform/beeper/input/input*/event*
	[ -e "$1" ] || fail "pwm-beeper is not bound"
	echo "/dev/input/${1##*/}"
}

pwm_beeper() {
	local event step

	load pwm-beeper
	event=$(pwm_beeper_event)
	fails_with EBUSY put "$(pwm_of h1)/export" 0
	for step in 440:2000 2001:4000 2000:2000 4000:4000 0:0 4001:0; do
		send_sound "$event" $SND_TONE "${step%:*}"
		sounds h1 "${step#*:}"
	done
	beep -e "$event" -f 2000 -l 1000 &
	sounds h1 2000
	wait $!
	sounds h1 0
	bell h1 1
	sounds h1 0
	bell h1 0
}

pwm_beeper_loses_its_chip() {
	local device

	device=$(device_of h1)
	send_sound "$(pwm_beeper_event)" $SND_BELL 1
	sounds h1 2000
	unbind ht162x "$device"
	is_idle h1
	not pwm_beeper_event
	bind ht162x "$device"
	rmmod pwm_beeper
	rings h1
}

check "probe ends a tone that the last boot left" each "$ALL mute" is_idle
check "the beeper has its name, phys and sounds" each "$ALL" described
check "without holtek,buzzer there is no beeper and no PWM" no_buzzer
check "SND_BELL is 2 kHz" each "$ALL" rings
check "SND_TONE is 2 kHz up to 3000, and 4 kHz above" each "$ALL" pitches
check "a negative pitch changes nothing" negative
check "a burst of beeps ends in silence" burst
check "beep plays both pitches" each "$ALL" beeps
check "tone and picture leave each other alone" beside_the_picture
check "a refresh gives a reset chip its tone back" each "$ALL" after_reset
check "a requested PWM owns the output" each "h1 h2" pwm_owns
check "pwm-beeper binds through #pwm-cells, and plays" pwm_beeper
check "unbinding the chip under pwm-beeper ends the tone" pwm_beeper_loses_its_chip
check "no chip saw a rule broken" no_faults
finish
