/* SPDX-License-Identifier: GPL-2.0-only */
/* The trace events. They are for finding faults, and are not ABI. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM segdisp

#if !defined(SEGDISP_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define SEGDISP_TRACE_H

#include <linux/bitops.h>
#include <linux/string.h>
#include <linux/tracepoint.h>

/* The kernel reads the rest of this file several times. */
#ifndef SEGDISP_TRACE_NAME_SIZE
#define SEGDISP_TRACE_NAME_SIZE	32

static inline void segdisp_trace_spell(char *text, const unsigned long *bits, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		text[i] = '0' + test_bit(i, bits);
	text[count] = '\0';
}
#endif

TRACE_EVENT(segdisp_frame,
	    TP_PROTO(const char *display, const unsigned long *wire, unsigned int bits, u64 ns,
		     int result),
	    TP_ARGS(display, wire, bits, ns, result),
	    TP_STRUCT__entry(__array(char, display, SEGDISP_TRACE_NAME_SIZE)
			     __field(unsigned int, bits)
			     __field(int, result)
			     __field(u64, ns)
			     __dynamic_array(char, wire, bits + 1)),
	    TP_fast_assign(strscpy(__entry->display, display, SEGDISP_TRACE_NAME_SIZE);
			   __entry->bits = bits;
			   __entry->result = result;
			   __entry->ns = ns;
			   segdisp_trace_spell(__get_str(wire), wire, bits);),
	    TP_printk("%s bits=%u ns=%llu result=%d wire=%s", __entry->display, __entry->bits,
		      __entry->ns, __entry->result, __get_str(wire))
);

TRACE_EVENT(segdisp_overrun,
	    TP_PROTO(const char *display, u64 late_ns),
	    TP_ARGS(display, late_ns),
	    TP_STRUCT__entry(__array(char, display, SEGDISP_TRACE_NAME_SIZE)
			     __field(u64, late_ns)),
	    TP_fast_assign(strscpy(__entry->display, display, SEGDISP_TRACE_NAME_SIZE);
			   __entry->late_ns = late_ns;),
	    TP_printk("%s late_ns=%llu", __entry->display, __entry->late_ns)
);

TRACE_EVENT(segdisp_feed,
	    TP_PROTO(const char *display, int result),
	    TP_ARGS(display, result),
	    TP_STRUCT__entry(__array(char, display, SEGDISP_TRACE_NAME_SIZE)
			     __field(int, result)),
	    TP_fast_assign(strscpy(__entry->display, display, SEGDISP_TRACE_NAME_SIZE);
			   __entry->result = result;),
	    TP_printk("%s result=%d", __entry->display, __entry->result)
);

/* @keys is the first 32 bits of the scan. */
TRACE_EVENT(segdisp_key_scan,
	    TP_PROTO(const char *display, u32 keys, int result),
	    TP_ARGS(display, keys, result),
	    TP_STRUCT__entry(__array(char, display, SEGDISP_TRACE_NAME_SIZE)
			     __field(u32, keys)
			     __field(int, result)),
	    TP_fast_assign(strscpy(__entry->display, display, SEGDISP_TRACE_NAME_SIZE);
			   __entry->keys = keys;
			   __entry->result = result;),
	    TP_printk("%s keys=%#x result=%d", __entry->display, __entry->keys, __entry->result)
);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH segdisp
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
