#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# A new system gets its simulated chips, and then the packages of the release.
# ends: reboot
# timeout: 3600
# shellcheck source=../common.sh
. ./common.sh

# As on a Pi, the chips are there before udev starts.
wire_the_chips() {
	cp -R /selftests/sim /opt
	make -s -j2 -C "/lib/modules/$(uname -r)/build" M=/opt/sim CONFIG_DEBUG_INFO_BTF_MODULES=
	cat >/etc/systemd/system/chips.service <<-END
		[Unit]
		DefaultDependencies=no
		After=sys-kernel-debug.mount
		Before=systemd-udev-trigger.service

		[Service]
		Type=oneshot
		ExecStart=insmod /opt/sim/segdisp_sim.ko
		ExecStart=sh -c 'echo add lcd ht1621 cs=17 wr=27 data=22 irq=23 >$SIM/control'
		ExecStart=sh -c 'echo add led hm1623 stb=5 clk=6 din=13 >$SIM/control'
		ExecStart=sh -c 'echo add clock tm1637 clk=20 dio=21 rise=120000 >$SIM/control'
		ExecStart=sh -c 'echo tolerant 1 >$SIM/lcd/control'

		[Install]
		WantedBy=sysinit.target
	END
	systemctl enable chips
	addgroup --system gpio
	useradd --groups gpio member
	useradd other
}

configure() {
	printf '%s\n' '' '[all]' dtoverlay=pdc-6x1,label=lcd dtparam=irq_pin=23,wdt \
		dtoverlay=hm1623,label=led >>/boot/firmware/config.txt
}

check "the simulator builds for Debian's kernel" wire_the_chips
find /usr /etc /var/lib/dkms /boot -name '*segdisp*' -o -name 'h[tm]162*' >/root/before
check "apt installs the release, and DKMS builds it" install_packages release
configure
finish_with systemctl reboot
