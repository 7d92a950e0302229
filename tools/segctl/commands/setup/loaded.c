// SPDX-License-Identifier: GPL-2.0-only
/* The overlays that the Pi's dtoverlay command has loaded since boot. */

#include <unistd.h>

#include "base/ask.h"
#include "base/program.h"
#include "loaded.h"

/* Returns false if dtoverlay refuses. */
bool loaded_add(const struct directive *whole)
{
	char **argv __free(list) = must(calloc(whole->settings + 3, sizeof(*argv)));

	argv[0] = format("dtoverlay");
	argv[1] = format("%s", whole->overlay);
	for (int i = 0; i < whole->settings; i++)
		argv[2 + i] = setting_format(&whole->setting[i]);
	if (program_run(argv))
		return true;
	if (errno)
		die(STATUS_MISSING, "cannot run dtoverlay: %s; install the package raspi-utils",
		    strerror(errno));
	return false;
}

struct entry {
	int index;
	const struct module *module;	/* NULL if none has the display */
	struct identity identity;
	char *later;			/* names what was loaded after it, or is NULL */
};

static void free_entry(struct entry *entry)
{
	free(entry->later);
}

/* @line is "0:  NAME  PARAM=VALUE PARAM=VALUE", or a heading. */
static void take_line(struct entry *found, char *line, struct identity self)
{
	char *text __free(heap) = NULL;
	struct directive loaded __free(directive) = {};
	struct identity identity = { .pin = NO_PIN };
	const struct display *display;
	const struct module *module;
	int index;
	const char *end = scan_number(line, &index);

	if (!end || *end != ':')
		return;
	text = format("dtoverlay=%s", trim(strchr(line, ':') + 1));
	/* dtoverlay has our escape for any blank in a value. */
	for (char *c = text; (c = strchr(c, ' '));)
		*c = ',';
	directive_parse(&loaded, text);
	module = module_find(loaded.overlay);
	if (module)
		identity = identity_of(&loaded, module);
	display = identity_display(identity);

	if (found->module)
		append(&found->later, "%s%s %s", found->later ? ", " : "",
		       display ? "the display" : "the overlay",
		       display ? display->name : loaded.overlay);
	else if (identity_same(identity, self))
		*found = (struct entry){ index, module, identity, NULL };
}

static struct entry find(struct identity self)
{
	char *list __free(heap) = program_output("dtoverlay -l 2>/dev/null");
	struct entry found = {};

	for (char *rest = list; rest;)
		take_line(&found, strsep(&rest, "\n"), self);
	return found;
}

bool loaded_has(struct identity self)
{
	struct entry found __free(entry) = find(self);

	return found.module;
}

/*
 * Takes away what dtoverlay has made of this display, to make room for @successor or for
 * nothing. Returns false if the kernel keeps it. It does that after it has refused a later
 * overlay, and dtoverlay then reports no error.
 */
bool loaded_remove(struct identity self, const struct module *successor, bool asks)
{
	struct entry found __free(entry) = find(self);
	char *index __free(heap) = format("%d", found.index);
	bool removed;

	if (!found.module)
		return true;
	if (found.module->has_more && found.module != successor)
		die(STATUS_INPUT,
		    "the overlay %s has more than this display; if all of it may go, run 'sudo dtoverlay -r %s'",
		    found.module->name, index);
	if (found.later) {
		printf("To take out the present overlay, dtoverlay will restart %s.\n",
		       found.later);
		if (asks && isatty(STDIN_FILENO) && !ask_yes("Go on (y/n)?"))
			die(STATUS_FAILED, "the present overlay stays loaded");
	}

	removed = program_run((char *[]){ "dtoverlay", "-r", index, NULL });
	display_forget_all();
	return removed && !identity_has_device(identity_of_pin(found.identity));
}
