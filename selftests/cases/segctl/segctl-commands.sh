#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Each segctl command that changes the glass, judged by the simulated chips.
# config: dtoverlay=pdc-6x1,label=lcd,rd_pin=23,buzzer
# config: dtoverlay=hm1623,label=led,digits=4
# programs: segctl
# cpus: 1
. ../../guest/lib.sh

sim add lcd ht1621 cs=17 wr=27 data=22 rd=23
sim add led hm1623 stb=5 clk=6 din=13
load ht162x
load hm1623
load ledtrig-timer
mkfifo /tmp/keys

LCD=$DISPLAYS/lcd
BATTERY=/sys/class/leds/lcd::battery-1

list() {
	segctl text led 1.5
	equals "$(segctl list)" \
		'lcd  ht1621  6 x 7 segments, 3 icons, beeper, read-back: ""
led  hm1623  4 x 7 segments, keys: "1.5"'
}

text() {
	segctl text lcd 123.456
	ram_is lcd AFAD7CE5C760
	segctl text lcd --align right -42
	ram_is lcd C76C04
	segctl text lcd --align left ""
	ram_is lcd 0
}

lines_in_turn() {
	printf '1\n123456\n3\n' >/tmp/lines
	segctl text led --file /tmp/lines &
	sleep 0.5
	glass_is led 0600
	# The long line stays until its end has come into view, two steps later.
	sleep 1.7
	glass_is led "4F00 6600 6D00 7D00"
	wait $!
	glass_is led 4F00
}

icons() {
	segctl icon lcd battery-2 on
	equals "$(segctl icon lcd battery-2)" on
	wait_for ram_is lcd 000000001
	segctl icon lcd battery-2 toggle
	segctl icon lcd battery-1 --trigger timer
	put "$BATTERY/delay_on" 100
	put "$BATTERY/delay_off" 100
	wait_for ram_is lcd 0000001
	wait_for ram_is lcd 0
	equals "$(segctl icon lcd | xargs)" "battery-1 trigger timer battery-2 off battery-3 off"
	segctl icon lcd battery-1 on
	sleep 2
	equals "$(segctl icon lcd | xargs)" "battery-1 on battery-2 off battery-3 off"
	ram_is lcd 0000001
	exits 3 segctl icon lcd battery-4 on
	exits 3 segctl icon lcd battery-1 --trigger nonesuch
	segctl icon lcd battery-1 battery-3 --trigger timer
	segctl icon lcd battery 2
	equals "$(segctl icon lcd | xargs)" "battery-1 on battery-2 on battery-3 off"
	ram_is lcd 000000101
	segctl icon lcd all off
	ram_is lcd 0
}

brightness() {
	segctl brightness led 3
	wait_for state_is led on=1 duty=4
	segctl brightness led +20
	wait_for state_is led duty=14
	segctl brightness led -7
	wait_for state_is led duty=1
	exits 2 segctl brightness led 9
	equals "$(segctl brightness led)" 1
	segctl brightness led 0
	wait_for state_is led on=0
	segctl brightness led 8
}

beeps() {
	segctl beep lcd --length 200 --repeat 2 &
	for tone in 2000 0 2000 0; do
		wait_for state_is lcd tone=$tone
	done
	wait $!

	segctl beep lcd --frequency 4000 --length 600000 &
	wait_for state_is lcd tone=4000
	kill $!
	wait_for state_is lcd tone=0
}

ram() {
	segctl ram lcd --clear 0x0A, 0xf
	segctl ram lcd --cell 31,3 on
	ram_is lcd AF000000000000000000000000000008
	chip lcd flip 2 0
	equals "$(segctl ram lcd | head -c 8)" "0a 0f 00"
	equals "$(segctl ram lcd --chip | head -c 8)" "0a 0f 01"
	put "$LCD/refresh" 1
	segctl ram led --clear
	segctl ram led --cell 3,13 on
	glass_is led "0000 0000 0000 0020"
}

