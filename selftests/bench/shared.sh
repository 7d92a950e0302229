# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The figures for several displays on one bus. The chips are there already.

# shellcheck source=common.sh
. /bench/common.sh

load segdisp
figure memory allocated load ht162x

refresh_every 0
figure counter measure counter lcd0
figure busy_silent busy 500
refresh_every 5000
figure busy_refresh busy 500

check_wire
