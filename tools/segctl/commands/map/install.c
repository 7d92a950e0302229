// SPDX-License-Identifier: GPL-2.0-only
/* Getting the overlay of segctl map to where the firmware looks. */

#include <unistd.h>

#include "base/ask.h"
#include "base/program.h"
#include "base/wait.h"
#include "commands/setup/apply.h"
#include "commands/setup/record.h"
#include "install.h"
#include "pi/boot.h"
#include "pi/identity.h"

/* The firmware's folder, and on some systems the one from which that is filled. */
static struct place {
	char *path;		/* NULL if there is no such place */
	char *copy;		/* of what was there before, or NULL */
	bool on_trial;		/* it has the new overlay, and the user has yet to accept that */
} places[2];

void install_explain(const struct output *output, bool compiled)
{
	char *word __free(heap) = shell_word(output->stem);
	char *overlays __free(heap) = boot_overlay_dir();
	char *overlays_word __free(heap) = shell_word(overlays);
	const char *lasting = boot_lasting_overlay_dir();

	if (compiled)
		printf("Wrote %s. To install, run this again with sudo and --install, or:\n",
		       output->dtbo);
	else
		printf("To install it, with dtc from device-tree-compiler:\n"
		       "    dtc -@ -q -I dts -O dtb -o %s.dtbo %s.dts\n", word, word);
	printf("    sudo cp %s.dtbo %s/\n", word, overlays_word);
	if (lasting)
		printf("    sudo install -D -m 644 -t %s %s.dtbo\n", lasting, word);
	printf("In %s/config.txt, replace this display's dtoverlay line with\n", boot_dir());
	printf("    dtoverlay=%s\nand reboot. Its pins and settings are in the overlay.\n",
	       basename(output->stem));
}

/* Ends the program, before any question is asked, if the overlay could not be installed. */
void install_check(const struct output *output, const struct display *display)
{
	const char *stem = output->stem;
	static const struct module *installed;
	char *overlays __free(heap) = boot_overlay_dir();
	char *dir __free(heap) = system_path(overlays);
	char *old __free(heap) = module_read_file(basename(stem), NULL);

	for (const struct module *module = module_shipped(); module; module = module->next)
		if (!strcasecmp(module->name, basename(stem)))
			die(STATUS_USAGE, "%s is an overlay of segdisp; give another --output",
			    module->name);
	installed = module_read(basename(stem));
	if (old && !installed)
		die(STATUS_USAGE, "%s/%s.dtbo is somebody else's overlay; give another --output",
		    overlays, basename(stem));
	if (installed &&
	    !identity_same(identity_of(&(struct directive){}, installed),
			   identity_of_node(display->node)))
		die(STATUS_USAGE, "%s/%s.dtbo is for another display; give another --output",
		    overlays, basename(stem));
	if (access(dir, W_OK))
		die(errno == ENOENT ? STATUS_MISSING : STATUS_DENIED,
		    "cannot write %s: %s; --install takes a Pi, and sudo", overlays,
		    strerror(errno));
}

static bool differs(const char *path, const char *blob, size_t size)
{
	size_t old_size;
	char *old __free(heap) = path ? file_read(path, NULL, &old_size) : NULL;

	return old && (old_size != size || memcmp(old, blob, size));
}

static char *path_in(const char *dir, const struct output *output)
{
	char *path __free(heap) = format("%s/%s", dir ?: "", basename(output->dtbo));

	return dir ? system_path(path) : NULL;
}

static void put(struct place *place, const char *blob, size_t size)
{
	const bool is_new = !file_exists(place->path, NULL);
	char *folder __free(heap) = format("%s", place->path);

	if (differs(place->path, blob, size))
		place->copy = file_keep_copy(place->path);
	else if (!is_new)
		return;

	*strrchr(folder, '/') = '\0';
	program_run((char *[]){ "mkdir", "-p", folder, NULL });
	file_replace(place->path, blob, size);
	place->on_trial = true;
}

/* Runs at the end, since setup or Ctrl-C may end the program. */
static void take_back(void)
{
	for (struct place *place = places; place < places + ARRAY_SIZE(places); place++) {
		if (!place->on_trial)
			continue;
		if (place->copy ? rename(place->copy, place->path) : unlink(place->path))
			note("cannot take back %s: %s", place->path, strerror(errno));
		else if (place->copy)
			printf("%s is as it was.\n", place->path);
	}
}

enum status install(const struct output *output, const struct display *display)
{
	struct directive wanted = { DIRECTIVE_OVERLAY, .overlay = basename(output->stem) };
	const char *compatible = display->panel.chip->compatible;
	char *overlays __free(heap) = boot_overlay_dir();
	size_t size;
	char *blob __free(heap) = file_read(output->dtbo, NULL, &size);
	bool replaces = false;
	enum status status;

	if (!blob)
		die_errno(errno, "read", output->dtbo);
	if (!memmem(blob, size, compatible, strlen(compatible) + 1))
		die(STATUS_INPUT, "%s has no \"%s\", so it is not for %s; give another --output",
		    output->dts, compatible, display->name);

	places[0].path = path_in(overlays, output);
	places[1].path = path_in(boot_lasting_overlay_dir(), output);
	for (int i = 0; i < ARRAY_SIZE(places); i++) {
		if (!differs(places[i].path, blob, size))
			continue;
		printf("%s is there already, and is not the same.\n", places[i].path);
		replaces = true;
	}
	if (replaces && !ask_yes("Replace it, and keep a copy (y/n)?"))
		die(STATUS_FAILED, "nothing was installed");

	undo_at_end(take_back);
	for (int i = 0; i < ARRAY_SIZE(places) && places[i].path; i++)
		put(&places[i], blob, size);
	record_check(&wanted);
	status = setup_apply(&wanted, true);
	for (int i = 0; i < ARRAY_SIZE(places) && status == STATUS_OK; i++) {
		if (places[i].on_trial)
			printf("Installed %s.\n", places[i].path);
		if (places[i].copy)
			printf("The old overlay is %s.\n", places[i].copy);
		places[i].on_trial = false;
	}
	return status;
}
