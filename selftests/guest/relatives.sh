# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The chips of cases/relatives.dtsi, in its order. Each names its display and its device too.

RELATIVES="tm1618 tm1620 tm1628 tm1637 tm1638 tm1640 tm1650 fd655 fd6551 max7219"

driver_of() {
	case $1 in
	tm1650 | fd*) echo tm1650 ;;
	max*) echo max7219 ;;
	*) echo hm1623 ;;
	esac
}

load_families() {
	load hm1623
	load max7219
	load tm1650
}

has_keys() {
	[ -e "$DISPLAYS/$1/device/of_node/linux,keymap" ]
}

add_relatives() {
	local name pin=200

	for name in $RELATIVES; do
		if [ -e "/sys/firmware/devicetree/base/$name/stb-gpios" ]; then
			sim add "$name" "$name" clk=$pin din=$((pin + 1)) stb=$((pin + 2))
		elif [ "$name" = max7219 ]; then
			sim add "$name" "$name" clk=$pin din=$((pin + 1)) cs=$((pin + 2))
		else
			sim add "$name" "$name" clk=$pin dio=$((pin + 1))
		fi
		pin=$((pin + 3))
	done
}
