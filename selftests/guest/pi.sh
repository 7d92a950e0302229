# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Commands for any script on the emulated Pi: modules, simulated chips, devices.

SIM=/sys/kernel/debug/segdisp-sim
DISPLAYS=/sys/class/segdisp
KMEMLEAK=/sys/kernel/debug/kmemleak

# fail MESSAGE: ends the check, or outside of one the script.
fail() {
	echo "FAIL: $*" >&2
	exit 1
}

# load MODULE [PARAMETER]...: insmod, after the modules that it needs.
load() {
	local name needs need

	name=$(echo "$1" | tr - _)
	shift
	if [ -e "/sys/module/$name/initstate" ]; then
		[ $# -eq 0 ] || fail "$name is already loaded, so it cannot take $*"
		return 0
	fi
	read -r needs <"/modules/$name.needs" || fail "the guest has no module $name"
	for need in $needs; do
		load "$need"
	done
	insmod "/modules/$name.ko" "$@"
}

# sim WORD...: a command to the simulated GPIO controller.
sim() {
	[ -e $SIM ] || load segdisp_sim
	echo "$*" >$SIM/control || fail "the simulator refused: $*"
}

# chip CHIP WORD...: a command to one simulated chip.
chip() {
	local name="$1"

	shift
	echo "$*" >"$SIM/$name/control" || fail "chip $name refused: $*"
}

# state CHIP KEY: prints one value of the chip's state.
state() {
	sed -n "s/^$2=//p" "$SIM/$1/state" | grep '' || fail "chip $1 has no state $2"
}

# counter DISPLAY COUNTER: prints one of the driver's counters.
counter() {
	cat "/sys/kernel/debug/segdisp/$1/$2"
}

# put FILE TEXT: echo TEXT >FILE, as a command that others can run.
put() {
	echo "$2" >"$1"
}

# hex FILE: prints a binary file as upper-case hex.
hex() {
	hexdump -v -e '/1 "%02X"' "$1" && echo
}

# put_hex FILE HEX [OFFSET]: writes the bytes with one call.
put_hex() {
	local pid

	# Not one pipeline, whose other processes would preempt the driver as they end.
	read -r pid _ </proc/self/stat
	echo "$2" | xxd -r -p >"/tmp/put_hex.$pid"
	dd if="/tmp/put_hex.$pid" of="$1" bs=4096 seek="${3:-0}" oflag=seek_bytes conv=notrunc \
		status=none
}

# refresh_every MS: for all displays.
refresh_every() {
	local display

	for display in "$DISPLAYS"/*; do
		echo "$1" >"$display/refresh_interval_ms"
	done
}

# device_of DISPLAY: prints the sysfs directory of its platform device.
device_of() {
	realpath "$DISPLAYS/$1/device/."
}

# event_of DISPLAY: prints /dev/input/eventN of its keys or its beeper.
event_of() {
	set -- "$1" "$DISPLAYS/$1"/device/input/input*/event*
	[ -e "$2" ] || fail "$1 has no input device"
	echo "/dev/input/${2##*/}"
}

# watchdog_of DISPLAY: prints its /dev/watchdogN.
watchdog_of() {
	set -- "$1" "$DISPLAYS/$1"/device/watchdog/watchdog*
	[ -e "$2" ] || fail "$1 has no watchdog"
	echo "/dev/${2##*/}"
}

# pwm_of DISPLAY: prints its /sys/class/pwm/pwmchipN.
pwm_of() {
	set -- "$1" "$DISPLAYS/$1"/device/pwm/pwmchip*
	[ -e "$2" ] || fail "$1 has no PWM"
	echo "/sys/class/pwm/${2##*/}"
}

# bind DRIVER DEVICE, unbind DRIVER DEVICE: DEVICE is a name or a sysfs directory.
bind() {
	echo "${2##*/}" >"/sys/bus/platform/drivers/$1/bind"
}

unbind() {
	echo "${2##*/}" >"/sys/bus/platform/drivers/$1/unbind"
}

# overlay_apply NAME, overlay_remove: on a kernel with run-time overlays.
overlay_apply() {
	[ -e $SIM ] || load segdisp_sim
	dd if="/overlays/$1.dtbo" of=$SIM/overlay bs=1M status=none
}

overlay_remove() {
	echo remove >$SIM/overlay
}

# leaks: prints what kmemleak finds. The kernel logs it too, which fails the run.
leaks() {
	# It reports what is over 5 s old and has not changed between two scans.
	echo scan >$KMEMLEAK
	sleep 5
	echo scan >$KMEMLEAK
	cat $KMEMLEAK
}
