# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Reads a simulated LCD as a person would. The wiring is written down here a
# second time, so that a mistake in an overlay cannot hide itself.
#
# A ROW is a display, or a further row of it as in "duo/row1". The chip must
# have its display's name.

# wiring ROW: reads a line for each position, of words such as a=SEG,COM.
# The point is named "." and each cell of the colon ":".
wiring() {
	mkdir -p "/run/rows/$1"
	cat >"/run/rows/$1/wiring"
}

# readout ROW: prints what is lit. On 7 segments the digits, "-" and "_" stand
# for themselves. Any other shape is its segments, as in [abfg].
readout() {
	hexdump -v -e '/1 "%u "' "$SIM/${1%%/*}/glass" | awk '
		BEGIN {
			split("abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg g d", shapes)
			for (i in shapes)
				known[shapes[i]] = substr("0123456789-_", i, 1)
		}
		NR == 1 { split($0, glass); next }
		{
			lit = marks = ""
			for (i = 1; i <= NF; i++) {
				split($i, cell, /[=,]/)
				if (!and(glass[cell[2] + 1], lshift(1, cell[3])))
					continue
				if (cell[1] ~ /[.:]/)
					marks = marks cell[1]
				else
					lit = lit cell[1]
			}
			printf "%s%s", lit == "" ? " " : / g=/ && lit in known ? known[lit] : "[" lit "]", marks
		}' - "/run/rows/$1/wiring"
}

# shows ROW READOUT
shows() {
	equals "$(readout "$1")" "$2" "the glass of $1"
}

# comes_out ROW FORMAT READOUT: a message, given as to printf, shows like this.
comes_out() {
	# shellcheck disable=SC2059 # the escapes are the point
	printf -- "$2\n" >"$DISPLAYS/$1/message"
	equals "$(readout "$1")" "$3" "'$2' on $1"
}

# moves_to ROW READOUT...: the next things on the glass, with nothing in between.
moves_to() {
	local row="$1" chip="${1%%/*}" last view

	shift
	for view; do
		read -r last <"$SIM/$chip/ram"
		wait_for ram_has_left "$chip" "$last"
		# This changes nothing, but waits for the end of an update of several frames.
		put "$DISPLAYS/$chip/blank" 0
		shows "$row" "$view"
	done
}

ram_has_left() {
	local now

	sleep 0.1
	read -r now <"$SIM/$1/ram"
	[ "$now" != "$2" ]
}

# pdc_6x1, dm8ba10, sonoff_top, sonoff_bottom: print the wiring of that glass.
pdc_6x1() {
	local s t point

	for s in 10 8 6 4 2 0; do
		t=$((s + 1)) point=
		case $s in 6 | 4 | 2) point=".=$((s - 2)),0" ;; esac
		echo "a=$s,3 b=$s,2 c=$s,1 d=$t,0 e=$t,1 f=$t,3 g=$t,2 $point"
	done
}

dm8ba10() {
	local i s t point

	for i in 0 1 2 3 4 5 6 7 8 9; do
		s=$((18 - 2 * i)) t=$((19 - 2 * i)) point=
		[ $i = 9 ] || point=".=$((20 + i / 3)),$((5 + i % 3))"
		echo "a1=$s,0 a2=$t,0 b=$t,2 c=$t,6 d1=$s,7 d2=$t,7 e=$s,6 f=$s,2" \
			"g1=$s,3 g2=$t,4 h=$s,1 i=$t,1 j=$t,3 k=$s,4 l=$s,5 m=$t,5 $point"
	done
}

sonoff_top() {
	local s t point

	for s in 16 18 20 22; do
		t=$((s + 1)) point=
		[ $s != 20 ] || point=.=21,3
		echo "a=$s,0 b=$t,0 c=$t,2 d=$s,3 e=$s,2 f=$s,1 g=$t,1 $point"
	done
}

sonoff_bottom() {
	local s t point

	for s in 30 28 26 24; do
		t=$((s + 1)) point=
		[ $s != 26 ] || point=.=26,3
		echo "a=$t,3 b=$s,2 c=$s,0 d=$t,0 e=$t,1 f=$t,2 g=$s,1 $point"
	done
}
