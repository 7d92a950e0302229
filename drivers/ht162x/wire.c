// SPDX-License-Identifier: GPL-2.0-only
/* The frames of an HT162x: commands, and writing and reading its RAM. */

#include <linux/bitops.h>
#include <linux/bitrev.h>
#include <linux/string.h>
#include <segdisp/plan.h>

#include "ht162x.h"

#define ID_BITS		3
#define ID_COMMAND	0x4
#define ID_WRITE	0x5	/* also read-modify-write */
#define ID_READ		0x6

#define COMMAND_BITS	9	/* the last is ignored */
#define NIBBLE_BITS	4
#define NIBBLE_MASK	GENMASK(3, 0)
#define MAX_NIBBLES	96

const struct segdisp_lines ht162x_lines = {
	.framing = &segdisp_select_framing,
	.bus_compatible = "holtek,ht162x-bus",
	.select = "cs",
	.clock = "wr",
	.data = "data",
	.read_clock = "rd",
	.clocks_active_low = true,
};

/*
 * One set of times serves all the chips, each the longest that any asks for.
 * The gap is that of the TM1621, which may pass for a Holtek part. The default
 * clocks are those for a 3 V supply, and the highest those for 5 V.
 */
const struct segdisp_times ht162x_times = {
	.power_up_us = 1000,
	.write_hz = 150000,
	.max_write_hz = 300000,
	.read_hz = 75000,
	.max_read_hz = 150000,
	.gap_ns = 4000,
	.lead_ns = 500,
	.tail_ns = 700,
	.setup_ns = 120,
	.max_phase_ns = 125000,
};

struct wire_commands {
	struct segdisp_transfer xfer;
	const u8 *commands;
};

/**
 * struct wire_ram - a transfer of nibbles
 * @xfer: the transfer, whose words are RAM addresses
 * @ht: the chip
 * @id: the mode
 * @checked: in a repair, the first address that has not been compared yet
 * @nibbles: what is written or read, by address
 */
struct wire_ram {
	struct segdisp_transfer xfer;
	struct ht162x *ht;
	u8 id;
	unsigned int checked;
	u8 nibbles[MAX_NIBBLES];
};

/* IDs, addresses and commands go high bit first. Only data goes low bit first. */
static void wire_write_high_first(struct segdisp_frame *frame, u32 bits, unsigned int count)
{
	segdisp_frame_write(frame, bitrev32(bits) >> (32 - count), count);
}

static void wire_command_head(struct segdisp_frame *frame, struct segdisp_transfer *xfer,
			      unsigned int index)
{
	wire_write_high_first(frame, ID_COMMAND, ID_BITS);
}

static void wire_command(struct segdisp_frame *frame, struct segdisp_transfer *xfer,
			 unsigned int index)
{
	struct wire_commands *list = container_of(xfer, struct wire_commands, xfer);

	wire_write_high_first(frame, list->commands[index] << 1, COMMAND_BITS);
}

int ht162x_send_commands(struct ht162x *ht, const u8 *commands, unsigned int count)
{
	struct wire_commands list = {
		.xfer = { .head = wire_command_head, .word = wire_command, .end = count },
		.commands = commands,
	};

	return count ? segdisp_transfer(&ht->disp.port, &list.xfer) : 0;
}

/* A byte of the picture is a SEG pin. With eight commons, that is two addresses. */
static unsigned int wire_nibbles_per_byte(const struct ht162x *ht)
{
	return ht->variant->coms / NIBBLE_BITS;
}

static unsigned int wire_nibble_count(const struct ht162x *ht)
{
	return ht->variant->segs * wire_nibbles_per_byte(ht);
}

static void wire_split(const struct ht162x *ht, const u8 *picture, u8 *nibbles)
{
	if (wire_nibbles_per_byte(ht) == 1) {
		memcpy(nibbles, picture, ht->variant->segs);
		return;
	}

	for (const u8 *end = picture + ht->variant->segs; picture < end; picture++) {
		*nibbles++ = *picture & NIBBLE_MASK;
		*nibbles++ = *picture >> NIBBLE_BITS;
	}
}

