#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Stands in for the Pi's dtoverlay: "NAME [PARAM]...", "-l" and "-r INDEX|NAME".
# The kernel's part is overlay_apply, which gets "NAME,PARAM,...", and overlay_remove.

# shellcheck source=pi.sh
. "${DTOVERLAY_KERNEL:-/selftests/guest/pi.sh}"

list=${SEGCTL_ROOT-}/tmp/dtoverlays
: >>"$list"

add() {
	if ! overlay_apply "$1" 2>/dev/null; then
		echo "* Failed to apply overlay '$(wc -l <"$list")_${1%%,*}' (kernel)" >&2
		return 1
	fi
	printf '%s\n' "$1" >>"$list"
}

# It takes away all later overlays too, and applies those again. It never learns whether
# the kernel has let go.
remove() {
	index=$(awk -F, -v which="$1" 'NR - 1 == which || $1 == which { n = NR } END { print n }' "$list")
	if [ -z "$index" ]; then
		echo "* Overlay '$1' is not loaded" >&2
		return 1
	fi
	mv "$list" "$list.old"
	head -n $((index - 1)) "$list.old" >"$list"
	tail -n "+$index" "$list.old" | while read -r _; do
		overlay_remove 2>/dev/null || true
	done
	tail -n "+$((index + 1))" "$list.old" | while read -r later; do
		add "$later" || true
	done
}

case $1 in
-l)
	awk -F, 'NR == 1 { print "Overlays (in load order):" }
		{
			printf "%d:  %s%s", NR - 1, $1, (NF > 1 ? " " : "")
			for (i = 2; i <= NF; i++)
				printf " %s%s", $i, ($i ~ /=/ ? "" : "=true")
			print ""
		}
		END { if (!NR) print "No overlays loaded" }' "$list"
	;;
-r) remove "$2" ;;
*) add "$(IFS=, && printf %s "$*")" ;;
esac
