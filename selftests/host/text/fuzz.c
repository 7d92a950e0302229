// SPDX-License-Identifier: GPL-2.0-only
/* A libFuzzer target for text layout. The reference is its oracle. */
#include <stdint.h>
#include <string.h>

#include "dice.h"
#include "shown.h"

/* The text follows. The glass is made from its seed. */
struct input {
	uint8_t width;
	uint8_t options;
	uint16_t glass;
	uint16_t step;
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct question question = { };
	struct input input;
	struct shown shown;

	if (size < sizeof(input))
		return 0;
	memcpy(&input, data, sizeof(input));

	dice_seed(input.glass);
	random_shape(1 + input.width % (input.options == 1 ? REF_WIDTH_MAX : 8), &question.shape);
	question.rotated = input.options & 2;
	question.right = input.options & 4;
	question.step = input.options & 8 ? REF_HELD : input.step;
	question.written = (const char *)data + sizeof(input);
	question.size = size - sizeof(input);

	require_agreement(&question, &shown);
	return 0;
}
