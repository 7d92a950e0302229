# shellcheck shell=dash disable=SC2034 # the cases use the lists
# The board of the cases that upset chips, in cases/resilience/overruns.dtso. Each set-up differs
# from what a reset leaves, and the clocks are the fastest, to keep the cases cheap.

# shellcheck source=ht162x.sh
. /selftests/guest/ht162x.sh

WITH_RD="h1 h2 h3"
LCDS="$WITH_RD no-rd"
ALL="$LCDS led"

# A picture that each chip can hold, and that a shift or a swap would spoil.
PICTURE="01 02 03 04 05 06 07"

add_board() {
	add_variants rd=23 volts=5
	sim add no-rd ht1621 cs=34 wr=35 data=36 irq=134 volts=5
	chip no-rd tolerant 1
	sim add led hm1623 stb=5 clk=6 din=13
}

# start_board: every display shows $PICTURE, and only a case refreshes it.
start_board() {
	local name

	load ht162x
	load hm1623
	no_refresh
	for name in $ALL; do
		put_hex "$DISPLAYS/$name/ram" "$PICTURE"
	done
}

# set_up NAME: prints the state that its description asks for.
set_up() {
	case $1 in
	h1) echo sys=1 lcd=1 test=0 source=crystal bias=2 commons=4 ;;
	h2) echo sys=1 lcd=1 test=0 source=external ;;
	h3) echo sys=1 lcd=1 test=0 source=crystal ;;
	no-rd) echo sys=1 lcd=1 test=0 source=rc bias=3 commons=4 ;;
	led) echo on=1 test=0 grids=7 ;;
	esac
}

refresh() {
	set_file "$1" refresh 1
}

# is_right NAME [KEY=VALUE]...
is_right() {
	glass_is "$1" "$PICTURE"
	# shellcheck disable=SC2046 # several words
	state_is "$@" $(set_up "$1") faults=0
}

# grows NAME COUNTER LOW HIGH COMMAND...: the command adds this much to the driver's counter.
grows() {
	local name="$1" what="$2" low="$3" high="$4" before

	shift 4
	before=$(counter "$name" "$what")
	"$@"
	between $(($(counter "$name" "$what") - before)) "$low" "$high" "new $what of $name"
}
