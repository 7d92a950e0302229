# shellcheck shell=dash
# Whether a driver has left anything behind that kmemleak cannot see.

# census: prints the devices, pins, interrupts, supplies and modules in use.
census() {
	local class

	for class in segdisp leds pwm watchdog; do
		echo "/sys/class/$class"/*
	done
	# Input devices get a new number each time.
	grep Phys /proc/bus/input/devices | sort
	echo /sys/kernel/debug/segdisp/* /sys/bus/platform/devices/* /proc/irq/*/*/
	awk '$2 { print "line", $1 }' "$SIM/lines"
	grep '' /sys/class/regulator/*/num_users /sys/module/*/refcnt
}

take_census() {
	census | tr ' ' '\n' >/tmp/census
}

same_census() {
	census | tr ' ' '\n' | diff -U0 /tmp/census - || fail "something was left behind"
}
