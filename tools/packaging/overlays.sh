#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# overlays add|remove
#
# Copies the overlays to the firmware's folders, or takes them out again. dpkg
# cannot own files there: an upgrade needs hard links, which FAT does not have.
# A file that differs from ours is somebody's own work, and is left alone.

set -eu

shipped=$(cd "$(dirname "$0")/../../share/segdisp/overlays" && pwd)

# Where /boot/firmware is the partition, /boot has a config.txt that only says so.
if [ -f /boot/firmware/config.txt ]; then
	firmware=/boot/firmware
elif [ -f /boot/config.txt ] && [ -d /boot/overlays ]; then
	firmware=/boot
else
	firmware=
fi

prefix=$(tr -d '\0' 2>/dev/null </proc/device-tree/chosen/os_prefix) || true

# Prints each folder from which this boot, or a later one, takes overlays.
folders()
{
	# Ubuntu boots from current/. It tries a new kernel from new/, and keeps old/.
	for each in ${prefix:+"$prefix"} current/ new/ old/; do
		[ ! -d "$firmware/${each}overlays" ] || echo "$firmware/${each}overlays"
	done | sort -u
	# The firmware follows os_prefix only to a folder that has a README.
	[ -e "$firmware/${prefix:-current/}overlays/README" ] || echo "$firmware/overlays"
	# flash-kernel fills the folders anew for each kernel, from that kernel and from here.
	[ ! -d /usr/share/flash-kernel ] || echo /etc/flash-kernel/dtbs/overlays
}

add_to()
{
	mkdir -p "$1"
	for overlay in "$shipped"/*.dtbo; do
		copy=$1/${overlay##*/}
		if [ ! -e "$copy" ]; then
			# Half a file would pass for somebody's own the next time.
			cp "$overlay" "$copy.new" || { rm -f "$copy.new"; exit 1; }
			mv "$copy.new" "$copy"
		elif ! cmp -s "$overlay" "$copy"; then
			echo "segdisp: kept $copy, which differs from $overlay" >&2
		fi
	done
}

remove_from()
{
	[ -d "$1" ] || return 0

	for overlay in "$shipped"/*.dtbo; do
		copy=$1/${overlay##*/}
		if cmp -s "$overlay" "$copy"; then
			rm "$copy"
		fi
	done
	rmdir --ignore-fail-on-non-empty "$1"
}

add()
{
	if [ -z "$firmware" ]; then
		cat >&2 <<-END
			segdisp: found no Raspberry Pi firmware in /boot/firmware or /boot, so the
			overlays are only in $shipped.
			On a Pi, mount the boot partition and run: sudo $0 add
		END
		return
	fi

	folders | while read -r folder; do
		add_to "$folder"
	done
	sync -f "$firmware"

	cat <<-END

		Run "sudo segctl setup" to wire up your display and try it.
		Or add a line for it to $firmware/config.txt, and reboot:

		    dtoverlay=pdc-6x1,cs_pin=17,wr_pin=27,data_pin=22

		All overlays and their parameters: $shipped/README
	END
	[ ! -e /sys/module/segdisp ] ||
		echo "The modules that are loaded now stay until a reboot, so reboot first."
	grep -q '^gpio:' /etc/group || cat <<-END
		There is no group gpio, so only root can use the displays.
		For other users, and for segdisp@.service, run "sudo addgroup --system gpio" and reboot.
	END
}

remove()
{
	[ -n "$firmware" ] || return 0

	folders | while read -r folder; do
		remove_from "$folder"
	done
	sync -f "$firmware"
}

case $* in
add | remove)
	"$1"
	;;
*)
	echo "usage: $0 add|remove" >&2
	exit 2
	;;
esac
