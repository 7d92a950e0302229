# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# What a test case starts with: checks that report in KTAP, and assertions.

# shellcheck source=/dev/null
. /selftests/kselftest/ktap_helpers.sh
# shellcheck source=pi.sh
. /selftests/guest/pi.sh

# Any command that fails ends the check that it is in, or else the case.
stop_on_error() {
	# shellcheck disable=SC3028,SC3041,SC3047 # busybox has these
	set -euE && trap 'echo "status $? in ${FUNCNAME:-the case}, line $LINENO" >&2' ERR
}

# attempt COMMAND...: runs it in a subshell, and leaves $attempt_status.
attempt() {
	local flags=$-

	# Not "|| status=$?", which would switch off set -e inside the command.
	set +e
	# shellcheck disable=SC3047
	trap - ERR
	(
		stop_on_error
		"$@"
	)
	attempt_status=$?
	case $flags in *e*) stop_on_error ;; esac
}

# check DESCRIPTION COMMAND...: one test. What it prints becomes diagnostics.
check() {
	local description="$1" line

	shift
	[ $# -gt 0 ] || fail "check \"$description\" has no command"
	attempt "$@" >/run/check.out 2>&1
	while IFS= read -r line || [ -n "$line" ]; do
		printf '# %s\n' "$line"
		# Inside $(...), a pipeline or a background job, fail ends only that.
		case $line in *"FAIL: "*) attempt_status=1 ;; esac
	done </run/check.out
	# Background jobs that still hold it must not write into the next check's.
	rm /run/check.out

	# The kernel's helpers expand the description without quotes.
	set -f
	if [ "$attempt_status" -eq 0 ]; then
		ktap_test_pass "$description"
	else
		ktap_test_fail "$description"
	fi
	set +f
}

# finish: the last line of a case.
finish() {
	ktap_set_plan $((KTAP_TESTNO - 1))
	ktap_finished
}

# finish_with COMMAND...: the last line of a case that ends the machine itself.
finish_with() {
	ktap_set_plan $((KTAP_TESTNO - 1))
	ktap_print_totals
	# The runner's sed holds back one line, and needs a moment for the others.
	echo "#"
	sleep 1
	"$@"
	sleep 120
	fail "the machine still runs"
}

# not COMMAND...: "! COMMAND" would never fail a check.
not() {
	attempt "$@" >/dev/null 2>&1
	case $attempt_status in
	0) fail "should have failed: $*" ;;
	126 | 127) fail "cannot run: $*" ;;
	esac
}

# fails_with ERRNO COMMAND...: the command fails, and prints that error's text.
fails_with() {
	local name="$1" text output

	shift
	case $name in
	E2BIG) text="Argument list too long" ;;
	EACCES) text="Permission denied" ;;
	EAGAIN) text="Resource temporarily unavailable" ;;
	EBUSY) text="Device or resource busy" ;;
	EEXIST) text="File exists" ;;
	EFBIG) text="File too large" ;;
	EILSEQ) text="Invalid or incomplete multibyte or wide character" ;;
	EINVAL) text="Invalid argument" ;;
	EIO) text="Input/output error" ;;
	ENODEV) text="No such device" ;;
	ENOENT) text="No such file or directory" ;;
	ENOMEM) text="Cannot allocate memory" ;;
	ENXIO) text="No such device or address" ;;
	EOPNOTSUPP) text="Operation not supported" ;;
	EPERM) text="Operation not permitted" ;;
	ERANGE) text="Numerical result out of range" ;;
	*) fail "fails_with does not know $name" ;;
	esac
	output=$(
		attempt "$@" 2>&1
		[ "$attempt_status" -ne 0 ]
	) || fail "should have failed with $name: $*"
	echo "$output" | grep -q "$text\$" || fail "$*: wanted $name, got: $output"
}

# exits STATUS COMMAND...: leaves what it printed for "says REGEX".
exits() {
	local wanted="$1" got=0

	shift
	"$@" >/tmp/output 2>&1 || got=$?
	equals "$got" "$wanted" "status of $* ($(cat /tmp/output))"
}

