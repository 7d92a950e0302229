# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Runs on the emulated Pi, whose drivers, overlays, segctl and udev rules are
# those that an install left. Nothing here loads a driver: udevd has to.

# shellcheck source=../../guest/lib.sh
. /selftests/guest/lib.sh

PATH=$PATH:/usr/local/bin
LEDS=/sys/class/leds

# as USER COMMAND
as() {
	su "$1" -c "PATH=$PATH; $2"
}

loaded_by_modalias() {
	not test -e /sys/module/segdisp
	/lib/systemd/systemd-udevd --daemon
	udevadm trigger --action=add --subsystem-match=platform --subsystem-match=leds
	wait_for 60 test -e "$DISPLAYS/lcd" -a -e "$DISPLAYS/led" -a -e "$DISPLAYS/long" -a -e "$DISPLAYS/small"
	udevadm settle
	ram_is lcd AFAD6CE5C760
}

member_writes_text() {
	as member "echo '   -42' >$DISPLAYS/lcd/message"
	ram_is lcd C76C04000000
	as member "segctl text --display led 1"
	glass_is led 06
	as member "echo 1234 >$DISPLAYS/rows/message; echo 5678 >$DISPLAYS/rows/row1/message"
	ram_is rows "0000000000000000 05D397277F583F3D"
	as member "cd $DISPLAYS/rows; echo 0 | tee segments expire_ms row1/segments row1/expire_ms"
	ram_is rows 0
}

member_sets_lights() {
	local name

	as member "echo 1 >$LEDS/lcd::battery-1/brightness"
	ram_is lcd C76C04100000
	as member "echo 1 >$LEDS/lcd::backlight/brightness"
	file_is $LEDS/lcd::backlight/brightness 1
	for name in led long small; do
		state_is $name on=1
		as member "echo 0 >$LEDS/$name/brightness"
		state_is $name on=0
	done
}

member_sets_a_trigger() {
	as member "echo timer >$LEDS/lcd::battery-2/trigger"
	udevadm settle
	as member "echo 700 >$LEDS/lcd::battery-2/delay_on"
	file_is $LEDS/lcd::battery-2/delay_on 700
	as member "echo none >$LEDS/lcd::battery-2/trigger"
}

member_opens_the_beeper_but_not_the_keys() {
	as member ": >$(event_of lcd)"
	fails_with EACCES as member "cat $(event_of led)"
}

member_has_nothing_of_roots() {
	fails_with EACCES as member "cat $DISPLAYS/lcd/chip_ram"
	fails_with EACCES as member "echo add >$DISPLAYS/lcd/uevent"
	fails_with EACCES as member "echo on >$DISPLAYS/lcd/power/control"
}

others_only_read() {
	local before file

	before=$(cat "$SIM/lcd/ram")
	for file in $DISPLAYS/lcd/message $DISPLAYS/lcd/ram $DISPLAYS/rows/row1/message \
		$LEDS/lcd::battery-3/brightness "$(event_of lcd)"; do
		fails_with EACCES as other "echo 1 | dd of=$file conv=notrunc"
	done
	ram_is lcd "$before"
	equals "$(as other "cat $DISPLAYS/lcd/message")" "   -42"
	equals "$(find /sys/devices/platform/h[tm]162* /dev/input ! -type l -perm -002)" ""
}

overlays_go_onto_fat() {
	local script

	script=$(find /usr -path '*/libexec/segdisp/overlays')
	mkdir -p /boot/firmware
	mkdosfs /dev/ram0
	mount -t vfat /dev/ram0 /boot/firmware
	touch /boot/firmware/config.txt
	"$script" add
	"$script" add
	cmp /boot/firmware/overlays/pdc-6x1.dtbo "${script%/libexec/*}/share/segdisp/overlays/pdc-6x1.dtbo"
	"$script" remove
	equals "$(ls /boot/firmware)" config.txt
}

for module in leds-gpio ledtrig-timer brd vfat nls_cp437 nls_ascii; do
	load $module
done
sim add lcd ht1621 cs=17 wr=27 data=22 rd=23
sim add rows tm1621 cs=4 wr=10 data=9
sim add led hm1623 stb=5 clk=6 din=13
sim add long max7219 cs=8 clk=20 din=21
sim add small tm1650 clk=25 dio=26
# udevd's workers preempt the probe, which then breaks off a frame and resends it.
chip lcd tolerant 1
chip rows tolerant 1

check "udevd loads the installed modules, and the text appears" loaded_by_modalias
check "a member of gpio writes text" member_writes_text
check "a member of gpio sets icons, backlight and brightness" member_sets_lights
check "a member of gpio makes an icon blink" member_sets_a_trigger
check "a member of gpio gets the beeper, not the keys" member_opens_the_beeper_but_not_the_keys
check "a member of gpio gets no more" member_has_nothing_of_roots
check "another user can only read" others_only_read
check "the overlays go onto FAT and off it" overlays_go_onto_fat
check "the chips saw no fault" no_faults
finish
