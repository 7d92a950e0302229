#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The simulator applies overlays, and reports its chips at suspend and reboot.
# drivers: no
# kernels: debug
# runtime: led dtoverlay=hm1623
# ends: reboot
# console: segdisp-sim: shutdown lcd powered=1 .* tone=2000 .* ram=[0-9A-F]{32}
. ../../guest/lib.sh

sim add lcd ht1621 cs=17 wr=27 data=22
chip lcd run tone

applied() {
	ls -d /sys/bus/platform/devices/*hm1623-bus* >/dev/null
}

overlays() {
	not applied
	dd if=/overlays/led.dtbo of="$SIM/overlay" bs=100 status=none
	applied
	overlay_remove
	not applied
	fails_with EINVAL overlay_remove
	fails_with EINVAL put "$SIM/overlay" "this is no device tree"
}

suspends() {
	put /sys/module/suspend/parameters/pm_test_delay 0
	put /sys/power/pm_test platform
	put /sys/power/state freeze
	log_has "segdisp-sim: suspend lcd powered=1 .* tone=2000 .* ram=$(cat "$SIM/lcd/ram")"
}

check "an overlay is applied from pieces, and removed" overlays
check "a suspend is logged" suspends
finish_with reboot -f