says() {
	grep -qE -- "$1" /tmp/output || fail "no '$1' in: $(cat /tmp/output)"
}

# wait_for [SECONDS] COMMAND...: tries until it succeeds; by default for 10 s.
wait_for() {
	local seconds=10 tries=0 start now

	case $1 in [0-9]*) seconds=$1 && shift ;; esac
	read -r start _ </proc/uptime
	while :; do
		# The time is taken first, so that a stalled guest gets one more try.
		read -r now _ </proc/uptime
		attempt "$@" >/dev/null 2>&1
		[ "$attempt_status" -ne 0 ] || return 0
		[ $((${now%.*} - ${start%.*})) -le "$seconds" ] || break
		# A try costs the emulator far more than a sleep does.
		if [ $((tries += 1)) -le 3 ]; then sleep 0.02; else sleep "${WAIT_STEP:-0.13}"; fi
	done
	attempt "$@"
	fail "waited $seconds s for: $*"
}

# equals GOT WANTED [WHAT]
equals() {
	[ "$1" = "$2" ] || fail "${3:-value}: got '$1', wanted '$2'"
}

# between GOT LOW HIGH [WHAT]: integers, both ends included.
between() {
	{ [ "$1" -ge "$2" ] && [ "$1" -le "$3" ]; } || fail "${4:-value}: got '$1', wanted $2 to $3"
}

# file_is FILE TEXT: apart from trailing newlines.
file_is() {
	local got

	got=$(cat "$1") || fail "cannot read $1"
	equals "$got" "$2" "$1"
}

# state_is CHIP KEY=VALUE...
state_is() {
	local name="$1" all pair

	shift
	all=$(tr '\n' ' ' <"$SIM/$name/state")
	for pair; do
		case " $all" in
		*" $pair "*) ;;
		*) fail "chip $name: wanted $pair, got: $all" ;;
		esac
	done
}

# hex_is GOT WANTED WHAT: WANTED may hold spaces, and leave out trailing zeros.
hex_is() {
	local wanted

	wanted=$(echo "$2" | tr -d ' \t\n' | tr a-f A-F)
	while [ ${#wanted} -lt ${#1} ]; do
		wanted=${wanted}0
	done
	[ -n "$1" ] || fail "$3 is unreadable"
	equals "$1" "$wanted" "$3"
}

# ram_is CHIP HEX: the chip's RAM; on an HT162x, one hex digit for each address.
ram_is() {
	hex_is "$(cat "$SIM/$1/ram")" "$2" "RAM of $1"
}

# glass_is CHIP HEX: what is lit, two hex digits for each byte of sysfs "ram".
glass_is() {
	hex_is "$(hex "$SIM/$1/glass")" "$2" "glass of $1"
}

# no_faults [CHIP]...: these chips, or all, have seen no rule broken.
no_faults() {
	local name faults

	if [ $# -eq 0 ]; then
		for name in "$SIM"/*/faults; do
			name=${name%/faults}
			set -- "$@" "${name##*/}"
		done
	fi
	for name; do
		faults=$(head -n 10 "$SIM/$name/faults") || fail "there is no chip $name"
		[ -z "$faults" ] || fail "chip $name: $faults"
	done
}

# log_clear, log: the kernel's messages since log_clear, without time stamps.
log_clear() {
	dmesg -c >/dev/null
}

log() {
	dmesg | sed 's/^\[[ 0-9.]*\] //'
}

# log_count REGEX NUMBER: that many messages match the extended regex.
log_count() {
	local got

	got=$(log | grep -cE -- "$1") || true
	[ "$got" = "$2" ] || fail "$got messages match '$1', wanted $2; the last: $(log | tail -n 8)"
}

log_has() {
	log | grep -qE -- "$1" || fail "no message matches '$1'; the last: $(log | tail -n 8)"
}

log_lacks() {
	log_count "$1" 0
}

stop_on_error
ktap_print_header
log_clear
