# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The commands of the demo's shell.

# shellcheck source=../guest/pi.sh
. /selftests/guest/pi.sh

# shellcheck disable=SC2034 # for start.sh and PS1
PROMPT='pi# '
NAMES="lcd led clock board long unknown"
# A sysfs in which the unknown panel is known
TRUTH=/run/truth
# The keyboard's keys for K1, K2 and K3, each from KS1 to KS10.
KEYBOARD='1234567890qwertyuiopasdfghjkl;'

hints() {
	cat <<TEXT
This is a root shell in $DISPLAYS. Try:
  echo -42 >lcd/message                  a display is drawn when it changes
  echo HELLO thErE >led/message; glass led    watch it scroll, until Ctrl-C
  keys, keys board                       press their keys, and see evtest
  push 1, push 1 2                       press the board's S1, or hold it for 2 s
  segctl clock clock --blink & glass clock    a clock that keeps running
  segctl map unknown                     work out its wiring, by looking at it
  segctl setup --wiring                  which module do I have, and how is it wired?
  segctl --help, hints, exit
TEXT
}

# draw CHIP [OPTION]...: from the chip's model, not from the driver's picture.
draw() {
	local root=

	[ "$1" != unknown ] || root=$TRUTH
	SEGCTL_ROOT=$root command segctl show --from "$SIM/$1/glass" "$@"
}

# With real glass, you would look at it before each answer to segctl map.
segctl() (
	[ "${1:-} ${2:-}" = "map unknown" ] || exec env segctl "$@"
	cd /tmp || exit
	command segctl "$@" 2>&1 | while IFS= read -r line; do
		case $line in
		*\?) printf '\nYou see:\n' && draw unknown && printf '%s\n> ' "$line" ;;
		*) printf '%s\n' "$line" ;;
		esac
	done
)

draw_changes() {
	local name now

	for name in $NAMES; do
		now=$(hex "$SIM/$name/glass") || continue
		[ "$now" != "$(cat "/run/drawn/$name")" ] || continue
		echo "$now" >"/run/drawn/$name"
		draw "$name"
	done
}

# glass [CHIP]
glass() {
	draw "${1:-lcd}" --watch
}

# polls CHIP TRIES: waits for the driver to read the keys, as it does while they are open.
# It starts no program: on a busy host, that would take long enough to make a tap a hold.
polls() {
	local tries="$2" enough='' key reads

	while [ $((tries -= 1)) -gt 0 ]; do
		while IFS='=' read -r key reads && [ "$key" != key_reads ]; do :; done <"$SIM/$1/state"
		[ "$reads" -lt "${enough:=$((reads + 3))}" ] || break
		# shellcheck disable=SC3045 # busybox has it
		read -rt 0.05 _ <>/run/silence || true
	done
}

# press K KS [CHIP [SECONDS]]: closes one contact of the key matrix for a moment.
press() (
	chip "${3:-led}" press "$1" "$2"
	polls "${3:-led}" 20
	[ -z "${4:-}" ] || sleep "$4"
	chip "${3:-led}" release "$1" "$2"
	polls "${3:-led}" 20
)

# push N [SECONDS]: the key that the board calls SN. A program gets a moment to answer it.
push() {
	press 3 $((($1 - 1) % 4 * 2 + ($1 - 1) / 4 + 1)) board "${2:-}" && sleep 0.5
}

# evtest_start CHIP
evtest_start() {
	local device

	device=$(event_of "$1") || return
	echo "${PROMPT}evtest $device &"
	rm -f /run/events
	mkfifo /run/events
	# Without evtest's opening list of all 30 keys.
	grep '^Event: ' /run/events &
	evtest "$device" >/run/events &
	evtest_pid=$!
	polls "$1" 600
}

evtest_stop() {
	kill "$evtest_pid"
	wait 2>/dev/null
}

# keys [CHIP]
keys() (
	local key before terminal

	evtest_start "${1:-led}" || return
	terminal=$(stty -g)
	stty -icanon -echo -isig
	if [ "${1:-}" = board ]; then
		echo "Type 1 to 8 to press S1 to S8; Enter ends."
		KEYBOARD=15263748
	else
		echo "Type to press a key; Enter ends.  K1: 1 to 0   K2: q to p   K3: a to ;"
	fi
	while key=$(dd bs=1 count=1 status=none | tr -d '\n\003\004') && [ -n "$key" ]; do
		before=${KEYBOARD%%"$key"*}
		[ "$before" != "$KEYBOARD" ] || continue
		case ${1:-} in
		board) press 3 $((${#before} + 1)) board ;;
		*) press $((${#before} / 10 + 1)) $((${#before} % 10 + 1)) ;;
		esac
	done
	stty "$terminal"
	evtest_stop
)
