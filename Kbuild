# SPDX-License-Identifier: GPL-2.0-only

subdir-ccflags-y := -I$(src)/drivers/include

# Each folder that has a Kbuild is a module of its name.
obj-m += $(patsubst $(src)/%Kbuild,%,$(sort $(wildcard $(src)/drivers/*/Kbuild)))
