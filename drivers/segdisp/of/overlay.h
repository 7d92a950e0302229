/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_OVERLAY_H
#define SEGDISP_OVERLAY_H

struct device;

int segdisp_bus_accept_overlays(struct device *dev);

#endif
