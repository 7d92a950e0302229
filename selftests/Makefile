# SPDX-License-Identifier: GPL-2.0-only
# For kselftest's own commands, such as: make -C selftests KERNEL_SOURCE=... run_tests

KERNEL_SOURCE ?= /lib/modules/$(shell uname -r)/source

# Each case needs a boot and a device tree of its own, so one program runs them all.
TEST_PROGS := emulated-pi.sh

include $(KERNEL_SOURCE)/tools/testing/selftests/lib.mk
