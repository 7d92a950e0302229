#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# kitchen-timer.sh [NAME]: a timer on an LED&KEY. S1 adds a minute and S2 ten seconds, S8 starts
# and pauses, and a long press clears. The LEDs show what is left. Unused, it goes dark.
[ $# = 0 ] || export SEGCTL_DISPLAY="$1"
pipe=$(mktemp -u) && segctl blank off && mkfifo "$pipe" || exit
trap 'rm "$pipe"; segctl text ""; segctl icon indicator 0; segctl blank off' EXIT
trap exit HUP INT TERM
(while sleep 0.25; do echo tick; done & trap 'kill $!' EXIT
	while segctl keys --events --timeout 60000 || [ $? = 7 ]; do echo idle; done) >"$pipe" &

left=0 total=0 running=0 now=0 shown=-1 # in 1/100 s, by the uptime, which never jumps
while read -r event; do
	read -r uptime _ </proc/uptime && before=$now now=${uptime%.*}${uptime#*.}
	spent=$((running * (now - before))) && left=$((left > spent ? left - spent : 0))
	case $total,$event in 0,idle) segctl blank on ;; *press) segctl blank off ;; esac
	case $((total && !left)),$event in *repeat | *release) continue ;;
	*long | 1,*press) left=0 total=0 running=0 ;; # After the end, any key clears.
	*"HAPPY1 press") left=$((left + 6000)) total=$((total + 6000)) ;;
	*"HAPPY2 press") left=$((left + 1000)) total=$((total + 1000)) ;;
	*"HAPPY8 press") running=$((left && !running)) ;;
	esac
	step=$((total && !left ? -now / 50 : (left + 99) / 100)) # seconds; below 0, flashes
	if [ "$event,$step" = "tick,$shown" ]; then continue; else shown=$step; fi
	if [ $step -lt 0 ]; then segctl text End && segctl icon indicator toggle; else
		segctl text "$(printf %02d.%02d $((step / 60)) $((step % 60)))"
		segctl icon indicator $((total ? (8 * left + total - 1) / total : 0))
	fi
done <"$pipe"
