// SPDX-License-Identifier: GPL-2.0-only
/* Getting the overlay of segctl map to where the firmware looks. */

#include <unistd.h>

#include "base/program.h"
#include "commands/setup/apply.h"
#include "commands/setup/record.h"
#include "install.h"
#include "pi/boot.h"
#include "pi/identity.h"

void install_explain(const char *stem, bool compiled)
{
	char *word __free(heap) = shell_word(stem);
	char *overlays __free(heap) = boot_overlay_dir();
	char *overlays_word __free(heap) = shell_word(overlays);
	const char *lasting = boot_lasting_overlay_dir();

	if (compiled)
		printf("\nWrote %s.dts and %s.dtbo. To install, run this again with sudo and\n"
		       "--install, or:\n", stem, stem);
	else
		printf("\nWrote %s.dts. To install it, with dtc from device-tree-compiler:\n"
		       "    dtc -@ -q -I dts -O dtb -o %s.dtbo %s.dts\n", stem, word, word);
	printf("    sudo cp %s.dtbo %s/\n", word, overlays_word);
	if (lasting)
		printf("    sudo install -D -m 644 -t %s %s.dtbo\n", lasting, word);
	printf("In %s/config.txt, replace this display's dtoverlay line with\n", boot_dir());
	printf("    dtoverlay=%s\nand reboot. Its pins and settings are in the overlay.\n",
	       basename(stem));
}

/* Ends the program, before any question is asked, if the overlay could not be installed. */
void install_check(const char *stem, const struct display *display)
{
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

static void copy_to(const char *dir, const char *stem)
{
	char *from __free(heap) = format("%s.dtbo", stem);
	char *folder __free(heap) = system_path(dir);
	char *to __free(heap) = format("%s/%s", folder, basename(from));
	size_t size;
	char *blob __free(heap) = file_read(from, NULL, &size);

	if (!blob)
		die_errno(errno, "read", from);
	program_run((char *[]){ "mkdir", "-p", folder, NULL });
	file_replace(to, blob, size);
}

enum status install(const char *stem)
{
	struct directive wanted = { DIRECTIVE_OVERLAY, .overlay = basename(stem) };
	char *overlays __free(heap) = boot_overlay_dir();

	copy_to(overlays, stem);
	if (boot_lasting_overlay_dir())
		copy_to(boot_lasting_overlay_dir(), stem);
	printf("\nWrote %s.dts, and installed it in %s.\n", stem, overlays);
	record_check(&wanted);
	return setup_apply(&wanted, true);
}
