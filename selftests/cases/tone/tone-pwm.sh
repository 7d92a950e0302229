#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The tone as a PWM in sysfs. The PWM core was rebuilt after 6.1, and the debug
# kernel's PWM_DEBUG judges the rounding of each state.
# config: dtoverlay=ht1621,label=h1,cs_pin=31,buzzer
# config: dtoverlay=ht1622,label=h2,cs_pin=32,buzzer
# config: dtoverlay=ht1623,label=h3,cs_pin=33,buzzer
# kernels: 6.12 6.1 debug
# timeout: 600
. ../../guest/lib.sh
. ../../guest/ht162x.sh

ALL="h1 h2 h3"

add_variants
load ht162x
no_refresh

one_channel() {
	file_is "$(pwm_of h1)/npwm" 1
	fails_with ENODEV put "$(pwm_of h1)/export" 1
}

plays() {
	pwm_set "$1" period 500000 duty_cycle 250000
	state_is "$1" tone=0
	pwm_set "$1" enable 1
	state_is "$1" tone=2000
	pwm_set "$1" period 250000
	state_is "$1" tone=4000
	pwm_set "$1" enable 0
	state_is "$1" tone=0
}

# gives PERIOD DUTY HZ
gives() {
	pwm_set h1 duty_cycle 0 period "$1" duty_cycle "$2" enable 1
	state_is h1 "tone=$3"
}

period_rounds() {
	gives 250000 125000 4000
	gives 250001 125000 4000
	gives 499999 250000 4000
	gives 500000 250000 2000
	gives 500001 250000 2000
	gives 1000000000 500000000 2000
	# Cut to 32 bits, both would be 1.
	gives 4294967297 4294967297 2000
}

duty_rounds() {
	gives 500000 249999 0
	gives 500000 500000 2000
	gives 500000 0 0
	gives 250000 124999 0
	gives 250000 250000 4000
	# It is a half of the rounded period that counts.
	gives 499999 125000 4000
	gives 2000000 250000 2000
}

refusals() {
	gives 500000 125000 0
	gives 250000 125000 4000
	zero_counters h1
	fails_with EINVAL pwm_set h1 period 249999
	fails_with EINVAL pwm_set h1 polarity inversed
	file_is "$(pwm_of h1)/pwm0/period" 250000
	file_is "$(pwm_of h1)/pwm0/polarity" normal
	state_is h1 tone=4000 frames=0
	pwm_set h1 enable 0
	fails_with EINVAL pwm_set h1 polarity inversed
}

# A new request asks the driver for the state.
unexport() {
	local channel

	channel=$(pwm_of h1)/pwm0
	gives 400000 200000 4000
	pwm_free h1
	state_is h1 tone=0
	pwm_set h1
	file_is "$channel/enable" 0
	file_is "$channel/period" 250000
	file_is "$channel/duty_cycle" 125000
	pwm_set h1 enable 1
	state_is h1 tone=4000
}

broken_wire() {
	pwm_set h3 period 500000 duty_cycle 250000
	sim fail-io 1
	attempt fails_with EIO pwm_set h3 enable 1
	sim fail-io 0
	equals "$attempt_status" 0
	file_is "$(pwm_of h3)/pwm0/enable" 0
	set_file h3 refresh 1
	state_is h3 tone=0
}

unbind_while_exported() {
	local device

	device=$(device_of h2)
	pwm_set h2 enable 1
	state_is h2 tone=4000
	exec 3<"$(pwm_of h2)/pwm0/enable"
	unbind ht162x "$device"
	is_idle h2
	bind ht162x "$device"
	plays h2
}

holds_the_module() {
	not rmmod ht162x
	each "$ALL" pwm_free
	rmmod ht162x
	each "$ALL" is_idle
}

check "there is one channel" one_channel
check "each chip plays both periods" each "$ALL" plays
check "the period rounds down" period_rounds
check "the duty rounds down to a half or to nothing" duty_rounds
check "a short period and inverted polarity are EINVAL" refusals
check "unexporting ends the tone, and the state reads back rounded" unexport
check "no chip saw a rule broken" no_faults
check "a tone that failed to start does not come with the next refresh" broken_wire
check "unbinding ends the tone of an exported channel" unbind_while_exported
check "an exported channel holds the module" holds_the_module
finish
