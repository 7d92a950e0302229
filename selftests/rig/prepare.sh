#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Installs the Debian packages that a make target needs and that are missing.
# Usage: prepare.sh demo|bench|test|system|lint...
set -eu

# Kept short, because the demo waits for these.
BOOT="make python3 python3-libfdt debian-archive-keyring qemu-system-arm device-tree-compiler
	libfdt-dev cpp cpio xz-utils libelf1 libssl3"
KERNEL="gcc libc6-dev bc bison flex libelf-dev libssl-dev perl"
# What dt-schema needs. The tests fetch that themselves.
SCHEMA="python3-jsonschema python3-rfc3987 python3-ruamel.yaml yamllint"
FUZZER="clang libclang-rt-dev"
PACKAGING="build-essential debhelper dh-dkms dpkg-dev fakeroot lintian groff-base git kmod pahole"

host=$(dpkg --print-architecture 2>/dev/null) || true
case $host:$(cat /etc/debian_version 2>/dev/null) in
amd64:1[23].* | arm64:1[23].*) ;;
*)
	echo "The emulated Pi needs Debian 12 or 13 on amd64 or arm64, such as the 64-bit" >&2
	echo "Raspberry Pi OS. On any other system, run it in a container of Debian 13." >&2
	exit 1
	;;
esac

# compiler ARCHITECTURE TRIPLET
compiler() {
	if [ "$1" = "$host" ]; then
		echo gcc libc6-dev
	else
		echo "gcc-$2 libc6-dev-$1-cross"
	fi
}

# The headers of Linux 6.1 call this one by name.
GCC_12=gcc-12-aarch64-linux-gnu
[ "$host" != arm64 ] || GCC_12=gcc-12

wanted="$BOOT $(compiler arm64 aarch64-linux-gnu)"
for target; do
	case $target in
	demo) ;;
	bench) wanted="$wanted gcc libc6-dev" ;;
	test)
		wanted="$wanted $KERNEL $SCHEMA $FUZZER $PACKAGING $(compiler armhf arm-linux-gnueabihf)
			$(compiler amd64 x86-64-linux-gnu) $GCC_12 python3-pexpect strace
			python3-venv python3-wheel-whl"
		;;
	system) wanted="$wanted $PACKAGING mmdebstrap arch-test qemu-user-static qemu-utils e2fsprogs" ;;
	lint) wanted="$wanted $KERNEL $SCHEMA git sparse shellcheck flake8 mypy" ;;
	*)
		echo "$0: '$target' is not demo, bench, test, system or lint" >&2
		exit 2
		;;
	esac
done

# A package that was renamed still provides its old name.
installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}, ${Provides}\n' |
	sed -n 's/^installed //p' | tr -s ', ' '\n')
# shellcheck disable=SC2086 # a list of words
missing=$(printf '%s\n' $wanted | sort -u | grep -vxF "$installed" | tr '\n' ' ')
[ -n "$missing" ] || exit 0

if [ "$(id -u)" -eq 0 ]; then
	set -- env
elif command -v sudo >/dev/null; then
	set -- sudo env
else
	echo "As root, run: apt-get install $missing" >&2
	exit 1
fi
echo "Installing $missing"
set -- "$@" DEBIAN_FRONTEND=noninteractive apt-get -q -o Acquire::Retries=3 \
	-o DPkg::Lock::Timeout=300
"$@" update
# shellcheck disable=SC2086
"$@" install -y --no-install-recommends $missing
