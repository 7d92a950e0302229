// SPDX-License-Identifier: GPL-2.0-only

#include <linux/module.h>

#define CREATE_TRACE_POINTS
#include <segdisp/trace.h>

EXPORT_TRACEPOINT_SYMBOL_GPL(segdisp_feed);
