// SPDX-License-Identifier: GPL-2.0-only
/* Applying an overlay at once, trying it, and keeping it. */

#include "apply.h"
#include "base/program.h"
#include "base/wait.h"
#include "glass.h"
#include "lines.h"
#include "loaded.h"
#include "pi/boot.h"
#include "pi/pins.h"
#include "record.h"

#define APPEAR_MS	5000
#define LOOK_MS		100

/* What an overlay has in place of a phandle that is yet to be filled in */
#define UNRESOLVED	0xffffffff

#define SINCE_BOOT	"The kernel has had this display since boot, or cannot let go of it"

enum outcome { SAVED, DECLINED, WRONG_GLASS, NO_DISPLAY };

static const struct display *wait_for_display(struct identity self)
{
	for (int ms = 0; ms < APPEAR_MS; ms += LOOK_MS) {
		display_forget_all();
		if (identity_display(self))
			break;
		wait_ms(LOOK_MS);
	}
	return identity_display(self);
}

/* Until November 2023, dtoverlay lost the controller of each pin that an overlay may lack. */
static bool has_lost_a_pin(struct identity self)
{
	char *node __free(heap) = identity_node(identity_of_pin(self));
	struct pin pins[PINS_MAX];

	for (int i = node ? pins_read(node, pins) : 0; i--;)
		if (pins[i].controller == UNRESOLVED)
			return true;
	return false;
}

static void suggest(const struct display *display)
{
	if (display->panel.row[0].count)
		printf("Try:\n    segctl text %s 42\n"
		       "    sudo systemctl enable --now segdisp@%s    # a clock that stays\n",
		       display->name, display->name);
	else
		printf("It has no digits yet. Find them with:\n    sudo segctl map %s --install\n",
		       display->name);
}

static enum outcome after_reboot(const struct directive *wanted, const char *reason, bool asks)
{
	printf("\n%s,\nso this takes a reboot.%s\n", reason,
	       module_find(wanted->overlay)->info ? " Then run this again to see the test text." :
						    "");
	return record(wanted, asks ? "Put it into config.txt (y/n)?" : NULL) ? SAVED : DECLINED;
}

static enum outcome test(const struct directive *wanted, const struct display *display, bool asks)
{
	char *question __free(heap) = NULL;

	putchar('\n');
	question = glass_show_test(display);
	if (!record(wanted, asks ? question : NULL))
		return WRONG_GLASS;
	suggest(display);
	return SAVED;
}

static enum outcome load(const struct directive *wanted, const struct directive *whole, bool asks)
{
	const struct module *module = module_find(wanted->overlay);
	const struct identity self = identity_of(whole, module);
	const bool may_be_held = identity_in_tree(self);
	const bool is_loaded = loaded_add(whole);
	const struct display *display;

	if (is_loaded && has_lost_a_pin(self)) {
		loaded_remove(self, module, false);
		return after_reboot(wanted,
				    "This dtoverlay is too old for rd_pin, irq_pin and dout_pin, which work at boot",
				    asks);
	}
	display = is_loaded ? wait_for_display(self) : NULL;
	if (display)
		return test(wanted, display, asks);
	if (may_be_held && !lines_have(whole))
		return after_reboot(wanted, SINCE_BOOT, asks);
	if (!is_loaded)
		die(STATUS_FAILED,
		    "dtoverlay refused it, and nothing was saved; if it names the kernel, 'dmesg' says why, and only a reboot takes out the overlays that were loaded before");
	return NO_DISPLAY;
}

static enum outcome try_once(const struct directive *wanted, bool asks)
{
	const struct module *module = module_find(wanted->overlay);
	const struct chip *chip = module_chip(module->name);
	char *overlays __free(heap) = boot_overlay_dir();
	struct directive whole __free(directive);
	const struct display *display;
	struct identity self;

	lines_complete(&whole, wanted);
	self = identity_of(&whole, module);
	if (!chip)
		die(STATUS_MISSING,
		    "%s/%s.dtbo is not there; run 'sudo make install' in the source",
		    overlays, module->name);

	/* A second display can join a bus only once the driver has that. */
	program_run((char *[]){ "modprobe", (char *)chip->driver, NULL });
	display_forget_all();
	if (!loaded_remove(self, module, asks))
		return after_reboot(wanted,
				    "The kernel keeps the present overlay, as it does after it has refused another",
				    asks);

	/* The kernel refuses a node that it has, and then lets go of no earlier overlay. */
	display = identity_display(self);
	if (!display && !identity_has_device(identity_of_pin(self)))
		return load(wanted, &whole, asks);

	/* An overlay of the user's own may have changed under its name. */
	if (!module->info || !lines_have(&whole))
		return after_reboot(wanted, SINCE_BOOT, asks);
	puts("\nThe kernel has this display as it was at boot. If its line is newer, reboot.");
	return display ? test(wanted, display, asks) : NO_DISPLAY;
}

static void give_up(const struct directive *wanted)
{
	struct directive whole __free(directive);

	puts("\nconfig.txt is as it was. The doctor says:");
	program_run((char *[]){ "/proc/self/exe", "doctor", NULL });
	if (loaded_has(lines_complete(&whole, wanted)))
		printf("\nIt stays loaded until the next reboot. Before trying other pins,\n"
		       "run: sudo dtoverlay -r %s\n", wanted->overlay);
	puts("Switch the power off before you move a wire.");
}

/* Call record_check() first. */
enum status setup_apply(const struct directive *given, bool asks)
{
	struct directive wanted __free(directive);
	enum outcome outcome;

	directive_copy(&wanted, given);
	while ((outcome = try_once(&wanted, asks)) == WRONG_GLASS && glass_offer_variants(&wanted))
		record_check(&wanted);
	if (outcome == WRONG_GLASS || outcome == NO_DISPLAY)
		give_up(&wanted);
	return outcome == SAVED ? STATUS_OK : STATUS_FAILED;
}
