// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's fonts with their mends, and which segments an entry lights. */
#include <linux/map_to_14segment.h>
#include <string.h>

#include "reference.h"

/* Its inline function compares an int with a size. */
#pragma GCC diagnostic ignored "-Wsign-compare"
#include <linux/map_to_7segment.h>

static unsigned char shape(const char *segments)
{
	unsigned char bits = 0;

	for (; *segments; segments++)
		bits |= 1 << (*segments - 'a');
	return bits;
}

static void default_font7(unsigned char *font)
{
	static const SEG7_DEFAULT_MAP(kernel);

	memcpy(font, &kernel, sizeof(kernel));
	font['B'] = font['b'];
	font['D'] = font['d'];
	font['Q'] = font['q'];
	font['Y'] = font['y'];
	font['G'] = shape("acdef");
	font['g'] = shape("acdef");
	font['s'] = shape("acdf");
	font['$'] = font['_'];
	font['&'] = font['_'];
	font['!'] = font['_'];
	font['|'] = font['_'];
	font['?'] = shape("abeg");
	font['+'] = 0;
	font[REF_DEGREE] = shape("abfg");
	font['*'] = shape("abfg");
}

static void default_font14(unsigned char *font)
{
	SEG14_DEFAULT_MAP(kernel);

	memcpy(font, &kernel, sizeof(kernel));
	memcpy(&font[2 * '!'], &font[2 * '_'], 2);
	memcpy(&font[2 * '|'], &font[2 * '_'], 2);
	memcpy(&font[2 * ':'], &font[2 * '='], 2);
	/* The high byte comes first, and the middle bar is in two halves. */
	font[2 * REF_DEGREE] = 0;
	font[2 * REF_DEGREE + 1] = shape("abf") | 1 << BIT_SEG14_G1 | 1 << BIT_SEG14_G2;
}

size_t ref_font_size(int segments)
{
	return segments == 7 ? 128 : 256;
}

void ref_default_font(int segments, unsigned char *font)
{
	if (segments == 7)
		default_font7(font);
	else
		default_font14(font);
}

bool ref_segment_lit(int segments, const unsigned char *font, char entry, int segment)
{
	if (segments == 7)
		return font[(int)entry] >> segment & 1;

	/* The right halves of 16-segment glass. */
	if (segment == 14)
		segment = BIT_SEG14_A;
	if (segment == 15)
		segment = BIT_SEG14_D;
	return (font[2 * entry] * 256 + font[2 * entry + 1]) >> segment & 1;
}
