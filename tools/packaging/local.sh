#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# local.sh install|uninstall
#
# What "make install" and "make uninstall" do. An install lists each file and
# folder that it makes, so any later checkout can remove exactly those.

set -eu
umask 022

manifest=/var/lib/segdisp/manifest
settings=/etc/default/segdisp
# DKMS's exit status for a kernel that dkms.conf rules out.
excluded=77

die()
{
	printf '%s\n' "$@" >&2
	exit 1
}

# listed REGEX: the installed path that ends so.
listed()
{
	grep "$1\$" "$manifest"
}

installed_version()
{
	sed -n 's|^/usr/src/segdisp-\(.*\)/dkms.conf$|\1|p' "$manifest"
}

check_tools()
{
	missing=
	for pair in dkms:dkms dtc:device-tree-compiler cpp:cpp; do
		command -v "${pair%:*}" >/dev/null || missing="$missing ${pair#*:}"
	done
	[ -e /usr/include/libfdt.h ] || missing="$missing libfdt-dev"
	[ -z "$missing" ] || die "segdisp: some tools are missing." "" "    sudo apt install$missing"
}

# build KERNEL: in a DKMS tree of its own, so that a failure changes nothing.
build()
{
	status=0
	dkms build -m segdisp -v "$version" -k "$1" --dkmstree "$work/dkms" \
		--sourcetree "$work/root/usr/src" || status=$?
	case $status in
	0)
		built="$built $1"
		;;
	"$excluded")
		[ -n "$built" ] || die "segdisp: Linux $1 will not do. It takes 6.1 or later, with:" \
			"$(sed -n 's/^BUILD_EXCLUSIVE_CONFIG="\(.*\)"/\1/p' "$here/dkms.conf")"
		;;
	*)
		die "$(tail -n 30 "$work/dkms/segdisp/$version/build/make.log")" \
			"segdisp: the modules do not build for Linux $1. Nothing was changed."
		;;
	esac
}

copy_files()
{
	mkdir -p "${manifest%/*}"
	find "$work/root" -mindepth 1 -printf '%m /%P\n' | while read -r mode path; do
		if [ "$path" = $settings ] && [ -e $settings ]; then
			echo "$path" >>"$manifest"
		elif [ -L "$work/root$path" ]; then
			echo "$path" >>"$manifest"
			cp -dT --remove-destination "$work/root$path" "$path"
		elif [ -f "$work/root$path" ]; then
			echo "$path" >>"$manifest"
			install -m "$mode" "$work/root$path" "$path"
		elif [ ! -d "$path" ]; then
			echo "$path" >>"$manifest"
			mkdir "$path"
		fi
	done
}

remove_modules()
{
	old=$(installed_version)
	if [ -n "$old" ] && [ -d "/var/lib/dkms/segdisp/$old" ]; then
		dkms remove -m segdisp -v "$old" --all
	fi
}

# The settings are as this version or an earlier one installed them.
are_defaults()
{
	[ ! -e $settings ] || cmp -s $settings "$here/segdisp.default" ||
		grep -q "^$(sha256sum <$settings | cut -c -64) " "$here/released.sha256"
}

remove_files()
{
	# Python makes this when root imports the package.
	if marker=$(listed /segdisp/py.typed); then
		rm -rf "${marker%/*}/__pycache__"
	fi
	tac "$manifest" | while read -r path; do
		if [ "$path" = $settings ] && ! are_defaults; then
			echo "$settings has been changed, and stays."
		elif [ -d "$path" ]; then
			rmdir --ignore-fail-on-non-empty "$path"
		else
			rm -f "$path"
		fi
	done
	rm "$manifest"
}

# Everything that an earlier install has put in place, but for the firmware's overlays.
installed_paths()
{
	[ ! -e $settings ] || echo $settings
	[ -e "$manifest" ] || return 0
	echo "$manifest"
	cat "$manifest"
	find /var/lib/dkms/segdisp 2>/dev/null || true
	for module in /var/lib/dkms/segdisp/*/*/*/module/*.ko*; do
		find /lib/modules/ -path '*/updates/*' -name "${module##*/}"
	done
}

