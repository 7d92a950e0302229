#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A wrong description fails with one line that names the cause, and moves no pin.
# cpus: 1
# config: dtoverlay=pdc-6x1,label=good,message=123456
. ../../guest/lib.sh
. ../../guest/ht162x.sh
. ../../guest/wire.sh

GOOD=ht162x-bus@1b:display@11

# The good display must be first to its pins and its label.
sim add good ht1621 cs=17 wr=27 data=22
echo 0 >/sys/bus/platform/drivers_autoprobe
load ht162x
bind ht162x-bus ht162x-bus@1b
bind ht162x $GOOD
bind ht162x-bus bus
no_refresh

# The lines that are outputs or held, apart from those of the two buses.
no_stray_lines() {
	equals "$(awk '($2 || $3 == "out") && !/^(17|22|27) / && !/^6[12] 1 in/' "$SIM/lines")" "" lines
}

# refused DEVICE ERRNO PATTERN: the one line has the node's path, followed by the pattern.
refused() {
	local driver=ht162x node="/${1%%:*}" got

	case $1 in
	bus-*) driver=ht162x-bus ;;
	*:*) node=$node/${1#*:} ;;
	esac
	log_clear
	silent fails_with "$2" bind $driver "$1"
	# The second line is the driver core's, for any probe that fails.
	got=$(dmesg | awk '!/probe .*failed with error/ { sub(/^[^]]*] /, ""); print }')
	# shellcheck disable=SC2254 # it is a pattern
	case $got in
	*"$NEWLINE"*) fail "more than one line: $got" ;;
	"$driver $1: error -"*": $node"$3) ;;
	*) fail "wanted '$3', got: $got" ;;
	esac
	no_stray_lines
}

NEWLINE="
"

# The kernel cannot tell this from a controller that is yet to come.
no_such_pin() {
	echo 1 >/sys/bus/platform/drivers_autoprobe
	silent put /sys/bus/platform/drivers_probe no-such-pin
	grep -q "^no-such-pin.*cs-gpios is pin 300" /sys/kernel/debug/devices_deferred
	no_stray_lines
}

unharmed() {
	equals "$(ls "$DISPLAYS") $(ls /sys/kernel/debug/segdisp)" "good good" displays
	equals "$(cd /sys/class/leds && echo ./*:* | sed 's,./good::battery-. *,,g')" "" "other LEDs"
	ram_is good AFAD6CE5C760
	echo "   -42" >"$DISPLAYS/good/message"
	ram_is good C76C04000000
	no_faults
}

while read -r device error pattern <&3; do
	check "$device" refused "$device" "$error" "$pattern"
