// SPDX-License-Identifier: GPL-2.0-only
/* Why a chip in the device tree has not become a display. */

#include <fcntl.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "base/dt.h"
#include "base/program.h"
#include "pi/mux.h"
#include "pi/pins.h"
#include "probe.h"
#include "report.h"

/* /dev/kmsg gives one record to a read, and refuses a buffer that is too small. */
#define RECORD_SIZE_MAX	8192

/* The installers' own script, so that there is one advice and it needs nothing installed. */
static const char headers_script[] = {
#include "headers-script.h"
};

static void advise_headers(const char *release)
{
	char *word __free(heap) = shell_word(release);
	char *command __free(heap) = format("SEGCTL=/proc/$PPID/exe; set -- --advice %s\n%s", word,
					    headers_script);
	char *advice __free(heap) = program_output(command);

	for (char *c = advice; c && (c = strchr(c, '\n'));)
		*c = ' ';
	report(FIX, "it is not installed for kernel %s, whose headers are missing. %s%s", release,
	       advice ?: "", "With the headers in place, run 'sudo dkms autoinstall'.");
}

/* Returns whether the chip's driver is there. */
bool probe_check_module(const struct chip *chip)
{
	char *drivers __free(heap) = system_path("/sys/bus/platform/drivers");
	char *modules __free(heap) = system_path("/lib/modules");
	char **releases __free(list) = dir_list(modules, NULL);
	char *entry __free(heap) = format("/%s.ko", chip->driver);
	char *index __free(heap) = NULL;
	char *dir __free(heap) = NULL;
	struct utsname kernel;

	if (file_exists(drivers, chip->driver))
		return true;

	uname(&kernel);
	dir = format("%s/%s", modules, kernel.release);
	index = file_read(dir, "modules.dep", NULL);
	report(PROBLEM, "module not loaded: the %s needs %s", chip->name, chip->driver);
	if (index && strstr(index, entry))
		report(FIX, "run 'sudo modprobe %s', which also says why if it cannot be loaded",
		       chip->driver);
	else if (file_exists(dir, "build"))
		report(FIX,
		       "it is not installed for kernel %s; run 'sudo dkms autoinstall', or 'sudo make install' in the source",
		       kernel.release);
	else if (!file_exists(dir, NULL) && *releases)
		report(FIX,
		       "an upgrade has removed the modules of kernel %s, which is running; reboot",
		       kernel.release);
	else
		advise_headers(kernel.release);
	return false;
}

/* Keeps in @last the driver's own words about @device, or else the driver core's. */
static void take_record(const char *record, const char *device, char **last)
{
	char *prefix __free(heap) = format(" %s: ", device);
	char *old_form __free(heap) = format("probe of %s failed", device);
	const char *message = strchr(record, ';');
	const char *own = message ? strstr(message, prefix) : NULL;

	if (own && skip_prefix(own + strlen(prefix), "error ")) {
		free(*last);
		*last = format("%s", own + strlen(prefix));
	} else if (!*last && message && strstr(own ?: message, own ? "failed" : old_form)) {
		*last = format("%s", message + 1);
	}
}

/* Returns 0 or an errno. @last stays NULL if the log has nothing. */
static int search_log(const char *device, char **last)
{
	char *path __free(heap) = system_path("/dev/kmsg");
	const int fd = open(path, O_RDONLY | O_NONBLOCK);
	char records[RECORD_SIZE_MAX + 1];
	ssize_t got;

	if (fd < 0)
		return errno;
	/* EPIPE says that records were overwritten, and reading goes on after them. */
	while ((got = read(fd, records, RECORD_SIZE_MAX)) > 0 || (got && errno == EPIPE)) {
		char *rest = got > 0 ? records : NULL;

		records[got > 0 ? got : 0] = '\0';
		while (rest)
			take_record(strsep(&rest, "\n"), device, last);
	}
	close(fd);
	return 0;
}

static bool is_deferred(const char *device)
{
	char *path __free(heap) = system_path("/sys/kernel/debug/devices_deferred");
	char *list __free(heap) = file_read(path, NULL, NULL);
	char *lines __free(heap) = format("\n%s", list ?: "");
	char *entry __free(heap) = format("\n%s\t", basename(device));

	return strstr(lines, entry) || file_read_number(device, "waiting_for_supplier", 0);
}

