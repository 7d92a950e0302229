// SPDX-License-Identifier: GPL-2.0-only
/* From the bytes that a user writes to entries of the font. Pure. */

#include <linux/errno.h>
#include <linux/string.h>

#include "text.h"

static void text_skip(struct segdisp_text *text, size_t count)
{
	text->bytes += count;
	text->len -= count;
}

static __always_inline bool text_starts(const struct segdisp_text *text, const char *prefix)
{
	size_t len = strlen(prefix);

	return text->len >= len && !memcmp(text->bytes, prefix, len);
}

static bool text_drop_last(struct segdisp_text *text, u8 byte)
{
	if (!text->len || text->bytes[text->len - 1] != byte)
		return false;

	text->len--;

	return true;
}

/**
 * segdisp_text_trim() - drop what editors and shells put around a text
 * @text: the bytes as written, narrowed in place
 *
 * Return: 0, -EILSEQ for UTF-16, or -E2BIG.
 */
int segdisp_text_trim(struct segdisp_text *text)
{
	if (text_starts(text, "\xff\xfe") || text_starts(text, "\xfe\xff"))
		return -EILSEQ;

	if (text_starts(text, "\xef\xbb\xbf"))
		text_skip(text, 3);

	text->len = strnlen((const char *)text->bytes, text->len);
	if (text_drop_last(text, '\n'))
		text_drop_last(text, '\r');

	return text->len > SEGDISP_TEXT_MAX ? -E2BIG : 0;
}

/**
 * segdisp_text_repeats() - tell whether a text is the last one again
 * @old: the last one
 * @bytes: the new one
 * @len: its length
 *
 * Return: true if they differ at most in blanks for colons, as those of a blinking
 * clock do. Such blanks have then become %SEGDISP_DARK_COLON.
 */
bool segdisp_text_repeats(struct segdisp_text old, u8 *bytes, size_t len)
{
	if (len != old.len)
		return false;

	for (size_t i = 0; i < len; i++) {
		u8 was = old.bytes[i] == SEGDISP_DARK_COLON ? ':' : old.bytes[i];

		if (bytes[i] != was && (was != ':' || bytes[i] != ' '))
			return false;
	}

	for (size_t i = 0; i < len; i++) {
		if (bytes[i] == ' ' && old.bytes[i] != ' ')
			bytes[i] = SEGDISP_DARK_COLON;
	}

	return true;
}

/* Returns the length of a valid sequence of several bytes, or else 0. */
static size_t text_decode_utf8(const struct segdisp_text *text, u32 *result)
{
	static const u32 smallest[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	u8 lead = text->bytes[0];
	size_t len = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
	u32 unicode = lead & (0x7f >> len);

	if (lead < 0xc0 || lead >= 0xf8 || len > text->len)
		return 0;

	for (size_t i = 1; i < len; i++) {
		if ((text->bytes[i] & 0xc0) != 0x80)
			return 0;
		unicode = unicode << 6 | (text->bytes[i] & 0x3f);
	}

	if (unicode < smallest[len] || unicode > 0x10ffff ||
	    (unicode >= 0xd800 && unicode <= 0xdfff))
		return 0;

	*result = unicode;

	return len;
}

static u8 text_font_entry(u32 unicode)
{
	switch (unicode) {
	case ' ' ... '~':
		return unicode;
	case SEGDISP_DARK_COLON:
		return ':';
	case '\t' ... '\r':
	case 0x0085:		/* next line */
	case 0x00a0:		/* no-break space */
	case 0x2007:		/* figure space */
	case 0x2028 ... 0x2029:	/* line and paragraph separators */
	case 0x202f:		/* narrow no-break space */
		return ' ';
	case 0x00b0:
	case 0x00ba:		/* the ordinal indicator, often typed for a degree */
		return SEGDISP_DEGREE;
	case 0x2010 ... 0x2015:	/* hyphens and dashes */
	case 0x2212:
		return '-';
	default:
		return SEGDISP_UNKNOWN;
	}
}

/**
 * segdisp_text_take() - remove the first character
 * @text: must not be empty
 *
 * Return: the character's entry in the font.
 */
u8 segdisp_text_take(struct segdisp_text *text)
{
	u32 unicode = text->bytes[0];

	if (unicode >= 0x80)
		text_skip(text, text_decode_utf8(text, &unicode) ?: 1);
	else
		text_skip(text, unicode == '\r' && text_starts(text, "\r\n") ? 2 : 1);

	return text_font_entry(unicode);
}
