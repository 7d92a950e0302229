// SPDX-License-Identifier: GPL-2.0-only
/* Where things are on the Pi's boot partition. */

#include "base/dt.h"
#include "boot.h"

/* The newer place, unless only the older one is in use. */
const char *boot_dir(void)
{
	char *boot __free(heap) = system_path("/boot");

	if (!file_exists(boot, "firmware/config.txt") && file_exists(boot, "config.txt"))
		return "/boot";
	return "/boot/firmware";
}

/* The firmware follows os_prefix to a folder that has a README. */
char *boot_overlay_dir(void)
{
	char *prefix __free(heap) = file_read(dt_root(), "chosen/os_prefix", NULL);
	char *readme __free(heap) = format("%soverlays/README", prefix ?: "");
	char *boot __free(heap) = system_path(boot_dir());

	return format("%s/%soverlays", boot_dir(),
		      prefix && file_exists(boot, readme) ? prefix : "");
}

/* Where flash-kernel exists, it deletes every overlay that is not the kernel's or in here. */
const char *boot_lasting_overlay_dir(void)
{
	char *program __free(heap) = system_path("/usr/share/flash-kernel");

	return file_exists(program, NULL) ? "/etc/flash-kernel/dtbs/overlays" : NULL;
}
