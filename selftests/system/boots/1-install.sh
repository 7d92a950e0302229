#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# A new system gets the packages of a release. Its disk is then cached,
# until this file changes.
# ends: reboot
# timeout: 3600
# shellcheck source=../common.sh
. ./common.sh

# DKMS runs depmod, which reads every module: emulated, 4000 take minutes.
save_time() {
	cd "/lib/modules/$(uname -r)" || return
	cut -d ' ' -f 1 /proc/modules | xargs modinfo -n | sed 's|.*/kernel/|kernel/|' >/tmp/needed
	find kernel -type f | grep -vxFf /tmp/needed |
		grep -vE '^kernel/drivers/(input/[^/]*|input/misc/uinput.*|leds/(trigger/.*|leds-gpio.*))$' |
		xargs rm
	mv /usr/bin/aarch64-linux-gnu-gcc-14 /usr/bin/real-gcc
	ln -s /selftests/system/gcc.sh /usr/bin/aarch64-linux-gnu-gcc-14
	systemctl mask --now apt-daily.timer apt-daily-upgrade.timer dpkg-db-backup.timer
}

# As on a Pi, the chips are there before udev starts.
wire_the_chips() {
	cat >/etc/systemd/system/chips.service <<-END
		[Unit]
		DefaultDependencies=no
		After=sys-kernel-debug.mount
		Before=systemd-udev-trigger.service

		[Service]
		Type=oneshot
		ExecStart=modprobe 9pnet_virtio
		ExecStart=mount -t 9p -o trans=virtio chips /opt
		ExecStart=sh -e /opt/chips.sh

		[Install]
		WantedBy=sysinit.target
	END
	systemctl enable chips
	addgroup --system gpio
	useradd --groups gpio member
	useradd other
}

check "the system is trimmed" save_time
check "it has chips and users" wire_the_chips
find /usr /etc /var/lib /boot -name '*segdisp*' -o -name 'h[tm]162*' >/root/before
check "apt installs the release, and DKMS builds it" install_packages
check "the firmware has its overlays" has_its_overlays
printf '%s\n' '' '[all]' dtoverlay=pdc-6x1,label=lcd dtparam=irq_pin=23,wdt \
	dtoverlay=hm1623,label=led >>/boot/firmware/config.txt
finish_with systemctl reboot
