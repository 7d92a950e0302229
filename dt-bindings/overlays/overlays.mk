# SPDX-License-Identifier: GPL-2.0-only
# Included by the top-level Makefile.

BUILD ?= build
DTC ?= dtc
DTC_CPP ?= cpp
HOSTCC ?= gcc

OVERLAY_DIR := dt-bindings/overlays
OVERLAYS := $(sort $(patsubst $(OVERLAY_DIR)/%-overlay.dts,%,\
	$(wildcard $(OVERLAY_DIR)/*-overlay.dts)))

# A node at the root has a pin as its unit address, to keep two loads apart.
# It can have no reg, which at the root would claim a range of memory.
# And dtc takes the parameter "label" for the property of that name.
OVERLAY_DTC_FLAGS := -@ -Wno-unit_address_vs_reg -Wno-label_is_string

.PHONY: overlays
overlays: $(OVERLAYS:%=$(BUILD)/overlays/%.dtbo)

$(BUILD)/overlays/%.dtbo: $(OVERLAY_DIR)/%-overlay.dts $(wildcard $(OVERLAY_DIR)/*.dtsi) \
		$(OVERLAY_DIR)/overlays.mk
	@mkdir -p $(@D)
	$(DTC_CPP) -nostdinc -undef -x assembler-with-cpp -o $@.tmp $<
	$(DTC) $(OVERLAY_DTC_FLAGS) -I dts -O dtb -o $@ $@.tmp
	@rm $@.tmp

$(BUILD)/overlays/README: $(addprefix $(OVERLAY_DIR)/,readme.c table.c table.h)
	@mkdir -p $(@D)
	$(HOSTCC) -o $(BUILD)/readme $(filter %.c,$^)
	$(BUILD)/readme >$@.tmp
	@mv $@.tmp $@
