# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# What the benchmark's scripts share. They print lines of "= NAME VALUE...".

# shellcheck source=../guest/pi.sh
. /selftests/guest/pi.sh

set -eu
TRACING=/sys/kernel/tracing

# figure NAME COMMAND...: what the command prints.
figure() {
	local name="$1" value

	shift
	value=$("$@")
	echo "= $name $value"
}

# clocks CHIP COMMAND...: those that the chip counts during the command.
clocks() {
	local name="$1" before

	shift
	before=$(state "$name" clocks)
	"$@"
	echo $(($(state "$name" clocks) - before))
}

# traced "EVENT..." COMMAND...: prints those trace events during the command.
traced() {
	echo >$TRACING/trace
	echo "$1" >$TRACING/set_event
	shift
	"$@"
	echo >$TRACING/set_event
	cat $TRACING/trace
}

# allocated COMMAND...: the bytes that our modules ask for, as the allocator rounds them.
allocated() {
	traced kmem:kmalloc "$@" |
		sed -nE 's/.*call_site=[^ ]+ \[(segdisp|ht162x|hm1623)\].* bytes_alloc=([0-9]+).*/\2/p' |
		awk '{ sum += $1 } END { print sum }'
}

# busy SECONDS: millionths of one CPU that the whole machine uses meanwhile.
busy() {
	{
		cat /proc/uptime
		sleep "$1"
		cat /proc/uptime
	} | awk -v cpus="$(grep -c ^processor /proc/cpuinfo)" '
		NR == 1 { up = $1; idle = $2 }
		NR == 2 { printf "%d\n", 1e6 * (cpus - ($2 - idle) / ($1 - up)) }'
}

time_full_writes() {
	local name

	for name in lcd dm8ba10 ht1623 fast led fastled; do
		figure time_$name measure time $name
	done
}

# A figure from a wire that broke a rule is worthless.
check_wire() {
	local faults

	faults=$(cat "$SIM"/*/faults)
	[ -z "$faults" ] || fail "$faults"
}
