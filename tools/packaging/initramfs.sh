#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Makes each initramfs anew that holds our modules, whose old copies would
# otherwise go on loading. DKMS does not. With MODULES=dep, as on Raspberry Pi
# OS, initramfs-tools takes in the driver of any PWM, such as a buzzer.

set -eu
PATH=$PATH:/usr/sbin:/sbin

for image in /boot/initrd.img-*; do
	kernel=${image#/boot/initrd.img-}
	[ -d "/lib/modules/$kernel" ] || continue
	{ lsinitramfs "$image" || lsinitrd "$image"; } 2>/dev/null |
		grep -q '/segdisp\.ko' || continue
	before=$(stat -c %y "$image")
	# It does nothing, and succeeds, if /boot is read-only or its settings say so.
	if ! update-initramfs -u -k "$kernel" || [ "$(stat -c %y "$image")" = "$before" ]; then
		cat >&2 <<-END
			segdisp: the initramfs of Linux $kernel still holds old modules. With the boot
			partition mounted for writing, run: sudo update-initramfs -c -k $kernel
		END
	fi
done
