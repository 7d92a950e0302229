#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Displays come and go while they are in use, on four CPUs that really run at once.
# Freed memory is poisoned and checked.
# suite: debug
# clock: real
# timeout: 3600
# cmdline: rcupdate.rcu_expedited=1 slub_debug=FZP
# programs: pester
# board: races
. ../../guest/lib.sh
. ../../guest/races.sh

# Binds are for each driver. On a busy host a cycle takes seconds.
BINDS=10 RELOADS=3
[ -z "${LONG:-}" ] || BINDS=250 RELOADS=50

start_board
check_comings_and_goings
check "nothing was left behind" same_census
check "both displays still work, and no chip saw a rule broken" still_works
finish
