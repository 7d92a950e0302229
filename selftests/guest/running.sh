# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# For the cases about segctl commands that keep running.

# run ARGUMENT...: segctl, as $pid, until the end of the check.
run() {
	segctl "$@" &
	pid=$!
	trap 'kill $pid 2>/dev/null || true; wait' EXIT
}

set_time() {
	date -s "2026-12-24 $1" >/dev/null
}

# texts NAME TENTHS: prints each text that the display has in that time, with | between.
texts() {
	local tenth=0

	while [ $((tenth += 1)) -le "$2" ]; do
		sleep 0.1
		cat "$DISPLAYS/$1/message"
	done | uniq | tr '\n' '|'
}

# recipe NAME N: prints the Nth block of code on that page of the manual's recipes.
recipe() {
	awk -v n="$2" '/^```/ { fences++; next } fences == 2 * n - 1' \
		"/selftests/Documentation/recipes/$1.md" | grep '' || fail "$1 has no block $2"
}

# paste_in NAME N: runs that block, as $pid, until the end of the check.
paste_in() {
	recipe "$@" >/tmp/pasted
	setsid sh -e /tmp/pasted &
	pid=$!
	trap 'kill -TERM -$pid 2>/dev/null || true; wait' EXIT
}

# comes HEX...: the glass of the display clock shows each of these in turn.
comes() {
	local picture

	for picture; do
		wait_for 40 glass_is clock "$picture"
	done
}
