// SPDX-License-Identifier: GPL-2.0-only

#include <linux/module.h>
#include <segdisp/version.h>

#include "core.h"

static int __init segdisp_module_init(void)
{
	int err;

	segdisp_wire_calibrate();

	segdisp_wq = alloc_workqueue("segdisp", WQ_UNBOUND, 0);
	if (!segdisp_wq)
		return -ENOMEM;

	err = segdisp_class_init();
	if (err)
		destroy_workqueue(segdisp_wq);

	return err;
}
module_init(segdisp_module_init);

static void __exit segdisp_module_exit(void)
{
	segdisp_class_exit();
	destroy_workqueue(segdisp_wq);
}
module_exit(segdisp_module_exit);

MODULE_DESCRIPTION("Core for bit-banged segment display controllers");
MODULE_VERSION(SEGDISP_VERSION);
MODULE_LICENSE("GPL");
