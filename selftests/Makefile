# SPDX-License-Identifier: GPL-2.0-only
# For kselftest's own commands, such as: make -C selftests KERNEL_SOURCE=... run_tests

KERNEL_SOURCE ?= /lib/modules/$(shell uname -r)/source
LIB_MK := $(KERNEL_SOURCE)/tools/testing/selftests/lib.mk

ifneq ($(filter install emit_tests,$(MAKECMDGOALS)),)
$(error These tests cannot be installed: they build the checkout and boot their own machines. Use run_tests)
endif
ifeq ($(wildcard $(LIB_MK)),)
$(error There is no $(LIB_MK). Set KERNEL_SOURCE to the whole source of a kernel)
endif

# Each case needs a boot and a device tree of its own, so one program runs them all.
TEST_PROGS := emulated-pi.sh

# The runner finds "settings" only in folders below its own.
export kselftest_override_timeout ?= $(shell sed -n 's/^timeout=//p' settings)

include $(LIB_MK)
