# SPDX-License-Identifier: GPL-2.0-only
# Included by the top-level Makefile, which defines FAMILIES, MODULES and MODULE_SOURCES.

PACKAGING_DIR := tools/packaging
VERSION := $(shell sed -n '1s/.*(\(.*\)).*/\1/p' $(PACKAGING_DIR)/debian/changelog)

PREFIX ?= /usr/local
# udev and systemd look under no other prefix than these two.
UDEV_DIR ?= $(if $(filter /usr /usr/local,$(PREFIX)),$(PREFIX)/lib,/etc)/udev/rules.d
UNIT_DIR ?= $(if $(filter /usr /usr/local,$(PREFIX)),$(PREFIX)/lib,/etc)/systemd/system
# Under /usr/local, each version of Python has a folder of its own.
PYTHON_DIR ?= /usr/lib/python3/dist-packages
LIBEXEC_DIR := $(PREFIX)/libexec/segdisp
SHARE_DIR := $(PREFIX)/share
DKMS_DIR := /usr/src/segdisp-$(VERSION)

# $(call install_filled,TEMPLATE,PATH)
install_filled = sed -e 's|@VERSION@|$(VERSION)|' -e 's|@LIBEXEC_DIR@|$(LIBEXEC_DIR)|' \
	-e 's|@BIN_DIR@|$(PREFIX)/bin|' -e 's/@FAMILIES@/$(subst $() ,|,$(FAMILIES))/' \
	-e 's|@MODULES@|$(MODULES)|' -e 's|@MODULE_FOLDERS@|$(MODULES:%=drivers/%)|' \
	-e 's|@MODULE_DESTINATIONS@|$(MODULES:%=/updates)|' \
	$(PACKAGING_DIR)/$(1) | install -D -m 644 /dev/stdin "$(DESTDIR)$(2)"

.PHONY: install uninstall deb

ifeq ($(DESTDIR),)
install uninstall:
	@$(PACKAGING_DIR)/local.sh $@
else
# Only the files. Whoever packs them runs DKMS and fills the firmware's folder.
install: overlays tools $(BUILD)/overlays/README $(BUILD)/segctl.1
	install -D -t "$(DESTDIR)$(PREFIX)/bin" $(BUILD)/segctl
	install -D -m 644 -t "$(DESTDIR)$(SHARE_DIR)/man/man1" $(BUILD)/segctl.1
	install -D -m 644 $(SEGCTL_DIR)/segctl.bash \
		"$(DESTDIR)$(SHARE_DIR)/bash-completion/completions/segctl"
	install -D -m 644 -t "$(DESTDIR)$(SHARE_DIR)/segdisp/overlays" \
		$(OVERLAYS:%=$(BUILD)/overlays/%.dtbo) $(BUILD)/overlays/README
	install -m 644 $(PACKAGING_DIR)/released.sha256 "$(DESTDIR)$(SHARE_DIR)/segdisp"
	install -D -m 644 -t "$(DESTDIR)$(PYTHON_DIR)/segdisp" tools/python/segdisp/*.py \
		tools/python/segdisp/py.typed
	$(PACKAGING_DIR)/manual.sh "$(DESTDIR)$(SHARE_DIR)/doc/segdisp"
	for name in headers initramfs overlays permissions; do \
		install -D $(PACKAGING_DIR)/$$name.sh "$(DESTDIR)$(LIBEXEC_DIR)/$$name" || exit; \
	done
	$(call install_filled,99-segdisp.rules,$(UDEV_DIR)/99-segdisp.rules)
	$(call install_filled,segdisp@.service,$(UNIT_DIR)/segdisp@.service)
	$(call install_filled,segdisp-overlays.service,$(UNIT_DIR)/segdisp-overlays.service)
	mkdir -p "$(DESTDIR)$(UNIT_DIR)/multi-user.target.wants"
	ln -sf ../segdisp-overlays.service "$(DESTDIR)$(UNIT_DIR)/multi-user.target.wants"
	$(call install_filled,segdisp.default,/etc/default/segdisp)
	for file in $(MODULE_SOURCES); do \
		install -D -m 644 $$file "$(DESTDIR)$(DKMS_DIR)/$$file" || exit; \
	done
	$(call install_filled,dkms.conf,$(DKMS_DIR)/dkms.conf)

uninstall:
	@echo "uninstall takes no DESTDIR: remove that folder instead." >&2; exit 1
endif

deb:
	@$(PACKAGING_DIR)/deb.sh "$(BUILD)" $(CROSS_COMPILE:%-=--host-type=%)
