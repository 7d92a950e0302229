#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Run by udev, which can set the mode of device nodes but not of sysfs files.
# Gives the group gpio those files of a device that root may write.
#
# The path comes through the environment, since udev would split an argument
# at a space or a quote in an icon's name.

set -eu
PATH=/usr/bin:/bin

cd "/sys${DEVPATH:?is set by udev}"
find . -maxdepth 2 -type f -perm -200 ! -name uevent ! -path './power/*' \
	-exec sh -c 'chgrp gpio "$@" && chmod g=u "$@"' sh {} +
