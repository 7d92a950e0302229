// SPDX-License-Identifier: GPL-2.0-only
/* A libFuzzer target for text layout. The reference is its oracle. */
#include <stdint.h>
#include <string.h>

#include "shown.h"

/* The text follows. The patterns of cells repeat along the row. */
struct input {
	uint8_t width;
	uint8_t options;
	uint16_t points;
	uint16_t colons;
	uint16_t step;
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const int segment_counts[] = { 7, 7, 14, 16 };
	struct question question = { };
	struct input input;
	struct shown shown;

	if (size < sizeof(input))
		return 0;
	memcpy(&input, data, sizeof(input));

	question.shape.width = 1 + input.width % REF_WIDTH_MAX;
	for (int i = 0; i < question.shape.width; i++) {
		question.shape.has_point[i] = input.points >> i % 16 & 1;
		question.shape.has_colon[i] = input.colons >> i % 16 & 1;
	}
	question.segments = segment_counts[input.options & 3];
	question.right = input.options & 4;
	question.step = input.options & 8 ? REF_HELD : input.step;
	question.written = (const char *)data + sizeof(input);
	question.size = size - sizeof(input);

	require_agreement(&question, &shown);
	return 0;
}
