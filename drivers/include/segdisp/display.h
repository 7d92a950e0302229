/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the core offers to the driver of a chip. Its probe calls, in this order:
 *
 *   segdisp_init()	reads the description; no pin moves
 *   segdisp_parts_init()	reads that of the icons, the brightness and the keys
 *   segdisp_attach()	powers the chip and sets the lines idle
 *   segdisp_start()	sends the set-up and the first picture
 *   segdisp_publish()	creates the class device and those parts
 *
 * It registers its own devices between the last two. If it has none, segdisp_register()
 * takes the place of the last four. Everything is managed.
 */
#ifndef SEGDISP_DISPLAY_H
#define SEGDISP_DISPLAY_H

#include <linux/list.h>
#include <linux/rtmutex.h>
#include <linux/sched.h>
#include <linux/spinlock.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>
#include <segdisp/compat.h>
#include <segdisp/geometry.h>
#include <segdisp/port.h>

#define SEGDISP_NAME_MAX	24

struct platform_device;
struct regulator;
struct segdisp;
struct segdisp_keypad;
struct segdisp_panel;

/**
 * struct segdisp_ops - what a chip can do; called with the display locked
 * @restore: send the set-up, @picture and the controls, whatever state the chip is in
 * @draw: send what differs between @held and @picture
 * @control: send the controls that have changed, such as segdisp_level()
 * @read: read the picture from the chip; optional, and used only with a read clock
 * @scan: set a bit in the zeroed @keys for each key that is down, in at least the first
 *	@columns. It is -ENXIO if no chip answered, and -EPROTO if none can have sent that.
 * @abandon: log what the chip may still be doing, since it could not be halted; optional
 *
 * The others return 0 or an error. After an error of the first three, or a missed
 * acknowledgment, @restore comes next. It is also what sends a new level other than 0.
 */
struct segdisp_ops {
	int (*restore)(struct segdisp *disp);
	int (*draw)(struct segdisp *disp);
	int (*control)(struct segdisp *disp);
	int (*read)(struct segdisp *disp, u8 *picture);
	int (*scan)(struct segdisp *disp, unsigned long *keys, unsigned int columns);
	void (*abandon)(struct segdisp *disp);
};

/**
 * struct segdisp_matrix - the keys of a chip; key <row column> is bit column * @rows + row
 * @name: that of their input device
 * @first_row: the first row that the chip has
 * @rows: the row after its last
 * @columns: how many it has, or 0 if it has no keys
 */
struct segdisp_matrix {
	const char *name;
	unsigned int first_row;
	unsigned int rows;
	unsigned int columns;
};

/**
 * struct segdisp - a display; embed it in the chip's own data
 * @dev: the chip's device
 * @chip: its name for users
 * @ops: its operations
 * @geometry: its cells; pins may be lowered to the panel's extent before segdisp_start()
 * @levels: its steps of brightness, or 0 if it is only on or off
 * @default_level: the step to start with, or 0 for the highest
 * @matrix: its keys
 * @chip_group: its own files in the class device, or NULL
 * @name: the display's name
 * @panel: its glass
 * @port: the chip's connection
 * @lock: guards the members from here to @discarded_scans, the rows, and whatever
 *	state the chip's operations use. It is taken before the lock of the bus.
 *	Both lend priority, and only kernel threads take them: see segdisp_call().
 * @running: the chip is started, and neither suspended nor halted. At other
 *	times changes are only recorded.
 * @retained: it was halted with its picture left on
 * @blank: the user has hidden the picture
 * @brightness: the step that the user asks for; 0 is dark
 * @stale: what the chip holds is unknown
 * @error: why the last update failed, or 0
 * @picture: what it shall hold: @raw, @icons_lit and the text of every row
 * @held: what it holds, unless @stale
 * @held_level: how bright it then is
 * @raw: cells lit by a write to the RAM file
 * @icons_lit: cells lit by icons
 * @refresh_ms: the period of @refresh_work, or 0
 * @class_dev: the class device, while there is one
 * @repaired_cells: cells that a restore found wrong; counted by the chip's driver
 * @discarded_scans: key scans that cannot be true
 * @peek_lock: is also held to change @picture and what the rows' files read. Any
 *	task may take it for a copy, since its holder cannot be preempted.
 * @rows: the rows of digits
 * @icons: the icons
 * @keypad: the keys, or NULL
 * @max_brightness: the highest step that the description allows
 * @retain: the description asks to leave the picture on
 * @powered: @vdd is enabled
 * @vdd: the supply, or NULL
 * @refresh_work: the periodic restore, and the one that follows a failure
 * @calls: the queue of segdisp_call()
 * @node: in the list of all displays
 *
 * The chip's driver sets the members up to @chip_group before segdisp_init().
 */
