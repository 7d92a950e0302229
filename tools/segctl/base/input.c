// SPDX-License-Identifier: GPL-2.0-only
/* Lines of text, however they were saved, as UTF-8. */

#include <fcntl.h>
#include <stdarg.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input.h"
#include "unicode.h"
#include "wait.h"

#define DOS_END_OF_FILE	0x1a

/* "-" is standard input. A file may have @mib_max MiB, and a stream may go on for ever. */
void input_open(struct input *input, const char *path, int mib_max)
{
	const bool is_stdin = streq(path, "-");
	struct stat st;

	*input = (struct input){
		.name = is_stdin ? "standard input" : path,
		.fd = is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC),
	};
	if (input->fd < 0 || fstat(input->fd, &st))
		die_errno(errno, "read", input->name);
	input->is_file = S_ISREG(st.st_mode);
	if (input->is_file && st.st_size > (off_t)mib_max << 20)
		die(STATUS_INPUT, "%s has %lld bytes, and the limit is %d MiB; split it",
		    input->name, (long long)st.st_size, mib_max);
}

/* @size is at most INPUT_BUFFER. */
void input_from_memory(struct input *input, const void *data, size_t size)
{
	*input = (struct input){ .fd = -1, .ended = true, .end = size };
	memcpy(input->buffer, data, size);
}

void input_close(struct input *input)
{
	free(input->line);
	if (input->fd > STDIN_FILENO)
		close(input->fd);
}

void input_die(const struct input *input, const char *fmt, ...)
{
	va_list ap;
	char *cause;

	va_start(ap, fmt);
	cause = vformat(fmt, ap);
	va_end(ap);
	if (!input)
		die(STATUS_INPUT, "%s", cause);
	die(STATUS_INPUT, "%s, line %d: %s", input->name, input->line_number, cause);
}

/* Whether @count more bytes are to be had. It waits for no more than those. */
static bool fill(struct input *input, int count)
{
	while (input->end - input->start < count && !input->ended) {
		ssize_t got;

		input->end -= input->start;
		memmove(input->buffer, input->buffer + input->start, input->end);
		input->start = 0;

		wait_readable(input->fd);
		got = read(input->fd, input->buffer + input->end,
			   sizeof(input->buffer) - input->end);
		if (got < 0)
			die_errno(errno, "read", input->name);
		input->end += got;
		input->ended = !got;
	}
	return input->end - input->start >= count;
}

static bool skip_mark(struct input *input, const char *mark, int size)
{
	for (int i = 0; i < size; i++)
		if (!fill(input, i + 1) || input->buffer[input->start + i] != (uint8_t)mark[i])
			return false;
	input->start += size;
	return true;
}

static void detect_encoding(struct input *input)
{
	for (input->unit_size = 4; input->unit_size > 1; input->unit_size /= 2) {
		if (skip_mark(input, "\xff\xfe\0\0", input->unit_size))
			return;
		input->big_endian = skip_mark(input, &"\0\0\xfe\xff"[4 - input->unit_size],
					      input->unit_size);
		if (input->big_endian)
			return;
	}
}

static bool read_unit(struct input *input, uint32_t *unit)
{
	const int size = input->unit_size;

	if (!fill(input, size)) {
		if (input->start < input->end)
			input->flaw = "the text ends within a character; save it as UTF-8";
		return false;
	}
	*unit = 0;
	for (int i = 0; i < size; i++)
		*unit = *unit << 8 |
			input->buffer[input->start + (input->big_endian ? i : size - 1 - i)];
	input->start += size;
	return true;
}

static uint32_t read_wide_char(struct input *input, uint32_t unit)
{
	uint32_t low;

	if (input->unit_size == 2 && unit >> 10 == 0xd800 >> 10 && read_unit(input, &low) &&
	    low >> 10 == 0xdc00 >> 10)
		unit = 0x10000 + ((unit & 0x3ff) << 10) + (low & 0x3ff);
	if (!unicode_is_valid(unit) && !input->flaw)
		input->flaw = input->unit_size == 2 ? "this is not valid UTF-16; save it as UTF-8" :
						      "this is not valid UTF-32; save it as UTF-8";
	return unit;
}

static const char nul_advice[] =
	"a NUL byte: this is binary, or UTF-16 without a byte-order mark; save it as UTF-8 text";

/* The next line without its ending, until the next call. NULL at the end, or at a flaw. */
char *input_try_line(struct input *input)
{
	char raw[LINE_SIZE_MAX + UTF8_SIZE_MAX + 1], *end = raw;
	uint32_t unit;

	input->line_number++;
	if (!input->unit_size)
		detect_encoding(input);

	input->line_ended = false;
	while (!input->flaw && !input->line_ended && read_unit(input, &unit)) {
		/* A CR ends its line at once, since in a stream no LF may ever come. */
		const bool ends_crlf = input->after_cr && unit == '\n';

		input->after_cr = unit == '\r';
		if (ends_crlf || unit == DOS_END_OF_FILE)
			continue;
		if (unit == '\r' || unit == '\n')
			input->line_ended = true;
		else if (!unit)
			input->flaw = nul_advice;
		else if (end - raw >= LINE_SIZE_MAX)
			input->flaw = "the line is over 16384 bytes long; split it";
		else if (input->unit_size == 1)
			*end++ = unit;
		else
			end = utf8_put(end, read_wide_char(input, unit));
	}
	*end = '\0';

	free(input->line);
	input->line = !input->flaw && (input->line_ended || end > raw) ? unicode_clean(raw) : NULL;
	return input->line;
}

/* The same, but a flaw ends the program. */
char *input_line(struct input *input)
{
	if (!input_try_line(input) && input->flaw)
		input_die(input, "%s", input->flaw);
	return input->line;
}

/*
 * Hands each line to @take. It is to end the program at a bad line, and to return false for
 * a comment. A file goes through it twice, so that nothing is shown unless all is good.
 */
void input_play(struct input *input, input_taker *take, void *data)
{
	char *lines __free(heap) = NULL;
	size_t size;
	FILE *store = must(open_memstream(&lines, &size));
	long used = 0;

	for (const char *line; (line = input_line(input));) {
		const bool blank = !line[strspn(line, " \t\f")];

		if (!take(data, input, line, !input->is_file) || !input->is_file)
			continue;
		/* Blank lines at either end are left by editors. */
		if ((!blank || used) && !fwrite(line, strlen(line) + 1, 1, store))
			must(NULL);
		used = blank ? used : ftell(store);
	}
	fclose(store);

	if (input->is_file && !used)
		take(data, input, "", true);
	for (const char *line = lines; line < lines + used; line += strlen(line) + 1)
		take(data, input, line, true);
	input_close(input);
}
