#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The trials of random-operations and of healing-seeded, on each of the other LED chips.
# kernels: 6.12 debug
# timeout: 900
# cmdline: isolcpus=1-3
# programs: reference upset
. ../../guest/lib.sh
. ../../guest/relatives.sh

OPERATIONS=300 FAULTS=20 IN_FLIGHT=2
[ -z "${LONG:-}" ] || OPERATIONS=1500 FAULTS=100 IN_FLIGHT=10
# The debug kernel is ten times slower, so that there an upset often comes after its operation.
[ ! -e "$KMEMLEAK" ] || OPERATIONS=100 FAULTS=15 IN_FLIGHT=0

add_relatives
load_families
refresh_every 0

# agrees NAME SEED
agrees() {
	local counts operations changes at_minimum

	counts=$(reference "$1" "$2" $OPERATIONS)
	echo "$counts"
	eval "$counts"
	equals "$operations" $OPERATIONS operations
	between "$changes" $((OPERATIONS / 25)) $OPERATIONS changes
	equals "$at_minimum" "$changes" "changes in the fewest clocks"
	no_faults "$1"
	unbind "$(driver_of "$1")" "$1"
	bind "$(driver_of "$1")" "$1"
	refresh_every 0
}

# survives NAME SEED
survives() {
	local keys=- counts wanted

	if has_keys "$1"; then
		keys=$(event_of "$1")
		chip "$1" press 2 1
		sleep 0.2
	fi
	case $1 in
	max7219) wanted="test=0 decode=0 scan_limit=7 intensity=15" ;;
	tm1650 | fd655) wanted=duty=16 ;;
	fd6551) wanted=duty=14 ;;
	*) wanted="test=0 duty=14 grids=$(state "$1" grids)" ;;
	esac
	# shellcheck disable=SC2086 # several words
	counts=$(upset "$1" "$keys" "$2" $FAULTS on=1 $wanted)
	echo "$counts"
	equals "${counts%% *}" $FAULTS faults
	counts=${counts#* }
	between "${counts% *}" $IN_FLIGHT $FAULTS "upsets in mid-operation"
}

seed=0
for name in $RELATIVES; do
	check "a $name agrees with the model" agrees "$name" $((seed += 1))
	check "it is right after each of $FAULTS faults" survives "$name" $seed
done
check "no chip saw a rule broken" no_faults
finish