done 3<<'END'
no-cs			EINVAL	: cs-gpios is missing*
no-wr			EINVAL	: wr-gpios is missing*
no-data			EINVAL	: data-gpios is missing*
empty-cs		EINVAL	: cs-gpios *
busy-cs			EBUSY	: cs-gpios *17*in use*
busy-wr			EBUSY	: wr-gpios *27*in use*
busy-data		EBUSY	: data-gpios *22*in use*
busy-rd			EBUSY	: rd-gpios *17*in use*
busy-irq		EBUSY	: irq-gpios *17*in use*
pin-twice		EBUSY	: cs-gpios *41*in use*
bus-no-wr		EINVAL	: wr-gpios is missing*
bus-no-data		EINVAL	: data-gpios is missing*
bus-busy		EBUSY	: data-gpios *22*in use*
bus:display@0		EINVAL	: cs-gpios is missing*
bus:display@1		EINVAL	: wr-gpios *bus node*
bus:display@2		EINVAL	: rd-gpios *bus node*
bus:display@3		EBUSY	: cs-gpios *61*in use*
bus:display@4		EINVAL	: holtek,bias is 4;*2 to 3
write-fast		EINVAL	: write-clock-hz is 300001;*10000 to 300000
write-slow		EINVAL	: write-clock-hz is 9999;*10000 to 300000
write-zero		EINVAL	: write-clock-hz is 0;*10000 to 300000
write-text		EINVAL	: write-clock-hz is not one number;*10000 to 300000
read-fast		EINVAL	: read-clock-hz is 150001;* to 150000
read-zero		EINVAL	: read-clock-hz is 0;* to 150000
bias-1			EINVAL	: holtek,bias is 1;*2 to 3
bias-4			EINVAL	: holtek,bias is 4;*2 to 3
bias-pair		EINVAL	: holtek,bias is not one number;*2 to 3
bias-1622		EINVAL	: holtek,bias *ht1622;*ht1621
commons-1		EINVAL	: holtek,commons is 1;*2 to 4
commons-5		EINVAL	: holtek,commons is 5;*2 to 4
commons-1623		EINVAL	: holtek,commons *ht1623;*ht1621
source			EINVAL	: holtek,clock-source is "xtal";*rc, external, crystal
source-1622		EINVAL	: holtek,clock-source is "crystal";*rc, external
source-number		EINVAL	: holtek,clock-source is not one string*
label-twice		EEXIST	: label is "good"*/ht162x-bus@1b/display@11;*unique
label-empty		EINVAL	: label is "";*1 to 24 of A-Za-z0-9_-
label-long		EINVAL	: label is "a*y";*1 to 24 of A-Za-z0-9_-
label-path		EINVAL	: label is "../lcd";*1 to 24 of A-Za-z0-9_-
label-newline		EINVAL	: label is "a?nb";*1 to 24 of A-Za-z0-9_-
message-no-digits	EINVAL	: default-message is "12";*with digits
message-long		EINVAL	: default-message is too long;*1024 bytes*
message-list		EINVAL	: default-message is not one string*
seg-1621		EINVAL	/digits/digit@0: segments *<32 0>;*SEG 0 to 31, COM 0 to 3
seg-1622		EINVAL	/digits/digit@0: segments *<32 0>;*SEG 0 to 31, COM 0 to 7
seg-1623		EINVAL	/digits/digit@0: segments *<48 0>;*SEG 0 to 47, COM 0 to 7
com-1621		EINVAL	/digits/digit@0: segments *<2 4>;*COM 0 to 3
com-1622		EINVAL	/digits/digit@0: segments *<2 8>;*COM 0 to 7
com-unused		EINVAL	/digits/digit@0: segments *<0 3>;*COM 0 to 2
cell-wraps		EINVAL	/digits/digit@0: segments *<536870914 0>;*SEG 0 to 31*
no-segments		EINVAL	/digits/digit@0: segments is missing;*7, 14 or 16 cells, or * with segment-names
six			EINVAL	/digits/digit@0: segments has 6 cells;*7, 14 or 16 cells, or * with segment-names
eight			EINVAL	/digits/digit@0: segments has 8 cells;*7, 14 or 16 cells, or * with segment-names
fifteen			EINVAL	/digits/digit@0: segments has 15 cells;*7, 14 or 16 cells, or * with segment-names
many			EINVAL	/digits/digit@0: segments has 42 cells;*7, 14 or 16 cells, or * with segment-names
odd			EINVAL	/digits/digit@0: segments is not pairs*7, 14 or 16 cells, or * with segment-names
name-unknown		EINVAL	/digits/digit@0: segment-names has "dp"; allowed: a to m, *
name-twice		EINVAL	/digits/digit@0: segment-names has "b", a duplicate; allowed: *
name-half		EINVAL	/digits/digit@0: segment-names has "g1", a duplicate; allowed: *
names-few		EINVAL	/digits/digit@0: segment-names has 2 names; allowed: 6, *
names-many		EINVAL	/digits/digit@0: segment-names has 2 names; allowed: 1, *
names-number		EINVAL	/digits/digit@0: segment-names has 0 names; allowed: 1, *
rotation		EINVAL	: rotation is 90; allowed: 0 or 180
rotation-text		EINVAL	: rotation is not one number; allowed: 0 or 180
point-range		EINVAL	/digits/digit@0: point *<32 0>;*SEG 0 to 31*
point-two		EINVAL	/digits/digit@0: point has 2 cells;*one cell
colon-range		EINVAL	/digits/digit@0: colon *<2 4>;*COM 0 to 3
colon-three		EINVAL	/digits/digit@0: colon has 3 cells;*one or two cells
cell-of-digit		EINVAL	/digits/digit@[01]: segments *<1 0>*in use; allowed: *its own digit
cell-of-row		EINVAL	/digits*/digit@0: segments *<0 0>*in use*
point-on-segment	EINVAL	/digits/digit@0: point *<0 1>*in use*
icon-on-segment		EINVAL	/*: * has cell <0 1>*in use*
segment-on-icon		EINVAL	/*: * has cell <0 1>*in use*
reg-missing		EINVAL	/digits/digit@1: reg is missing;*0 to 1
reg-twice		EINVAL	/digits/digit@[01]: reg is 0, a duplicate;*0 to 1*
reg-gap			EINVAL	/digits/digit@1: reg is 2;*0 to 1
row-name		EINVAL	/digits-0: *name*digits-1*
icon-no-reg		EINVAL	/leds/led: reg is missing;*one cell, or several*
icon-half-reg		EINVAL	/leds/led: reg is not pairs*one cell, or several*
icon-range		EINVAL	/leds/led: reg *<0 4>;*COM 0 to 3
icon-twice		EINVAL	/leds/[ab]: reg is <3 1>, a duplicate;*
bar-twice		EINVAL	/leds/led: reg is <3 1>, a duplicate;*
bar-levels		EINVAL	/leds/led: max-brightness is 1;*2
icon-name-twice		EINVAL	/leds/[ab]: function *"segdisp0::up", a duplicate;*
icon-name-long		EINVAL	/leds/led: function is too long;*bytes*
icon-colour		EINVAL	/leds/led: color is 99;*0 to *
icon-state		EINVAL	/leds/led: default-state is "bright";*off, on, keep
icon-levels		EINVAL	/leds/led: max-brightness is 2;*1
action			EINVAL	/watchdog: holtek,action is "halt";*reboot, panic, notify
action-number		EINVAL	/watchdog: holtek,action is not one string*
action-no-irq		EINVAL	/watchdog: holtek,action is "panic";*irq-gpios
timeout			EINVAL	/watchdog: timeout-sec is 0;*1 to *
timeout-huge		EINVAL	/watchdog: timeout-sec is 4294968;*1 to *
timeout-pair		EINVAL	/watchdog: timeout-sec is not one number;*1 to *
END
check "a pin that does not exist is named among the deferred devices" no_such_pin
check "nothing is left behind, and the good display still works" unharmed
finish
