# SPDX-License-Identifier: GPL-2.0-only

subdir-ccflags-y := -I$(src)/drivers/include

# Outside the kernel's tree, all that Kconfig offers is a module.
$(foreach name,$(shell sed -n 's/^config //p' $(src)/drivers/Kconfig),$(eval export CONFIG_$(name) := m))

# Each folder that has a Kbuild is a module of its name.
obj-m += $(patsubst $(src)/%Kbuild,%,$(sort $(wildcard $(src)/drivers/*/Kbuild)))
