#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# devicetree.sh KERNEL_SOURCE BASE_DTB
#	Checks the bindings, their examples, and each overlay applied to BASE_DTB.
# devicetree.sh KERNEL_SOURCE BASE_DTB DTB...
#	Checks only the given trees.
#
# What dt-schema has against BASE_DTB itself is not held against any of them.

set -eu

if [ $# -lt 2 ]; then
	echo "usage: $0 KERNEL_SOURCE BASE_DTB [DTB...]" >&2
	exit 2
fi

kernel=$1
base=$(realpath -s "$2")
shift 2
root=$(cd "$(dirname "$0")/../.." && pwd)
upstream=$kernel/Documentation/devicetree/bindings
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
schemas=$work/schemas

# Processing all of the kernel's schemas would take minutes.
stage_schemas()
{
	mkdir -p "$schemas/auxdisplay"
	cp "$root"/dt-bindings/*.yaml "$schemas/auxdisplay"
	(cd "$upstream" && cp --parents input/input.yaml input/matrix-keymap.yaml \
		leds/common.yaml leds/leds-gpio.yaml watchdog/watchdog.yaml "$schemas")
	dt-mk-schema -j -o "$work/schema.json" "$schemas"
}

check_bindings()
{
	yamllint --strict -f parsable -c "$upstream/.yamllint" "$root"/dt-bindings/*.yaml
	dt-doc-validate -u "$schemas" "$schemas"/auxdisplay/*.yaml
}

build_examples()
{
	for binding in "$root"/dt-bindings/*.yaml; do
		example=$work/trees/$(basename "$binding" .yaml).example
		dt-extract-example "$binding" >"$example.dts"
		cpp -nostdinc -undef -x assembler-with-cpp -I "$kernel/include" \
			-o "$example.tmp" "$example.dts"
		dtc -Wno-avoid_unnecessary_addr_size -Wno-interrupt_provider \
			-I dts -O dtb -o "$example.dtb" "$example.tmp"
	done
}

# Each overlay as it comes, and with everything optional switched on.
apply_overlays()
{
	MAKEFLAGS='' make -s -C "$root" -f dt-bindings/overlays/overlays.mk BUILD="$work" overlays
	for overlay in "$work"/overlays/*.dtbo; do
		name=$(basename "$overlay" .dtbo)
		case $name in
		hm1623)
			own="dout_pin=19 digits=4 grids=5 brightness=3 poll_ms=10 autorepeat k1_ks1=28"
			;;
		tm1637) own="points digits=6 keys poll_ms=10" ;;
		tm1638) own="green swap_colors s1=28" ;;
		tm1638-qyf) own="swapped s16=28" ;;
		tm1650) own="colon keys" ;;
		max7219) own="modules=4 far_left reversed brightness=16" ;;
		tm* | fd*) own="brightness=3" ;;
		*)
			own="rd_pin=23 irq_pin=24 backlight_pin=18 buzzer clock_source=external
			     wdt_action=panic wdt_timeout=30"
			;;
		esac
		/usr/bin/python3 "$root/selftests/rig/overlay.py" \
			"$base" "$work/trees/$name.dtb" "$overlay"
		# shellcheck disable=SC2086 # a list of words
		/usr/bin/python3 "$root/selftests/rig/overlay.py" \
			"$base" "$work/trees/$name.all.dtb" "$overlay" \
			label=glass write_hz=100000 read_hz=50000 retain $own
	done
}

# A complaint begins with the tree's name, and goes on in indented lines.
#
# One is waived: a unit address with no reg at the root. The Pi's firmware can
# name a node after a pin in no other way, and its own overlays do the same.
validate()
{
	dt-validate -m -s "$work/schema.json" "$base" "$@" >"$work/complaints" 2>&1 ||
		echo "dt-validate failed"
	awk -v base="$base" '
		/^[^ \t]/ {
			cause = $0
			sub(/^[^:]*:/, "", cause)
			if (index($0, base ":") == 1)
				known[cause] = 1
			shown = !(cause in known) && cause !~ \
				/^ \/: ([a-z0-9]+-bus|ht162x-backlight|led-display)@[0-9a-f]+: .anyOf. /
		}
		shown' "$work/complaints"
}

# The tools report most faults without failing, so any output is a failure.
(
	trap '[ $? -eq 0 ] || echo "$0: a step failed"' EXIT
	stage_schemas
	if [ $# -eq 0 ]; then
		mkdir "$work/trees"
		check_bindings
		build_examples
		apply_overlays
		set -- "$work"/trees/*.dtb
	fi
	validate "$@"
) 2>&1 | awk '{ print } END { exit NR > 0 }'
