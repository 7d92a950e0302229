# SPDX-License-Identifier: GPL-2.0-only
# Included by the top-level Makefile.

BUILD ?= build
CFLAGS ?= -O2 -g

COMMA := ,
SEGCTL_DIR := tools/segctl
SEGCTL_SOURCES := $(sort $(wildcard $(SEGCTL_DIR)/*.c $(SEGCTL_DIR)/*/*.c))
# Make's own default for CC knows nothing of CROSS_COMPILE.
SEGCTL_CC := $(if $(filter default undefined,$(origin CC)),$(CROSS_COMPILE)gcc,$(CC))
SEGCTL_CFLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Wall -Wextra -Wshadow \
	-Wmissing-prototypes -iquote $(SEGCTL_DIR) -iquote drivers
# It takes its chips from the drivers, and the names of the overlays from their sources.
SEGCTL_TABLES := $(wildcard drivers/*/chips.h)
SEGCTL_OVERLAYS := $(sort $(wildcard dt-bindings/overlays/*-overlay.dts))
SEGCTL_CFLAGS += -DSHIPPED_OVERLAYS='$(patsubst %-overlay.dts,"%"$(COMMA),$(notdir $(SEGCTL_OVERLAYS)))'

.PHONY: tools
tools: $(BUILD)/segctl

$(BUILD)/segctl: $(SEGCTL_SOURCES) $(wildcard $(SEGCTL_DIR)/*/*.h) $(SEGCTL_DIR)/segctl.mk \
		$(SEGCTL_TABLES) $(SEGCTL_OVERLAYS)
	@mkdir -p $(@D)
	$(SEGCTL_CC) $(SEGCTL_CFLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(SEGCTL_SOURCES)
