# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# What goes over the simulated wire.

# costs CHIP FRAMES CLOCKS COMMAND...: the chip gets this much from the command.
costs() {
	local name="$1" frames="$2" clocks="$3"

	shift 3
	no_faults "$name"
	chip "$name" clear
	"$@"
	state_is "$name" "frames=$frames" "clocks=$clocks" faults=0
}

# silent COMMAND...: no line changes its level while the command runs.
silent() {
	local before after

	read -r before <"$SIM/edges"
	"$@"
	read -r after <"$SIM/edges"
	equals $((after - before)) 0 "edges during $*"
}

# writes_back NAME...: whatever is lit, writing each row's segments back sends nothing.
writes_back() {
	local name seed file shapes size

	for name; do
		size=$(wc -c <"$DISPLAYS/$name/ram")
		for seed in 1 2 3; do
			put_hex "$DISPLAYS/$name/ram" \
				"$(echo "$name $seed" | sha512sum | head -c $((2 * size)))"
			for file in "$DISPLAYS/$name/segments" "$DISPLAYS/$name"/row?/segments; do
				[ "${file#*\?}" = "$file" ] || continue
				read -r shapes <"$file"
				costs "$name" 0 0 put "$file" "$shapes"
				file_is "$file" "$shapes"
			done
		done
		put_hex "$DISPLAYS/$name/ram" "$(zeros $((2 * size)))"
	done
}

# shortest_phase "LINE [FIRST LAST]" COMMAND...: prints the least ns between two of those edges.
shortest_phase() {
	local line="$1"

	shift
	sim trace start
	"$@" >/dev/null
	sim trace stop
	awk -v line="$line 1 1000000" '
		BEGIN { split(line, of) }
		/^#/ { now = substr($0, 2) + 0 }
		now && substr($0, 2) == "g" of[1] && ++edge >= of[2] && edge <= of[3] {
			if (last && (!least || now - last < least))
				least = now - last
			last = now
		}
		END { print least + 0 }' "$SIM/vcd"
}

# line_is LINE REQUESTED DIRECTION LEVEL PULL: its row in the controller's "lines".
line_is() {
	equals "$(grep "^$1 " "$SIM/lines")" "$*" "line $1"
}

# zeros COUNT: prints that many, to pad a vector.
zeros() {
	printf "%0$1d" 0
}

# frames_of DISPLAY COMMAND...: prints the bits of each frame that it gets meanwhile.
frames_of() {
	local name="$1" tracing=/sys/kernel/tracing

	shift
	: >$tracing/trace
	put $tracing/set_event segdisp_frame
	"$@"
	: >$tracing/set_event
	sed -n "s/.* $name bits=.* wire=//p" $tracing/trace
}
