// SPDX-License-Identifier: GPL-2.0-only
/* Why an overlay in config.txt did not reach the device tree. */

#include <unistd.h>

#include "config.h"
#include "lib/boot.h"
#include "lib/chip.h"
#include "lib/file.h"
#include "report.h"

/* The firmware ignores the rest of a longer line. */
#define CONFIG_LINE_MAX	98
#define INCLUDE_DEPTH_MAX 4

/* A shipped overlay is known by name, and the user's own by the chip in it. */
static bool is_ours(const char *name, const char *blob, size_t size)
{
	/* segctl.mk lists those that there are. */
	static const char *const shipped[] = { SHIPPED_OVERLAYS "my-glass" };

	for (const struct chip *chip = chips; blob && chip->name; chip++)
		if (memmem(blob, size, chip->compatible, strlen(chip->compatible)))
			return true;
	return word_index(name, shipped, ARRAY_SIZE(shipped)) >= 0;
}

/* Returns whether the line names one of our overlays. */
static bool explain_line(const char *where, const char *section, const char *line)
{
	const char *value = skip_prefix(line + strspn(line, "# \t"), "dtoverlay=");
	char *overlays __free(heap) = boot_overlay_dir();
	char *name __free(heap) = NULL;
	char *file __free(heap) = NULL;
	char *path __free(heap) = NULL;
	char *blob __free(heap) = NULL;
	size_t size = 0;

	if (!value)
		return false;
	name = format("%.*s", (int)strcspn(value, ",: \t"), value);
	file = format("%s/%s.dtbo", overlays, name);
	path = system_path(file);
	blob = file_read(path, NULL, &size);
	if (!is_ours(name, blob, size))
		return false;

	if (*line == '#')
		report(FIX, "%s is a comment; remove its # and reboot", where);
	else if (access(path, F_OK))
		report(FIX, "%s asks for %s, which is not there; install it and reboot", where,
		       file);
	else if (strlen(line) > CONFIG_LINE_MAX)
		report(FIX,
		       "%s is over %d characters long; move some parameters to a dtparam= line below it",
		       where, CONFIG_LINE_MAX);
	else if (!streq(section, "[all]"))
		report(FIX,
		       "%s is under %s, which may not be this Pi; move it under [all] and reboot",
		       where, section);
	else
		report(FIX,
		       "%s asks for %s, so reboot; if you have, 'sudo vclog -m' shows what the firmware refused",
		       where, name);
	return true;
}

static bool explain_config(const char *name, int depth)
{
	char *dir __free(heap) = system_path(boot_dir());
	char *text __free(heap) = file_read(dir, name, NULL);
	const char *section = "[all]";
	char *rest = text;
	bool found = false;

	for (int number = 1; rest; number++) {
		char *where __free(heap) = format("line %d of %s/%s", number, boot_dir(), name);
		const char *line = trim(strsep(&rest, "\n"));
		const char *included = skip_prefix(line, "include ");

		if (*line == '[')
			section = line;
		else if (included && depth < INCLUDE_DEPTH_MAX)
			found |= explain_config(included, depth + 1);
		else
			found |= explain_line(where, section, line);
	}
	return found;
}

void config_explain_missing_overlay(void)
{
	char *names __free(heap) = format("%s", chips->name);

	for (const struct chip *chip = chips + 1; chip->name; chip++)
		append(&names, "%s%s", chip[1].name ? ", " : " or ", chip->name);

	report(PROBLEM, "overlay missing: the device tree has no HT162x or HM1623");
	if (!explain_config("config.txt", 0))
		report(FIX,
		       "add a line such as dtoverlay=pdc-6x1 to %s/config.txt and reboot; for unknown glass use %s",
		       boot_dir(), names);
}
