# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the boots of the whole system share.

# shellcheck source=../guest/lib.sh
. /selftests/guest/lib.sh

export DEBIAN_FRONTEND=noninteractive

# install_debian NAME: one of those that __main__.py lists.
install_debian() {
	dpkg -i /selftests/debian/"$1"_*.deb
}

# Those of the release in the first boot, and then those of the checkout.
install_packages() {
	local version

	apt-get install -y --no-install-recommends /selftests/packages/"$PACKAGES"/segdisp*.deb
	version=$(dpkg-deb -f /selftests/packages/"$PACKAGES"/segdisp-dkms_*.deb Version)
	equals "$(dkms status)" "segdisp/$version, $(uname -r), aarch64: installed"
}

has_its_overlays() {
	local overlay

	for overlay in /usr/share/segdisp/overlays/*.dtbo; do
		cmp "$overlay" "/boot/firmware/overlays/${overlay##*/}"
	done
}

shows_text() {
	wait_for 180 test -e "$DISPLAYS/lcd" -a -e "$DISPLAYS/led"
	udevadm settle
	# A busy host breaks a refresh off in mid-word, and that word is random until it comes again.
	put "$DISPLAYS/lcd/refresh_interval_ms" 0
	runuser -u member -- sh -c "echo 123456 >$DISPLAYS/lcd/message"
	ram_is lcd AFAD6CE5C760
	runuser -u member -- segctl text led 1.2
	glass_is led "8600 5B00"
}

# The driver's picture is the time, and the chip has it.
tells_the_time() {
	file_is "$DISPLAYS/clock/message" "$(date +%H:%M)"
	glass_is clock "$(hex "$DISPLAYS/clock/ram")"
}

# from_manual FILE: writes it from the block that follows its name in the manual.
from_manual() {
	mkdir -p "${1%/*}"
	awk -v name="\`$1\`" '
		index($0, name) { found = 1 }
		found && /^```/ { if (inside++) exit; next }
		inside' "$(grep -rlF "\`$1\`" /selftests/Documentation | head -n 1)" >"$1"
	test -s "$1"
}

# is_fed_by PID: past the timeout of 60 s, and the chip's own period after that.
is_fed_by() {
	local dog

	dog=$(watchdog_of lcd)
	wait_for 90 state_is lcd wdt=1
	readlink /proc/"$1"/fd/* | grep -qx "$dog"
	file_is "/sys/class/watchdog/${dog##*/}/timeout" 60
	sleep 75
	state_is lcd wdt=1 bites=0
}
