#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# deb.sh OUTPUT [DPKG-BUILDPACKAGE OPTION]...
#
# Builds the packages in a copy of the sources: dpkg-buildpackage wants debian/
# at the top, and writes to the folder above.

set -eu
umask 022

output=$1
shift

if ! command -v dh_dkms >/dev/null || ! command -v dtc >/dev/null ||
	[ ! -e /usr/include/libfdt.h ]; then
	printf '%s\n' "segdisp: some tools are missing." "" \
		"    sudo apt install build-essential debhelper dh-dkms device-tree-compiler libfdt-dev" >&2
	exit 1
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM

mkdir "$work/segdisp"
cp -R Documentation Kbuild Makefile README.md drivers dt-bindings tools tools/packaging/debian \
	"$work/segdisp"
# debian/rules chooses the compiler and the build folder.
unset MAKEFLAGS MAKELEVEL MFLAGS BUILD CROSS_COMPILE
[ -z "${LIBFDT-}" ] || set -- --build-profiles=pkg.segdisp.own-libfdt "$@"
export DEB_BUILD_OPTIONS="nocheck noautodbgsym ${DEB_BUILD_OPTIONS-}"
(cd "$work/segdisp" && dpkg-buildpackage --build=binary --no-sign --no-pre-clean \
	--check-builddeps "$@")

mkdir -p "$output"
cp "$work"/*.deb "$output"
echo
echo "To install them:"
printf '\n    sudo apt install'
for package in "$work"/*.deb; do
	printf ' %s' "$(realpath "$output/${package##*/}")"
done
echo
