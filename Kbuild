# SPDX-License-Identifier: GPL-2.0-only

obj-m += drivers/segdisp/ drivers/ht162x/ drivers/hm1623/
