/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_VERSION_H
#define SEGDISP_VERSION_H

/* For the modules and segctl. It is the first in tools/packaging/debian/changelog. */
#define SEGDISP_VERSION	"1.2.0"

#endif
