// SPDX-License-Identifier: GPL-2.0-only
/* The files that segctl map leaves with the user. */

#include <ctype.h>
#include <unistd.h>

#include "base/file.h"
#include "base/program.h"
#include "output.h"
#include "source.h"

#define OVERLAY_NAME_MAX	64
#define SEAL			"// By this sum, segctl map notices your edits, and keeps them: "

bool output_is_plain_name(const char *name, size_t max)
{
	for (const char *c = name; *c; c++)
		if (!isalnum((unsigned char)*c) && *c != '_' && *c != '-')
			return false;
	return *name && strlen(name) <= max;
}

void output_name(struct output *output, const char *path)
{
	char *stem = format("%s", path);

	if (ends_with(stem, ".dts") || ends_with(stem, ".dtbo"))
		*strrchr(stem, '.') = '\0';
	*output = (struct output){
		stem, format("%s.answers", stem), format("%s.dts", stem), format("%s.dtbo", stem),
	};
	if (!output_is_plain_name(basename(stem), OVERLAY_NAME_MAX))
		die(STATUS_USAGE,
		    "--output is '%s'; its name goes into config.txt, so give one such as my-glass.dts, of A-Z, a-z, 0-9, _ and -",
		    path);
}

/* The first @len bytes of @source, and a last line with their FNV-1a hash. */
static char *sealed(const char *source, int len)
{
	uint32_t sum = 0x811c9dc5;

	for (int i = 0; i < len; i++)
		sum = (sum ^ (uint8_t)source[i]) * 0x01000193;
	return format("%.*s" SEAL "%08x\n", len, source, sum);
}

/* Older releases wrote no sum, so a source without one is compared with @ours. */
bool output_is_edited(const struct output *output, const char *ours)
{
	char *text __free(heap) = file_read(output->dts, NULL, NULL);
	const char *seal = text ? strstr(text, "\n" SEAL) : NULL;
	char *untouched __free(heap) = seal ? sealed(text, seal + 1 - text) : NULL;

	if (!text && errno != ENOENT)
		die_errno(errno, "read", output->dts);
	return text && !streq(text, untouched ?: ours);
}

/* Any source has the label NULL. */
bool output_has_label(const struct output *output, const char *label)
{
	char *text __free(heap) = file_read(output->dts, NULL, NULL);
	char *quoted __free(heap) = format("\"%s\"", label ?: "");

	return !label || (text && strstr(text, quoted));
}

void output_write(const struct output *output, const char *source)
{
	char *text __free(heap) = sealed(source, strlen(source));

	file_replace(output->dts, text, strlen(text));
	/* One from an earlier run must not pass for this one. */
	unlink(output->dtbo);
	printf("\nWrote %s.\n", output->dts);
}

/* Returns false if dtc is not there, or if the user has a label to fill in first. */
bool output_compile(const struct output *output)
{
	char *text __free(heap) = file_read(output->dts, NULL, NULL);
	char *const dtc[] = {
		"dtc", "-@", "-q", "-I", "dts", "-O", "dtb", "-o", output->dtbo, "--", output->dts,
		NULL,
	};

	if (text && strstr(text, " = <" UNKNOWN_LABEL)) {
		note("a GPIO controller or a supply has no label; mend '%s' in %s", UNKNOWN_LABEL,
		     output->dts);
		return false;
	}
	if (program_run(dtc))
		return true;
	if (!errno)
		die(STATUS_INPUT, "dtc refuses %s; mend the line that it names", output->dts);
	return false;
}
