# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The commands of the demo's shell.

# shellcheck source=../guest/pi.sh
. /selftests/guest/pi.sh

# shellcheck disable=SC2034 # for start.sh and PS1
PROMPT='pi# '
# The keyboard's keys for K1, K2 and K3, each from KS1 to KS10.
KEYBOARD='1234567890qwertyuiopasdfghjkl;'

hints() {
	cat <<TEXT
This is a root shell in $DISPLAYS. Try:
  echo -42 >lcd/message                  a display is drawn when it changes
  echo HELLO thErE >led/message; glass led    watch it scroll, until Ctrl-C
  keys                                   press the HM1623's keys, see evtest
  segctl --help, hints, exit
TEXT
}

# draw CHIP [OPTION]...: from the chip's model, not from the driver's picture.
draw() {
	segctl show --from "$SIM/$1/glass" "$@"
}

draw_changes() {
	local name now

	for name in lcd led; do
		now=$(hex "$SIM/$name/glass")
		[ "$now" != "$(cat /run/drawn/$name)" ] || continue
		echo "$now" >/run/drawn/$name
		draw $name
	done
}

# glass [CHIP]
glass() {
	draw "${1:-lcd}" --watch
}

# polls TRIES: waits for the driver to read the keys, as it does while they are open.
polls() {
	local tries="$1" enough

	enough=$(($(state led key_reads) + 3))
	while [ "$(state led key_reads)" -lt $enough ] && [ $((tries -= 1)) -gt 0 ]; do
		sleep 0.05
	done
}

# press K KS: closes one contact of the key matrix for a moment.
press() (
	chip led press "$@"
	polls 20
	chip led release "$@"
	polls 20
)

evtest_start() {
	local device

	device=$(event_of led) || return
	echo "${PROMPT}evtest $device &"
	rm -f /run/events
	mkfifo /run/events
	# Without evtest's opening list of all 30 keys.
	grep '^Event: ' /run/events &
	evtest "$device" >/run/events &
	evtest_pid=$!
	polls 600
}

evtest_stop() {
	kill "$evtest_pid"
	wait 2>/dev/null
}

keys() (
	local key before terminal

	evtest_start || return
	terminal=$(stty -g)
	stty -icanon -echo -isig
	echo "Type to press a key; Enter ends.  K1: 1 to 0   K2: q to p   K3: a to ;"
	while key=$(dd bs=1 count=1 status=none | tr -d '\n\003\004') && [ -n "$key" ]; do
		before=${KEYBOARD%%"$key"*}
		[ "$before" = "$KEYBOARD" ] || press $((${#before} / 10 + 1)) $((${#before} % 10 + 1))
	done
	stty "$terminal"
	evtest_stop
)
