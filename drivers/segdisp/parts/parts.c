// SPDX-License-Identifier: GPL-2.0-only
/* The devices that any family can offer beside its glass. */

#include <linux/export.h>

#include "parts.h"

/**
 * segdisp_parts_init() - read the description of the icons, the brightness and the keys
 * @disp: the display
 *
 * Return: 0, or an error that has been logged.
 */
int segdisp_parts_init(struct segdisp *disp)
{
	int err;

	err = segdisp_icons_init(disp);
	if (err)
		return err;

	err = segdisp_brightness_init(disp);
	if (err)
		return err;

	return segdisp_keypad_init(disp);
}
EXPORT_SYMBOL_GPL(segdisp_parts_init);

int segdisp_parts_register(struct segdisp *disp)
{
	int err;

	err = segdisp_brightness_register(disp);
	if (err)
		return err;

	err = segdisp_keypad_register(disp);
	if (err)
		return err;

	return segdisp_icons_register(disp);
}