struct segdisp {
	struct device *dev;
	const char *chip;
	const struct segdisp_ops *ops;
	struct segdisp_geometry geometry;
	u32 levels;
	u32 default_level;
	struct segdisp_matrix matrix;
	const struct attribute_group *chip_group;

	char name[SEGDISP_NAME_MAX + 1];
	struct segdisp_panel *panel;
	struct segdisp_port port;

	struct rt_mutex lock;
	bool running;
	bool retained;
	bool blank;
	u32 brightness;
	bool stale;
	int error;
	u8 picture[SEGDISP_RAM_MAX] __aligned(sizeof(long));
	u8 held[SEGDISP_RAM_MAX];
	u32 held_level;
	u8 raw[SEGDISP_RAM_MAX] __aligned(sizeof(long));
	u8 icons_lit[SEGDISP_RAM_MAX] __aligned(sizeof(long));
	unsigned int refresh_ms;
	struct device *class_dev;
	unsigned long repaired_cells;
	unsigned long discarded_scans;

	raw_spinlock_t peek_lock;
	struct list_head rows;
	struct list_head icons;
	struct segdisp_keypad *keypad;
	u32 max_brightness;
	bool retain;
	bool powered;
	struct regulator *vdd;
	struct delayed_work refresh_work;
	struct workqueue_struct *calls;
	struct list_head node;
};

/* Unbound, since its work spins on the wire. Suspend needs it, so it is not frozen. */
extern struct workqueue_struct *segdisp_wq;

/* For the chip's platform driver. The core makes the display its driver data. */
int segdisp_suspend(struct device *dev);
int segdisp_resume(struct device *dev);
void segdisp_shutdown(struct platform_device *pdev);

/* For module_driver(): a module has an array of two drivers, for its chips and their bus. */
#define segdisp_register_drivers(pair)		platform_register_drivers(*(pair), 2)
#define segdisp_unregister_drivers(pair)	platform_unregister_drivers(*(pair), 2)

int segdisp_init(struct segdisp *disp, const struct segdisp_lines *lines,
		 const struct segdisp_times *times);
int segdisp_parts_init(struct segdisp *disp);
int segdisp_attach(struct segdisp *disp);
int segdisp_start(struct segdisp *disp);
int segdisp_publish(struct segdisp *disp);
int segdisp_register(struct segdisp *disp);

typedef int (*segdisp_call_fn)(struct segdisp *disp, void *arg);

int segdisp_call(struct segdisp *disp, segdisp_call_fn fn, void *arg);
int segdisp_call_urgent(struct segdisp *disp, segdisp_call_fn fn, void *arg);

int segdisp_control(struct segdisp *disp);
void segdisp_uevent(struct segdisp *disp, char **envp);

static inline void segdisp_lock(struct segdisp *disp)
{
	lockdep_assert(current->flags & PF_KTHREAD);
	rt_mutex_lock(&disp->lock);
}

static inline void segdisp_unlock(struct segdisp *disp)
{
	rt_mutex_unlock(&disp->lock);
}

/* How bright the glass shall be: 0 for dark, or a step from 1. */
static inline u32 segdisp_level(const struct segdisp *disp)
{
	return !disp->blank && (disp->running || disp->retained) ? disp->brightness : 0;
}

/* The chip has that level, and is not being halted. */
static inline bool segdisp_level_stands(const struct segdisp *disp)
{
	return disp->running && segdisp_level(disp) == disp->held_level;
}

static inline bool segdisp_can_read(const struct segdisp *disp)
{
	return disp->ops->read && disp->port.bus->read_clock;
}

#endif