/* Most Pis let SPI, I2C or a UART take a pin away from a driver that has it. */
void probe_check_functions(const char *node)
{
	char *parent __free(heap) = dt_parent(node);
	const int before = report_problems();
	struct pin pins[PINS_MAX];
	const int count = pins_read(node, pins);
	bool is_spi = false;

	for (const struct pin *pin = pins; pin < pins + count; pin++) {
		char *user __free(heap) = pin->controller == mux_controller() ?
					  mux_user(pin->line) : NULL;

		/* The user's own overlay may give the display or its bus a group of pins. */
		if (!user || streq(user, dt_path(node)) || streq(user, dt_path(parent)))
			continue;
		/* The console starts first, and so it is the one that loses the pin. */
		report(strstr(user, "console") ? NOTE : PROBLEM,
		       "pin in use: GPIO %u, which %s wants for %s-gpios, also serves %s",
		       pin->line, dt_path(node), pin->signal, user);
		is_spi |= !!strstr(user, "/spi");
	}
	if (report_problems() > before)
		report(FIX, "%s, or move the wires and their _pin parameters; then reboot",
		       is_spi ? "it needs no SPI, so take dtparam=spi=on out of config.txt" :
				"switch that off in config.txt");
}

/* For a node that no driver has. Returns whether it found any. */
static bool explain_conflicts(const char *node)
{
	struct pin pins[PINS_MAX];
	const int count = pins_read(node, pins), before = report_problems();
	char *parent __free(heap) = dt_parent(node);
	char *bus __free(heap) = chip_node_is_bus(parent) ? dt_device(parent, "platform") : NULL;

	for (const struct pin *pin = pins; pin < pins + count; pin++) {
		char *holder __free(heap) = NULL;

		/* The bus is up, so it is the bus that holds them. */
		if (pin->shared)
			continue;
		for (const struct pin *other = pins; other < pins + count && !holder; other++)
			if ((other < pin || other->shared) && other->line == pin->line &&
			    other->controller == pin->controller)
				holder = format("%s-gpios as well", other->signal);
		holder = holder ?: pin_holder(pin, bus);
		if (!holder)
			continue;

		report(PROBLEM, "pin in use: GPIO %u, which %s wants for %s-gpios, is taken by %s",
		       pin->line, dt_path(node), pin->signal, holder);
		report(FIX,
		       "move the wire to a free pin and give it as %s_pin=N in the dtoverlay line, or take the other user off the pin; then reboot",
		       pin->signal);
	}
	return report_problems() > before;
}

static void explain_unbound(const char *node, const char *device, const char *driver)
{
	char *last __free(heap) = NULL;
	const int error = search_log(basename(device), &last);
	/* A kernel without SYMBOLIC_ERRNAME prints the number. */
	const bool was_busy = last && (strstr(last, "error -EBUSY:") || strstr(last, "error -16:"));

	/* A wrong description would fail on free pins too, so it is reported as well. */
	if (explain_conflicts(node) && (!last || was_busy))
		return;

	if (is_deferred(device)) {
		report(PROBLEM, "probe deferred: %s waits for its GPIO controller or regulator",
		       dt_path(node));
		report(FIX,
		       "load that device's driver or overlay; /sys/kernel/debug/devices_deferred may name it");
	} else if (was_busy) {
		report(PROBLEM, "pin in use: when the driver started, it said: %s", last);
		report(FIX,
		       "choose another pin or free that one, and reboot; 'gpioinfo', of the package gpiod, shows who has which");
	} else if (last) {
		report(PROBLEM, "probe error: %s", last);
		report(FIX,
		       "mend that parameter in config.txt, or that property in your overlay, and reboot");
	} else if (error) {
		report(PROBLEM,
		       "probe error: %s has no driver, and the kernel's log cannot be read: %s",
		       dt_path(node), strerror(error));
		report(FIX, "run 'sudo segctl doctor'");
	} else {
		report(PROBLEM,
		       "not bound: %s has no driver, and the kernel's log does not say why",
		       dt_path(node));
		report(FIX,
		       "run 'echo %s | sudo tee /sys/bus/platform/drivers/%s/bind', then the doctor again; if segdisp has just been upgraded, reboot instead",
		       basename(device), driver);
	}
}

void probe_explain(const char *node, const struct chip *chip)
{
	static char *explained_bus;
	char *parent __free(heap) = dt_parent(node);
	char *bus __free(heap) = chip_node_is_bus(parent) ? dt_device(parent, "platform") : NULL;
	char *bus_driver __free(heap) = format("%s-bus", chip->driver);
	char *device __free(heap) = dt_device(node, "platform");

	if (bus && !file_exists(bus, "driver")) {
		/* Once is enough for all its children. */
		if (!explained_bus || !streq(explained_bus, bus))
			explain_unbound(parent, bus, bus_driver);
		free(explained_bus);
		explained_bus = format("%s", bus);
	} else if (device) {
		explain_unbound(node, device, chip->driver);
	} else {
		report(PROBLEM, "probe error: the kernel made no device of %s", dt_path(node));
		report(FIX, "put the node at the root of the tree, or in a node for %s",
		       bus_driver);
	}
}
