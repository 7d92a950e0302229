# SPDX-License-Identifier: GPL-2.0-only
# The commands for people. The kernel's build system reads Kbuild instead.

KDIR ?= /lib/modules/$(shell uname -r)/build
BUILD ?= build
# Debian's own, which sees the python3-* packages.
PYTHON ?= /usr/bin/python3

FAMILIES := $(filter-out segdisp,$(sort $(patsubst drivers/%/Kbuild,%,$(wildcard drivers/*/Kbuild))))
# In the order of loading.
MODULES := segdisp $(FAMILIES)
MODULE_DIR := $(BUILD)/modules
MODULE_SOURCES := Kbuild drivers/Kconfig $(filter-out %.mod.c,\
	$(wildcard drivers/*/*.[ch] drivers/*/*/*.[ch] drivers/*/Kbuild))

PREPARE := selftests/rig/prepare.sh
SELFTEST := cd selftests && PYTHONDONTWRITEBYTECODE=1 $(PYTHON) -m

.PHONY: all modules load unload demo lint bench pictures clean help
.PHONY: test test-delivery test-debug test-long test-matrix test-system
all: modules overlays tools

include dt-bindings/overlays/overlays.mk
include tools/segctl/segctl.mk
include tools/packaging/packaging.mk

# Before Linux 6.13, objects land beside their sources: so those are links.
$(MODULE_SOURCES:%=$(MODULE_DIR)/%): $(MODULE_DIR)/%: | %
	@mkdir -p $(@D)
	@ln -sfr $* $@

modules: $(MODULE_SOURCES:%=$(MODULE_DIR)/%)
	@test -e "$(KDIR)/Makefile" || { \
		echo "There are no kernel headers in $(KDIR). KDIR can name another folder."; \
		$(PACKAGING_DIR)/headers.sh --advice "$$(uname -r)"; exit 1; } >&2
	$(MAKE) -C "$(KDIR)" M="$(abspath $(MODULE_DIR))" modules

load: modules
	@set -e; for name in $(MODULES); do \
		[ ! -e /sys/module/$$name/initstate ] || { echo "$$name is already loaded"; continue; }; \
		file=$$(find $(MODULE_DIR) -name $$name.ko); \
		for need in $$(modinfo -F depends $$file | tr , ' '); do \
			[ $$need = segdisp ] || modprobe $$need; \
		done; \
		echo insmod $$file; insmod $$file; \
	done

unload:
	@set -e; for name in $$(printf '%s\n' $(MODULES) | tac); do \
		[ -e /sys/module/$$name/initstate ] || continue; \
		echo rmmod $$name; rmmod $$name; \
	done

demo bench:
	@$(PREPARE) $@
	@$(SELFTEST) $@

pictures:
	@$(PREPARE) bench
	@$(MAKE) --no-print-directory --silent tools
	@$(SELFTEST) pictures $(abspath $(BUILD))/segctl

lint:
	@$(PREPARE) lint
	@$(SELFTEST) lint $(FILES)

test test-delivery test-debug test-matrix:
	@$(PREPARE) test
	@$(SELFTEST) rig --suite $(@:test-%=%) $(KERNEL:%=--kernel %) $(JOBS:%=--jobs %) $(CASES)

# Whatever looks at LONG or SEGDISP_LONG has more to do at full length.
test-long:
	@SEGDISP_LONG=1 $(MAKE) --no-print-directory test CASES="$(basename $(notdir $(shell \
		grep -lE '\{LONG|SEGDISP_LONG' selftests/cases/*/*.sh selftests/host/*/test_*.py)))"
	@SEGDISP_LONG=1 $(MAKE) --no-print-directory test CASES=starvation KERNEL=rt

test-system:
	@$(PREPARE) system
	@$(SELFTEST) system $(CASES)

clean:
	rm -rf $(BUILD)
	find drivers selftests \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' -o -name modules.order -o -name __pycache__ \) -prune -exec rm -r {} +
	rm -f Module.symvers modules.order .*.cmd .*.o

help:
	@echo 'make              modules, overlays and segctl in $(BUILD)/; honours KDIR, ARCH, CROSS_COMPILE'
	@echo 'make modules      only the modules; likewise overlays and tools'
	@echo 'make load         insmod the modules; unload removes them'
	@echo 'make install      DKMS modules, overlays, segctl, its service and udev rules; uninstall removes them'
	@echo 'make deb          the same as Debian packages, in $(BUILD)/'
	@echo 'make demo         the drivers on an emulated Pi, drawn in the terminal'
	@echo 'make test         the tests, or CASES="NAME ..."; KERNEL=NAME picks the guest kernel'
	@echo 'make test-delivery  both ways to install, other builds, old releases, Python, the manual and the demo'
	@echo 'make test-debug   the cases that need a kernel with KASAN and lockdep, which it compiles'
	@echo 'make test-long    the slow tests at their full length, and the builds for other machines'
	@echo 'make test-matrix  the guest cases on Linux 6.1, on PREEMPT_RT and on the newest in Debian'
	@echo 'make test-system  the packages on a whole Debian 13 under systemd'
	@echo 'make lint         static checks of everything, or of FILES="PATH ..."'
	@echo 'make bench        the benchmark'
	@echo 'make pictures     draw the pictures of the manual anew, from the overlays'
	@echo 'make clean        remove all products; downloads stay in ~/.cache/segdisp'
