#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# headers [--advice RELEASE]
#
# Prints the kernels that the modules should be built for: the running one
# first, then any other that is no older and has headers. Fails, and says what
# to install, if the first has none. --advice says only that, of any kernel.
# segctl doctor carries a copy for it, and names itself in SEGCTL.

set -eu

# By version alone, since a Pi has a kernel for each model.
is_older()
{
	! printf '%s\n' "${2%%[+-]*}" "${1%%[+-]*}" | sort -CV
}

has_headers()
{
	[ -e "/lib/modules/$1/build/include" ]
}

installed()
{
	find /lib/modules/ -mindepth 2 -maxdepth 2 -name kernel -printf '%P\n' 2>/dev/null |
		cut -d / -f 1 | sort -rV
}

# A checkout has no segctl to ask yet, and so builds one.
boot_folder()
{
	top=$(dirname "$0")/../..
	if [ ! -x "${SEGCTL:=$top/bin/segctl}" ] && work=$(mktemp -d); then
		trap 'rm -rf "$work"' EXIT
		make -s -C "$top" BUILD="$work" CFLAGS=-O0 tools >&2
		SEGCTL=$work/segctl
	fi
	"$SEGCTL" setup --folders | head -n 1
}

# arm_64bit=0 leaves a Pi 4 unable to boot unless the firmware then finds a 32-bit
# kernel. It finds none if config.txt names another one, or moves the search.
can_boot_32_bit()
{
	! grep -qs bcm2712 /proc/device-tree/compatible || return 1
	boot=$(boot_folder 2>/dev/null)
	[ -n "$boot" ] && [ -f "$boot/kernel7l.img" ] &&
		! grep -qE '^\s*(kernel|os_prefix)\s*=' "$boot/config.txt"
}

# advise RELEASE: names the package that follows the kernel through its upgrades.
advise()
{
	case $(getconf LONG_BIT 2>/dev/null):$1 in
	32:*-v8* | 32:*-2712*)
		echo "This is a 32-bit system on a 64-bit kernel, and it has no headers for that."
		if can_boot_32_bit; then
			echo "Add arm_64bit=0 to $boot/config.txt, reboot, and install again."
			echo "Take that line out before an upgrade that removes $boot/kernel7l.img."
		else
			echo "Use the 64-bit Raspberry Pi OS."
		fi
		return
		;;
	*-rpi-*)
		package=linux-headers-rpi-${1##*-rpi-}
		;;
	*:[45].*+ | *:6.1.*+)
		package=raspberrypi-kernel-headers
		;;
	*-[a-z]*[!+])
		package=linux-headers-${1#"${1%%-[a-z]*}"-}
		;;
	*)
		echo "No package has the headers of a kernel from rpi-update, or of your own build."
		echo "Go back to the system's kernel, or link /lib/modules/$1/build to its source."
		return
		;;
	esac
	echo "Run 'sudo apt install $package'."
	echo "If that brings headers of a newer kernel, run 'sudo apt full-upgrade' and reboot."
}

if [ "${1-}" = --advice ]; then
	advise "${2:?is the release of a kernel}"
	exit
fi

kernel=$(uname -r)
# In a chroot, as when an image is being made, the running kernel is the host's.
if [ ! -d "/lib/modules/$kernel" ] && [ -n "$(installed)" ]; then
	kernel=$(installed | head -n 1)
fi

if ! has_headers "$kernel"; then
	echo "segdisp: the modules cannot be built without the headers of Linux $kernel." >&2
	advise "$kernel" >&2
	exit 1
fi

echo "$kernel"
for other in $(installed); do
	if [ "$other" != "$kernel" ] && has_headers "$other" && ! is_older "$other" "$kernel"; then
		echo "$other"
	fi
done
