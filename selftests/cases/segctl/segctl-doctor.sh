#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Each diagnosis of segctl doctor, on a Pi that really has that fault.
# config: dtoverlay=pdc-6x1,label=lcd,rd_pin=23,backlight_pin=18
# config: dtoverlay=hm1623,label=led,max_brightness=3
# config: dtoverlay=tm1638,label=board,stb_pin=7,clk_pin=8,dio_pin=9,poll_ms=10000
# config: dtoverlay=ht1621,label=busy,cs_pin=18,wr_pin=30,data_pin=31
# config: dtoverlay=ht1621,label=twice,cs_pin=32,wr_pin=32,data_pin=33
# config: dtoverlay=ht1621,label=bias,cs_pin=34,wr_pin=35,data_pin=36,bias=5
# config: dtoverlay=hm1623,label=clock,stb_pin=37,clk_pin=18,din_pin=38
# config: dtoverlay=ht1622,label=other,cs_pin=40,wr_pin=41,data_pin=42,rd_pin=43
# config: dtoverlay=tm1637,label=late,clk_pin=35,dio_pin=44
# programs: segctl
# cpus: 1
. ../../guest/lib.sh

mkdir -p /etc
printf '%s\n' root:x:0:0::/:/bin/sh pi:x:1000:1000::/tmp:/bin/sh >/etc/passwd

# finds PROBLEM FIX COMMAND...: there is one problem, and the two regexes match.
finds() {
	local problem="$1" fix="$2"

	shift 2
	exits 1 "$@"
	equals "$(grep -c ^problem: /tmp/output)" 1 "problems in: $(cat /tmp/output)"
	says "^problem: $problem"
	says "^fix: .*$fix"
}

as_pi() {
	su pi -c "$*"
}

# follow [as_pi]: runs the commands in the last report's advice, and only those with sudo as root.
follow() {
	grep -E "^(fix|note):.*(run|try) '" /tmp/output | cut -d "'" -f 2 >/tmp/advice
	[ -s /tmp/advice ] || fail "no command in: $(cat /tmp/output)"
	while read -r command; do
		case $command in
		*"sudo "*) sh -c "$(echo "$command" | sed 's/sudo //')" ;;
		*) "${1:-eval}" "$command" ;;
		esac </dev/null
	done </tmp/advice
}

# Debian's kernels end in their flavour. One that the tests compiled has no package of headers.
case $(uname -r) in
*-arm64) headers="apt install linux-headers-[a-z0-9-]*arm64'" ;;
*) headers="link /lib/modules/$(uname -r)/build" ;;
esac
check "module not loaded" finds "module not loaded: .* ht162x" "$headers.*dkms" segctl doctor lcd
load ht162x
check "the GPIO controller has no driver yet" finds "probe deferred" "load that" segctl doctor lcd
check "the other module not loaded" finds "module not loaded: .* hm1623" "dkms" segctl doctor led

rmmod ht162x
sim add lcd ht1621 cs=17 wr=27 data=22 rd=23
sim add led hm1623 stb=5 clk=6 din=13
sim add board tm1638 stb=7 clk=8 din=9
# Not the chip that its overlay says.
sim add other ht1621 cs=40 wr=41 data=42 rd=43
load leds-gpio
load ht162x
load hm1623

healthy() {
	segctl text lcd 123456
	exits 0 segctl doctor lcd
	says "^ok: .*ht1621 on GPIO CS 17, WR 27, DATA 22, RD 23"
	says "^ok: .*the chip answers"
	ram_is lcd AFAD6CE5C760
	file_is "$DISPLAYS/lcd/message" 123456
	exits 0 segctl doctor led
	says "^note: .*nothing to show"
	says "^note: .*cannot be read back"
	exits 3 segctl doctor nonesuch
	no_faults lcd led
}

absent() {
	chip lcd absent 1
	# A dark picture is also what an empty socket reads as.
	segctl text lcd ""
	finds "chip does not answer" "check power.*RD 23" segctl doctor lcd
	chip lcd absent 0
	chip lcd reset
	exits 0 segctl doctor lcd
}

# Nobody has its keys open, and they are polled every ten seconds.
unplugged() {
	segctl text board 1
	chip board absent 1
	finds "chip does not answer: every key scan of board" "check power.*STB 7" segctl doctor board
	chip board absent 0
	umount /sys/kernel/debug
	exits 0 segctl doctor board
	follow
	exits 0 segctl doctor board
	says "^ok: .*scans of its keys are valid"
}

hidden() {
	put "$DISPLAYS/led/blank" 1
	segctl text led 1
	segctl brightness led 0
	exits 1 as_pi segctl doctor led
	says "^problem: blanked"
	says "^problem: brightness 0"
	file_is "$DISPLAYS/led/blank" 1
	sed -i /addgroup/d /tmp/output
	follow as_pi
	exits 0 segctl doctor led
	equals "$(segctl brightness led)" 3
}

permission() {
	: >/etc/group
	finds "no permission: pi" "addgroup" as_pi segctl doctor lcd
	echo gpio:x:997: >/etc/group
	finds "no permission" "udev rules" as_pi segctl doctor lcd
	chgrp gpio "$DISPLAYS/lcd/message"
	chmod g+w "$DISPLAYS/lcd/message"
	finds "no permission" "sudo adduser pi gpio" as_pi segctl doctor lcd

	# The shell has logged in before the group changes.
	chmod 666 /etc/group
	finds "no permission" "after this login" \
		as_pi "echo gpio:x:997:pi >/etc/group; segctl doctor lcd"
	exits 0 as_pi segctl doctor lcd
	says "^note: .*sudo segctl doctor"
}

unreadable_log() {
	put /proc/sys/kernel/dmesg_restrict 1
	finds "probe error: .*log cannot be read" "sudo segctl doctor" as_pi segctl doctor bias
}

unbound() {
	unbind ht162x "$(device_of lcd)"
	finds "not bound" "/bind" segctl doctor lcd
	follow
	exits 0 segctl doctor lcd
}

all_at_once() {
	segctl brightness led 0
	exits 1 segctl doctor
	equals "$(grep ^problem: /tmp/output | cut -d: -f2 | sort | xargs)" \
		"brightness 0 chip answers wrongly pin in use pin in use pin in use pin in use probe error"
}

check "a healthy display passes, and keeps its picture" healthy
check "a select pin in use" finds "pin in use: GPIO 18, .*cs-gpios, is taken by .*backlight" \
	"cs_pin=N" segctl doctor busy
check "a bus pin in use" finds "pin in use: GPIO 18, .*clk-gpios" "clk_pin=N" segctl doctor clock
check "a pin that a display keeps, though it has failed" \
	finds "pin in use: GPIO 35, .*taken by the display bias" "clk_pin=N" segctl doctor late
check "one pin for two signals" finds "pin in use: GPIO 32, .*-gpios as well" "_pin=N" \
	segctl doctor twice
check "a probe error" finds "probe error: .*holtek,bias is 5" "config.txt" segctl doctor bias
check "a chip that does not answer" absent
check "a TM1638 that is unplugged" unplugged
check "another chip than described" finds "chip answers wrongly" "is an ht1622" segctl doctor other
check "blanked, and brightness 0, and the advice mends both" hidden
check "each cause of no permission" permission
check "a log that only root may read" unreadable_log
check "an unbound device, and the advice mends it" unbound
check "without a name, every display is examined" all_at_once
finish
