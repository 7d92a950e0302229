#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The system's compiler, which takes an object from the host if that has made it.

for word; do
	case $word in
	-Wp,-MMD,*) depends=${word#-Wp,-MMD,} ;;
	*.o) object=$word ;;
	esac
done
ready=/selftests/packages/$PACKAGES/objects/${object#/var/lib/dkms/segdisp/*/build/}

# modpost's own files are compiled here, as they say which kernel the module is for.
case $word in
*.mod.c | */module-common.c) ;;
*.c)
	if [ -f "$ready" ]; then
		echo "$object: $word" >"$depends"
		exec cp "$ready" "$object"
	fi
	;;
esac
exec /usr/bin/real-gcc "$@"