static struct wire_ram *to_wire_ram(struct segdisp_transfer *xfer)
{
	return container_of(xfer, struct wire_ram, xfer);
}

static void wire_ram_head(struct segdisp_frame *frame, struct segdisp_transfer *xfer,
			  unsigned int address)
{
	struct wire_ram *ram = to_wire_ram(xfer);

	wire_write_high_first(frame, ram->id, ID_BITS);
	wire_write_high_first(frame, address, ram->ht->variant->address_bits);
}

static void wire_write_nibble(struct segdisp_frame *frame, struct segdisp_transfer *xfer,
			      unsigned int address)
{
	segdisp_frame_write(frame, to_wire_ram(xfer)->nibbles[address], NIBBLE_BITS);
}

static void wire_read_nibble(struct segdisp_frame *frame, struct segdisp_transfer *xfer,
			     unsigned int address)
{
	to_wire_ram(xfer)->nibbles[address] = segdisp_frame_read(frame, NIBBLE_BITS);
}

static void wire_repair_nibble(struct segdisp_frame *frame, struct segdisp_transfer *xfer,
			       unsigned int address)
{
	struct wire_ram *ram = to_wire_ram(xfer);
	struct segdisp *disp = &ram->ht->disp;
	int found = segdisp_frame_read(frame, NIBBLE_BITS);

	/* On a second try, what is wrong is the work of our own broken frame. */
	if (found >= 0 && address >= ram->checked) {
		disp->repaired_cells += hweight8((found ^ ram->nibbles[address]) &
						 GENMASK(disp->geometry.pins[1] - 1, 0));
		ram->checked = address + 1;
	}

	wire_write_nibble(frame, xfer, address);
}

/* Prepares to write the whole picture. */
static void wire_ram_init(struct wire_ram *ram, struct ht162x *ht)
{
	*ram = (struct wire_ram){
		.xfer.head = wire_ram_head,
		.xfer.word = wire_write_nibble,
		.xfer.end = wire_nibble_count(ht),
		.ht = ht,
		.id = ID_WRITE,
	};
	wire_split(ht, ht->disp.picture, ram->nibbles);
}

int ht162x_write_all(struct ht162x *ht)
{
	struct wire_ram ram;

	wire_ram_init(&ram, ht);

	return segdisp_transfer(&ht->disp.port, &ram.xfer);
}

int ht162x_write_changes(struct ht162x *ht)
{
	u8 held[MAX_NIBBLES];
	struct wire_ram ram;
	struct segdisp_plan plan = {
		.held = held,
		.wanted = ram.nibbles,
		.words = wire_nibble_count(ht),
		.frame_clocks = ID_BITS + ht->variant->address_bits,
		.word_clocks = NIBBLE_BITS,
	};
	int err = 0;

	wire_ram_init(&ram, ht);
	wire_split(ht, ht->disp.held, held);

	while (!err && segdisp_plan_next(&plan)) {
		ram.xfer.first = plan.first;
		ram.xfer.end = plan.end;
		err = segdisp_transfer(&ht->disp.port, &ram.xfer);
	}

	return err;
}

/* Writes the whole picture by read-modify-write, and counts the cells that were wrong. */
int ht162x_repair(struct ht162x *ht)
{
	struct wire_ram ram;

	wire_ram_init(&ram, ht);
	ram.xfer.word = wire_repair_nibble;

	return segdisp_transfer(&ht->disp.port, &ram.xfer);
}

/* @picture must be all zeros. */
int ht162x_read(struct ht162x *ht, u8 *picture)
{
	unsigned int per_byte = wire_nibbles_per_byte(ht);
	struct wire_ram ram;
	int err;

	wire_ram_init(&ram, ht);
	ram.id = ID_READ;
	ram.xfer.word = wire_read_nibble;

	err = segdisp_transfer(&ht->disp.port, &ram.xfer);
	if (err)
		return err;

	for (unsigned int i = 0; i < wire_nibble_count(ht); i++)
		picture[i / per_byte] |= ram.nibbles[i] << i % per_byte * NIBBLE_BITS;

	return 0;
}
