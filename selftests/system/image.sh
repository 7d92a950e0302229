#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# image.sh FOLDER SOURCE-LINE
#
# Makes FOLDER/disk, a Debian 13 for arm64, with its vmlinuz and initrd.img
# beside it. Runs as root, in a mount namespace of its own.

set -eu
PATH=$PATH:/usr/sbin:/sbin

folder=$1
root=$folder/root
binfmt=/proc/sys/fs/binfmt_misc
# softdog stands in for the Pi's own watchdog, which is there before systemd.
early="virtio_pci virtio_blk ext4 softdog"

# On a host without systemd, nothing has told the kernel how to run arm64 programs.
if ! arch-test arm64 >/dev/null; then
	mount -t binfmt_misc none $binfmt
	grep '^:' /usr/lib/binfmt.d/qemu-aarch64.conf >$binfmt/register
fi

trap 'rm -rf --one-file-system "$root"' EXIT
# shellcheck disable=SC2016 # mmdebstrap gives each hook the root as $1
mmdebstrap --architectures=arm64 --variant=apt \
	--include=systemd-sysv,udev,dbus,sudo,adduser,busybox,bsdextrautils,procps \
	--include=dkms,linux-image-arm64,linux-headers-arm64 \
	--setup-hook='mkdir -p "$1/etc/initramfs-tools/conf.d"' \
	--setup-hook='echo MODULES=list >"$1/etc/initramfs-tools/conf.d/small"' \
	--setup-hook="printf '%s\\n' $early >\"\$1/etc/initramfs-tools/modules\"" \
	trixie "$root" "$2"

mkdir "$root/selftests" "$root/boot/firmware"
cat >"$root/etc/fstab" <<END
/dev/vda / ext4 defaults 0 0
selftests /selftests 9p trans=virtio 0 0
firmware /boot/firmware 9p trans=virtio 0 0
END
cat >"$root/etc/systemd/system/selftest.service" <<END
[Unit]
After=multi-user.target

[Service]
ExecStart=/bin/sh -c 'cd /selftests/system && bash this-boot.sh 2>&1 | sed -u "s/^/# /"; reboot'
StandardOutput=tty

[Install]
WantedBy=multi-user.target
END
chroot "$root" systemctl enable selftest
chroot "$root" systemctl mask serial-getty@.service getty@.service

cp "$root/vmlinuz" "$root/initrd.img" "$folder"
mke2fs -q -t ext4 -d "$root" "$folder/disk" 3G
chown --reference="$folder" "$folder/disk" "$folder/vmlinuz" "$folder/initrd.img"
