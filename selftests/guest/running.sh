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