# From a copy, since the step that has failed might fail for the old version too.
roll_back()
{
	trap '' HUP INT TERM
	set +e
	if [ -e "$manifest" ]; then
		remove_modules
		remove_files
	fi >/dev/null 2>&1
	rm -rf /var/lib/dkms/segdisp
	if ! tar -xpP --keep-directory-symlink -f "$work/before.tar"; then
		echo "segdisp: the earlier files could not be put back. They are in $work/before.tar." >&2
		exit 1
	fi
	for modules in /lib/modules/*/updates; do
		[ ! -d "$modules" ] || depmod "$(basename "${modules%/*}")"
	done
	rmdir "${manifest%/*}" 2>/dev/null
	rm -rf "$work"
	die "segdisp: the install failed, and all is as it was before."
}

replace()
{
	installed_paths | sort -u | tar -cP --format=posix --no-recursion --ignore-failed-read \
		-T - -f "$work/before.tar"
	# Versions before 1.2.0 kept no record of their overlays.
	earlier=$(listed '\.dtbo' 2>/dev/null | xargs -r sha256sum | sed 's| /.*/| |')

	trap roll_back EXIT
	if [ -e "$manifest" ]; then
		remove_modules
		remove_files
	fi
	copy_files
	dkms add -m segdisp -v "$version"
	for kernel in $built; do
		# Where DKMS finds a finished build, it does not build again.
		cp -a "$work/dkms/segdisp/$version/$kernel" "/var/lib/dkms/segdisp/$version"
		dkms install -m segdisp -v "$version" -k "$kernel"
	done
	[ -z "$earlier" ] || echo "$earlier" >>"${manifest%/*}/overlays.sha256"
	trap 'rm -rf "$work"' EXIT
}

install_all()
{
	check_tools
	kernels=$("$here/headers.sh")

	# Out of the checkout, where root would leave files that its owner cannot remove.
	work=$(mktemp -d)
	trap 'rm -rf "$work"' EXIT
	trap 'exit 1' HUP INT TERM
	make -s BUILD="$work/build" DESTDIR="$work/root" install
	version=$(basename "$work"/root/usr/src/segdisp-* | cut -d - -f 2-)

	# The settings of our make are not meant for the kernel's.
	unset MAKEFLAGS MAKELEVEL MFLAGS
	mkdir "$work/dkms"
	built=
	for kernel in $kernels; do
		build "$kernel"
	done

	replace
	"$here/initramfs.sh"
	"$(listed /libexec/segdisp/overlays)" add
}

uninstall_all()
{
	if [ ! -e "$manifest" ]; then
		echo "segdisp is not installed."
		return
	fi
	if [ -d /run/systemd/system ]; then
		systemctl stop 'segdisp@*.service'
	fi
	rm -f /etc/systemd/system/multi-user.target.wants/segdisp@*.service
	remove_modules
	"$here/initramfs.sh"
	if overlays=$(listed /libexec/segdisp/overlays) && [ -x "$overlays" ]; then
		"$overlays" remove || echo "segdisp: the overlays stay on the boot partition." >&2
	fi
	remove_files
	rmdir --ignore-fail-on-non-empty "${manifest%/*}"
	echo "Take the display's dtoverlay= line out of config.txt, and reboot."
}

here=$(dirname "$0")
case $* in
install | uninstall) ;;
*) die "usage: $0 install|uninstall" ;;
esac

[ "$(id -u)" -eq 0 ] || die "segdisp: this needs root: sudo make $1"
case $(dpkg-query -W -f '${db:Status-Status}' segdisp-dkms 2>/dev/null) in
'' | not-installed | config-files) ;;
*) die "segdisp is installed as packages. To remove them: sudo apt remove segdisp segdisp-dkms python3-segdisp" ;;
esac

"$1_all"
