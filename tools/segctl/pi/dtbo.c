// SPDX-License-Identifier: GPL-2.0-only
/* The properties of a compiled overlay. */

#include <endian.h>

#include "dtbo.h"

#define MAGIC	0xd00dfeed

enum { BEGIN_NODE = 1, END_NODE, PROPERTY, NOP };

static size_t word_at(const char *blob, size_t size, size_t at)
{
	uint32_t word = 0;

	if (size >= sizeof(word) && at <= size - sizeof(word))
		memcpy(&word, blob + at, sizeof(word));
	return be32toh(word);
}

/* Visits each property, with the name of its node. A NUL must follow @blob. */
void dtbo_walk(const char *blob, size_t size,
	       void (*visit)(const char *node, const char *name, const char *value, size_t len,
			     void *data),
	       void *data)
{
	const size_t strings = word_at(blob, size, 12);
	const char *node = "";

	if (word_at(blob, size, 0) != MAGIC || strings > size)
		return;

	for (size_t at = word_at(blob, size, 8); at < size; at = (at + 3) / 4 * 4) {
		const size_t token = word_at(blob, size, at), len = word_at(blob, size, at + 4);
		const size_t name = word_at(blob, size, at + 8);

		at += 4;
		if (token == BEGIN_NODE) {
			node = blob + at;
			at += strlen(node) + 1;
		} else if (token == PROPERTY && at + 8 <= size && len <= size - at - 8 &&
			   name < size - strings) {
			visit(node, blob + strings + name, blob + at + 8, len, data);
			at += 8 + len;
		} else if (token != END_NODE && token != NOP) {
			return;
		}
	}
}
