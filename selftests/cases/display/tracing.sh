#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The trace events tell what the chips saw.
# cpus: 1
# config: dtoverlay=pdc-6x1,label=lcd,rd_pin=23,wdt
# config: dtoverlay=hm1623,label=led
. ../../guest/lib.sh
. ../../guest/ht162x.sh
. ../../guest/hm1623.sh

TRACING=/sys/kernel/tracing
EVENTS=/tmp/events

add_lcd lcd ht1621 17 rd=23
add_on_bus led 5
load segdisp
put $TRACING/events/segdisp/enable 1
load ht162x
load hm1623
no_refresh

# traced COMMAND...: leaves its events in $EVENTS.
traced() {
	: >$TRACING/trace
	"$@"
	sed -n 's/.*: \(segdisp_[a-z_]*: \)/\1/p' $TRACING/trace >$EVENTS
}

# as_the_chip_saw NAME: since the module was loaded.
as_the_chip_saw() {
	equals "$(sed -n "s/.*segdisp_frame: $1 bits=\([0-9]*\).*/\1/p" $TRACING/trace |
		awk '{ bits += $1 } END { print NR, bits }')" \
		"$(state "$1" frames) $(state "$1" clocks)" "frames and bits of $1"
}

every_frame() {
	each "lcd led" set_file message 12.34
	each "lcd led" set_file refresh 1
	sim stall 40 200 after
	set_file lcd message 888888
	key_state led BTN_TRIGGER_HAPPY1 >/dev/null
	each "lcd led" as_the_chip_saw
	# The kernel's own threads may have added a stall to ours.
	between "$(counter lcd overruns)" 1 3 overruns
	equals "$(grep -c segdisp_overrun $TRACING/trace)" "$(counter lcd overruns)" "traced overruns"
}

# The ID 101, the address 000010, and the nibble 3 with its low bit first
bits() {
	put_hex "$DISPLAYS/lcd/ram" 000000
	traced put_hex "$DISPLAYS/lcd/ram" 000003
	grep -xE "segdisp_frame: lcd bits=13 ns=(9|1[0-4])[0-9]{4} result=0 wire=1010000101100" $EVENTS
}

overrun() {
	sim stall 8 300 after
	traced put_hex "$DISPLAYS/lcd/ram" 000004
	grep -E "^segdisp_overrun: lcd late_ns=1[78][0-9]{4}$" $EVENTS
	equals "$(grep -o 'result=[-0-9]*' $EVENTS | xargs)" "result=-62 result=0" results
}

feeds() {
	traced disarm lcd
	grep -x "segdisp_feed: lcd result=0" $EVENTS
}

key_scans() {
	press led 2 2
	traced key_state led BTN_TRIGGER_HAPPY1
	grep -x "segdisp_key_scan: led keys=0x10 result=0" $EVENTS
}

check "segdisp_frame fires once for each frame that a chip sees" every_frame
check "it has the frame's bits, duration and outcome" bits
check "an overrun is traced, and so is the frame that it ended" overrun
check "so is a feed" feeds
check "and a key scan" key_scans
finish
