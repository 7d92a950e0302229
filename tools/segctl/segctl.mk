# SPDX-License-Identifier: GPL-2.0-only
# Included by the top-level Makefile.

BUILD ?= build
CFLAGS ?= -O2 -g

SEGCTL_DIR := tools/segctl
SEGCTL_SOURCES := $(sort $(wildcard $(SEGCTL_DIR)/*.c $(SEGCTL_DIR)/*/*.c))
# Make's own default for CC knows nothing of CROSS_COMPILE.
SEGCTL_CC := $(if $(filter default undefined,$(origin CC)),$(CROSS_COMPILE)gcc,$(CC))
SEGCTL_CFLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Wall -Wextra -Wshadow \
	-Wmissing-prototypes -iquote $(SEGCTL_DIR)

.PHONY: tools
tools: $(BUILD)/segctl

$(BUILD)/segctl: $(SEGCTL_SOURCES) $(wildcard $(SEGCTL_DIR)/*/*.h) $(SEGCTL_DIR)/segctl.mk
	@mkdir -p $(@D)
	$(SEGCTL_CC) $(SEGCTL_CFLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(SEGCTL_SOURCES)
