// SPDX-License-Identifier: GPL-2.0-only
/* Where things are on the Pi's boot partition. */

#include "base/dt.h"
#include "boot.h"

/* The newer place, unless only the older one is in use. The partition may not be mounted. */
const char *boot_dir(void)
{
	char *boot __free(heap) = system_path("/boot");
	char *older __free(heap) = file_read(boot, "config.txt", NULL);

	/* Since Debian 12, that is a stub which says where the file has gone. */
	if (!older || strstr(older, "has moved to /boot/firmware"))
		return "/boot/firmware";
	/* On an older system, a newer guide leads people to make a firmware/config.txt. */
	if (file_exists(boot, "overlays") ?
	    file_exists(boot, "firmware/config.txt") && file_exists(boot, "firmware/overlays") :
	    file_exists(boot, "firmware"))
		return "/boot/firmware";
	return "/boot";
}

static bool boot_has(const char *prefix, const char *name)
{
	char *path __free(heap) = format("%s/%s%s", boot_dir(), prefix, name);
	char *whole __free(heap) = system_path(path);

	return file_exists(whole, NULL);
}

/* The firmware follows os_prefix to a folder that has a README. */
char *boot_overlay_dir(void)
{
	char *prefix __free(heap) = file_read(dt_root(), "chosen/os_prefix", NULL);

	return format("%s/%soverlays", boot_dir(),
		      prefix && boot_has(prefix, "overlays/README") ? prefix : "");
}

/* Where flash-kernel exists, it deletes every overlay that is not the kernel's or in here. */
const char *boot_lasting_overlay_dir(void)
{
	char *program __free(heap) = system_path("/usr/share/flash-kernel");

	return file_exists(program, NULL) ? "/etc/flash-kernel/dtbs/overlays" : NULL;
}

/* The partition, and then each folder from which this boot or a later one takes overlays. */
bool boot_print_folders(void)
{
	char *prefix __free(heap) = file_read(dt_root(), "chosen/os_prefix", NULL);
	/* Ubuntu boots from current/. It tries a new kernel from new/, and keeps old/. */
	const char *const places[] = { prefix && *prefix ? prefix : "current/",
				       "current/", "new/", "old/" };

	if (!boot_has("", "config.txt") ||
	    (streq(boot_dir(), "/boot") && !boot_has("", "overlays")))
		return false;
	puts(boot_dir());
	for (int i = 0; i < ARRAY_SIZE(places); i++)
		if ((!i || !streq(places[i], *places)) && boot_has(places[i], "overlays"))
			printf("%s/%soverlays\n", boot_dir(), places[i]);
	if (!boot_has(*places, "overlays/README"))
		printf("%s/overlays\n", boot_dir());
	if (boot_lasting_overlay_dir())
		puts(boot_lasting_overlay_dir());
	return true;
}
