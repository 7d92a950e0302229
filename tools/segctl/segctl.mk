# SPDX-License-Identifier: GPL-2.0-only
# Included by the top-level Makefile.

BUILD ?= build
CFLAGS ?= -O2 -g
HOSTCC ?= gcc
# A cross build may name a libfdt.a of the other machine here.
LIBFDT ?= -lfdt

SEGCTL_DIR := tools/segctl
SEGCTL_SOURCES := $(sort $(wildcard $(SEGCTL_DIR)/*.c $(SEGCTL_DIR)/*/*.c $(SEGCTL_DIR)/*/*/*.c)) \
	$(sort $(wildcard drivers/segdisp/text/*.c)) dt-bindings/overlays/table.c
SEGCTL_OBJECTS := $(SEGCTL_SOURCES:%.c=$(BUILD)/objects/%.o)
# Make's own default for CC knows nothing of CROSS_COMPILE.
SEGCTL_CC := $(if $(filter default undefined,$(origin CC)),$(CROSS_COMPILE)gcc,$(CC))
SEGCTL_CFLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Wall -Wextra -Wshadow \
	-Wmissing-prototypes -iquote $(SEGCTL_DIR) -iquote drivers -iquote drivers/include \
	-iquote dt-bindings -I $(SEGCTL_DIR)/include
# As the kernel builds it
$(BUILD)/objects/drivers/%.o: SEGCTL_CFLAGS += -funsigned-char -Wno-sign-compare

.PHONY: tools
tools: $(BUILD)/segctl

# The kernel's names of keys, in its order.
$(BUILD)/key-names.h: $(SEGCTL_DIR)/segctl.mk
	@mkdir -p $(@D)
	$(SEGCTL_CC) -E -dD -include linux/input-event-codes.h -x c -o $@.tmp /dev/null
	sed -nE 's/^#define ((KEY|BTN)_[A-Z0-9_]+) ([0-9][0-9a-fx]*)$$/{ "\1", \3 },/p' $@.tmp >$@
	@rm $@.tmp

$(BUILD)/headers-script.h: tools/packaging/headers.sh $(SEGCTL_DIR)/segctl.mk
	@mkdir -p $(@D)
	sed 's/["\\?]/\\&/g; s/.*/"&\\n"/' $< >$@

$(BUILD)/objects/%.o: %.c | $(BUILD)/key-names.h $(BUILD)/headers-script.h
	@mkdir -p $(@D)
	$(SEGCTL_CC) $(SEGCTL_CFLAGS) -iquote $(BUILD) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/segctl: $(SEGCTL_OBJECTS)
	$(SEGCTL_CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBFDT)

# Bytes 18 and 19 of a program name its CPU. For another CPU's segctl, one of our own speaks.
$(BUILD)/segctl.1: $(BUILD)/segctl $(SEGCTL_DIR)/man.sh
	program=$<; cmp -s -i 18 -n 2 $< /bin/sh || { program=$(BUILD)/native/segctl; \
		$(MAKE) BUILD=$(BUILD)/native CC=$(HOSTCC) CROSS_COMPILE= CFLAGS=-O0 CPPFLAGS= \
			LDFLAGS= LIBFDT=-lfdt $$program; } && $(SEGCTL_DIR)/man.sh $$program >$@.tmp
	@mv $@.tmp $@

-include $(SEGCTL_OBJECTS:.o=.d)
