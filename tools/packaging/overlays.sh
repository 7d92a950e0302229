#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# overlays add|remove
#
# Copies the overlays to the firmware's folders, or takes them out again. dpkg
# cannot own files there: an upgrade needs hard links, which FAT does not have.
# A file that no version of ours put there is somebody's work, and is left alone.

set -eu
umask 022

prefix=$(cd "$(dirname "$0")/../.." && pwd)
shipped=$prefix/share/segdisp/overlays
state=/var/lib/segdisp
# The checksums of what may be in the firmware's folders.
record=$state/overlays.sha256
# While this exists, segdisp-overlays.service tries again at each boot.
pending=$state/pending

checksums()
{
	(cd "$1" && sha256sum -- *.dtbo) 2>/dev/null
}

known()
{
	checksums "$shipped"
	cat "$prefix/share/segdisp/released.sha256" $record 2>/dev/null || true
}

ours_in()
{
	checksums "$1" | grep -xF "$(known)" | cut -c 67-
}

add_to()
{
	mkdir -p "$1" || return
	ours=$(ours_in "$1")
	for overlay in "$shipped"/*.dtbo; do
		name=${overlay##*/}
		if cmp -s "$overlay" "$1/$name"; then
			continue
		elif [ -e "$1/$name" ] && ! echo "$ours" | grep -qxF "$name"; then
			echo "segdisp: kept $1/$name, which differs from $overlay" >&2
		# Half a file would pass for somebody's own the next time.
		elif ! cp "$overlay" "$1/$name.new" || ! mv -f "$1/$name.new" "$1/$name"; then
			rm -f "$1/$name.new" 2>/dev/null
			return 1
		fi
	done
	for name in $ours; do
		[ -e "$shipped/$name" ] || rm "$1/$name" || return
	done
}

remove_from()
{
	[ -d "$1" ] || return 0
	for name in $(ours_in "$1"); do
		rm "$1/$name" || return
	done
	rmdir "$1" 2>/dev/null || true
}

# in_each FUNCTION: a folder that fails does not keep the others waiting.
in_each()
{
	status=0
	while read -r folder; do
		[ -z "$folder" ] || "$1" "$folder" || status=1
	done <<-END
		$(echo "$folders" | sed 1d)
	END
	sync -f "$firmware" || status=1
	return $status
}

# postpone WHY
postpone()
{
	touch $pending
	cat >&2 <<-END
		segdisp: $1, so the overlays there are not up to date.
		Each boot of a Pi will try again. To do it now, mount the boot partition for
		writing and run: sudo $prefix/libexec/segdisp/overlays add
	END
}

add()
{
	mkdir -p $state
	if [ -z "$firmware" ]; then
		postpone "found no Raspberry Pi firmware in /boot/firmware or /boot"
		return
	elif [ ! -w "$firmware" ]; then
		postpone "$firmware is read-only"
		return
	fi

	known | sort -u >$record.new
	mv $record.new $record
	if ! in_each add_to; then
		postpone "cannot write to $firmware"
		return
	fi
	checksums "$shipped" >$record
	if [ -e $pending ]; then
		# The firmware's copy of the initramfs has had to wait too.
		"$prefix/libexec/segdisp/initramfs"
		rm $pending
	fi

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
	if [ -n "$firmware" ] && [ -w "$firmware" ] && in_each remove_from; then
		rm -f $record
	elif [ -n "$firmware" ] || [ -e $record ]; then
		cat >&2 <<-END
			segdisp: cannot write to the boot partition, so the overlays stay there.
			They do no harm, and a later install will replace them.
		END
	fi
	rm -f $pending
	rmdir $state 2>/dev/null || true
}

case $* in
add | remove) ;;
*)
	echo "usage: $0 add|remove" >&2
	exit 2
	;;
esac

# The boot folder, and then each one from which this boot or a later one takes overlays.
# SEGCTL names one that runs here, if the installed one is for another CPU.
folders=$("${SEGCTL:-$prefix/bin/segctl}" setup --folders 2>/dev/null) || folders=
firmware=$(echo "$folders" | head -n 1)
"$1"
