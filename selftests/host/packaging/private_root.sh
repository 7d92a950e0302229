#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# private_root.sh WORK CHECKOUT CACHE
#
# In a new mount namespace, makes WORK/root a copy-on-write view of the host's
# system, prints its process number, and holds it until standard input ends.

set -eu

work=$1 checkout=$2 cache=$3
root=$work/root

mount -t tmpfs -o mode=755 none "$work"
mkdir "$work/upper" "$work/overlay" "$root"
mount -t overlay -o "lowerdir=/,upperdir=$work/upper,workdir=$work/overlay" none "$root"

# The host's own kernels and modules, and the checkout, are not to be found.
for hidden in /boot /usr/lib/modules /usr/src /var/lib/dkms /run /tmp /srv "$checkout"; do
	mkdir -p "$root$hidden"
	mount -t tmpfs -o mode=755 none "$root$hidden"
done
chmod 1777 "$root/tmp" "$root/srv"

mkdir -p "$root$cache"
mount --bind -o ro "$cache" "$root$cache"
mount -t proc -o ro none "$root/proc"
mount -t tmpfs -o mode=755 none "$root/dev"
for name in null zero full random urandom; do
	touch "$root/dev/$name"
	mount --bind "/dev/$name" "$root/dev/$name"
done
ln -s /proc/self/fd "$root/dev/fd"
ln -s fd/0 "$root/dev/stdin"
ln -s fd/1 "$root/dev/stdout"
ln -s fd/2 "$root/dev/stderr"

mkdir "$root/run/upper"
mount --bind -o ro "$work/upper" "$root/run/upper"

echo $$
read -r _ || true
