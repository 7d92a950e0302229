// SPDX-License-Identifier: GPL-2.0-only
/* Taking a display out, now and from config.txt. */

#include "lines.h"
#include "loaded.h"
#include "record.h"
#include "remove.h"

static bool has_line(const struct config *config, struct identity self)
{
	const struct config_line *line = config->lines;

	while (line && !line_is_of(line, self))
		line = line->next;
	return line;
}

/* One that has no label and does not run can only be named by its overlay. */
static struct identity find_by_overlay(const struct config *config, const char *name)
{
	const struct config_line *found = NULL;

	for (const struct config_line *line = config->lines; line; line = line->next) {
		if (!line_module(line) || strcasecmp(line_module(line)->name, name))
			continue;
		if (found && !identity_same(line_identity(found), line_identity(line)))
			die(STATUS_USAGE,
			    "several displays have the overlay %s; name one as 'segctl list' does",
			    name);
		found = line;
	}
	if (!found)
		die(STATUS_MISSING, "no display is called '%s'; 'segctl list' shows their names",
		    name);
	return line_identity(found);
}

static struct identity find(const struct config *config, const char *name)
{
	const struct display *display = display_find(name);
	struct identity self = { .pin = NO_PIN };

	snprintf(self.label, sizeof(self.label), "%s", strlen(name) > LABEL_MAX ? "" : name);
	if (has_line(config, self) || loaded_has(self))
		return self;
	return display ? identity_of_node(display->node) : find_by_overlay(config, name);
}

/* The kernel cannot take back an overlay from boot, but the driver can let go of the chip. */
static void stop_driver(const struct display *display)
{
	char *device __free(heap) = file_resolve(display->dir, "device");

	display_write(display, "device/driver/unbind", basename(device ?: ""));
	puts("The driver has let go of it. Only a reboot frees its pins for another display.");
}

enum status setup_remove(const char *name, bool asks)
{
	char *wanted __free(heap) = system_path("/etc/systemd/system/multi-user.target.wants");
	char *service __free(heap) = format("segdisp@%s.service", name);
	char *question __free(heap) = format("Remove %s (y/n)?", name);
	struct config config __free(config);
	const struct display *display;
	struct identity self;

	config_must_read(&config);
	self = find(&config, name);
	if (!has_line(&config, self))
		printf("%s has no line for %s.\n", config.files->path, name);
	if (!record_removal(self, asks ? question : NULL))
		die(STATUS_FAILED, "nothing was changed");

	loaded_remove(self, NULL, asks);
	display = identity_display(self);
	if (display)
		stop_driver(display);
	printf("%s is gone.\n", name);
	if (file_exists(wanted, service))
		printf("Its service still waits for it:\n    sudo systemctl disable --now %s\n",
		       service);
	return STATUS_OK;
}
