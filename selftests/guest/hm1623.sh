# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# For the HM1623's cases, after lib.sh. A chip has the same NAME as its display.

EVTEST_OUT=/tmp/evtest.out

# add_three_wire NAME PIN, add_four_wire NAME PIN: STB, CLK, DIN and DOUT from PIN on.
add_three_wire() {
	sim add "$1" hm1623 stb="$2" clk=$(($2 + 1)) din=$(($2 + 2))
}

add_four_wire() {
	sim add "$1" hm1623 stb="$2" clk=$(($2 + 1)) din=$(($2 + 2)) dout=$(($2 + 3))
}

# add_on_bus NAME STB: on the overlay's default CLK and DIN.
add_on_bus() {
	sim add "$1" hm1623 stb="$2" clk=6 din=13
}

# refused NODE REGEX: one line of the log names that node or a child, and goes on like this.
refused() {
	log_count ": /$1[/:]" 1
	log_has "^hm1623.*: /$1(/[^ ]*)?: $2"
}

# say NAME TEXT
say() {
	put "$DISPLAYS/$1/message" "$2"
}

# dim NAME LEVEL KEY=VALUE...: sets the brightness, and expects that state.
dim() {
	local name="$1"

	put "/sys/class/leds/$name/brightness" "$2"
	shift 2
	# The LED core of a newer kernel does not wait for the driver.
	wait_for state_is "$name" "$@"
}

# input_of NAME: prints the sysfs directory of its input device.
input_of() {
	realpath "$DISPLAYS/$1"/device/input/input*
}

# settle: the chip's scan and a default poll pass. The time is the guest's, under icount.
settle() {
	sleep 0.04
}

# press NAME K KS, release NAME K KS, tap NAME K KS: and let the driver see it.
press() {
	chip "$1" press "$2" "$3"
	settle
}

release() {
	chip "$1" release "$2" "$3"
	settle
}

tap() {
	press "$@"
	release "$@"
}

# listen NAME: runs evtest on its keys, until hang_up or the end of the check.
listen() {
	: >$EVTEST_OUT
	evtest "$(event_of "$1")" >>$EVTEST_OUT &
	listener=$!
	trap hang_up EXIT
	wait_for grep -q "^Testing" $EVTEST_OUT
}

hang_up() {
	trap - EXIT
	kill "$listener"
	wait "$listener" 2>/dev/null || true
}

# events: prints the key events since the last call, each as SCAN:NAME=VALUE.
# SCAN is the hex MSC_SCAN of the same report, and is left out if there is none.
events() {
	awk '/^Event:.*SYN_/ { scan = "" }
	     /^Event:.*MSC_SCAN/ { scan = $NF ":" }
	     /^Event:.*EV_KEY/ { gsub(/[(),]/, ""); print scan $(NF - 2) "=" $NF }' $EVTEST_OUT
	: >$EVTEST_OUT
}

# events_are [EVENT]...: exactly these, in this order.
events_are() {
	equals "$(events | xargs)" "$*" events
}

# chord_is EVENT...: exactly these, in any order.
chord_is() {
	equals "$(events | sort | xargs)" "$(printf '%s\n' "$@" | sort | xargs)" events
}

# key_state NAME KEY: prints 1 if a program that opens the device finds it down, else 0.
key_state() {
	local status=0

	evtest --query "$(event_of "$1")" EV_KEY "$2" || status=$?
	case $status in
	0) echo 0 ;;
	10) echo 1 ;;
	*) fail "evtest --query gave status $status" ;;
	esac
}