show() {
	segctl text lcd 123.456
	equals "$(segctl show lcd)" "$(segctl show lcd --from "$SIM/lcd/glass")"
	segctl blank lcd on
	glass_is lcd 0
	equals "$(segctl show lcd | sed 1d)" "$(segctl show lcd --from "$SIM/lcd/glass" | sed 1d)"
	equals "$(segctl blank lcd)" on
	segctl blank lcd toggle
	equals "$(segctl blank lcd)" off
	glass_is lcd "$(hex "$LCD/ram")"
}

# step LINE HEX: segctl test has printed LINE and lit HEX. Then it may go on.
step() {
	read -r line <&4
	equals "$line" "$1"
	glass_is led "$2"
	echo >&3
}

test_steps() {
	segctl ram led --clear
	segctl text led 42
	segctl brightness led 0
	mkfifo /tmp/steps
	segctl test led --step </tmp/keys >/tmp/steps &
	exec 3>/tmp/keys 4</tmp/steps
	wait_for state_is led on=1
	step everything "FF3F FF3F FF3F FF3F"
	for pair in a:01 b:02 c:04 d:08 e:10 f:20 g:40; do
		grid=${pair#*:}00
		step "segment ${pair%:*}" "$grid $grid $grid $grid"
	done
	step "digit 1 of 4" "7F00"
	step "digit 2 of 4" "0000 7F00"
	step "digit 3 of 4" "0000 0000 7F00"
	step "digit 4 of 4" "0000 0000 0000 7F00"
	step points "8000 8000 8000 8000"
	wait $!
	wait_for state_is led on=0
	segctl brightness led 8
	wait_for glass_is led "6600 5B00"
}

all_comes_back() {
	segctl text lcd 0123456789
	segctl icon lcd battery-3 on
	segctl icon lcd battery-1 --trigger timer
	put "$BATTERY/delay_on" 123
	put "$LCD/blank" 1

	segctl test lcd --step </tmp/keys &
	exec 3>/tmp/keys
	everything=$(printf '0F%.0s' $(seq 32))
	wait_for glass_is lcd "$everything"
	# Neither the scrolling nor the blinking disturbs it.
	changes=$(state lcd glass_changes)
	sleep 2
	state_is lcd "glass_changes=$changes"
	kill $!
	exits 143 wait $!

	glass_is lcd 0
	file_is "$LCD/blank" 1
	file_is "$LCD/message" 0123456789
	file_is "$BATTERY/delay_on" 123
	equals "$(segctl icon lcd | xargs)" "battery-1 trigger timer battery-2 off battery-3 on"
	segctl icon lcd battery-1 off
	segctl icon lcd battery-3 off
	put "$LCD/blank" 0
	segctl ram lcd >/tmp/before
	sleep 1
	not equals "$(segctl ram lcd)" "$(cat /tmp/before)"
}

no_permission() {
	mkdir -p /etc
	echo "user:x:1000:1000::/tmp:/bin/sh" >/etc/passwd
	for command in "text lcd 1" "ram lcd 01" "ram lcd --chip" "icon lcd battery-1 on" \
		"brightness led 1" "beep lcd" "test lcd" "map lcd" "clock lcd" "blank lcd on"; do
		exits 4 su user -c "segctl $command"
		equals "$(grep -c sudo /tmp/output) $(wc -l </tmp/output)" "1 1" "advice, lines"
	done
	exits 0 su user -c "segctl list && segctl show && segctl ram lcd && segctl icon lcd"
}

check "list describes both displays" list
check "text, aligned and cleared" text
check "a file's lines take turns" lines_in_turn
check "icons and their triggers" icons
check "brightness, set and stepped" brightness
check "beeps, and silence when stopped" beeps
check "ram, a cell, and the chip's own RAM" ram
check "show draws what the glass shows, also while blank has it dark" show
check "test lights what it prints" test_steps
check "text, icons, triggers and blanking come back after a signal" all_comes_back
check "without permission, reading works and writing says what to do" no_permission
check "no chip saw a rule broken" no_faults
finish
