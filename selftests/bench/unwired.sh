# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The time of full writes to lines that lead nowhere, so that no chip model adds to it.

# shellcheck source=common.sh
. /bench/common.sh

[ ! -e /modules/segdisp_sim.ko ] || load segdisp_sim
load ht162x
load hm1623
refresh_every 0
time_full_writes
