# SPDX-License-Identifier: GPL-2.0-only
# Included by the top-level Makefile.

BUILD ?= build
CFLAGS ?= -O2 -g

SEGCTL_DIR := tools/segctl
SEGCTL_SOURCES := $(sort $(wildcard $(SEGCTL_DIR)/*.c $(SEGCTL_DIR)/*/*.c))
# Make's own default for CC knows nothing of CROSS_COMPILE.
SEGCTL_CC := $(if $(filter default undefined,$(origin CC)),$(CROSS_COMPILE)gcc,$(CC))
SEGCTL_CFLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Wall -Wextra -Wshadow \
	-Wmissing-prototypes -iquote $(SEGCTL_DIR) -iquote drivers
# It takes its chips and its version from the drivers, and the modules from the overlays' README.
SEGCTL_TABLES := $(wildcard drivers/*/chips.h) drivers/version.h

.PHONY: tools
tools: $(BUILD)/segctl

# The kernel's names of keys, in its order.
$(BUILD)/key-names.h: $(SEGCTL_DIR)/segctl.mk
	@mkdir -p $(@D)
	$(SEGCTL_CC) -E -dD -include linux/input-event-codes.h -x c -o $@.tmp /dev/null
	sed -nE 's/^#define ((KEY|BTN)_[A-Z0-9_]+) ([0-9][0-9a-fx]*)$$/{ "\1", \3 },/p' $@.tmp >$@
	@rm $@.tmp

$(BUILD)/overlays-readme.h: dt-bindings/overlays/README $(SEGCTL_DIR)/segctl.mk
	@mkdir -p $(@D)
	sed 's/["\\]/\\&/g; s/.*/"&\\n"/' $< >$@

$(BUILD)/segctl: $(SEGCTL_SOURCES) $(wildcard $(SEGCTL_DIR)/*/*.h) $(SEGCTL_TABLES) \
		$(BUILD)/key-names.h $(BUILD)/overlays-readme.h
	$(SEGCTL_CC) $(SEGCTL_CFLAGS) -iquote $(BUILD) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ \
		$(SEGCTL_SOURCES)
