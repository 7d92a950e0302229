# SPDX-License-Identifier: GPL-2.0-only

subdir-ccflags-y := -I$(src)/drivers/include

obj-m += drivers/segdisp/ drivers/ht162x/ drivers/hm1623/
