// SPDX-License-Identifier: GPL-2.0-only
/*
 * The simulated board, driven through a pipe. Each request is "TIME_NS WORDS",
 * and each answer ends with a line "=RESULT".
 */
#include <stdlib.h>

#include "board.h"

static struct board board;
static struct text out;

static int add(const char *description, s64 now)
{
	struct chip *chip = malloc(sizeof(*chip));
	int err;

	if (!chip)
		return -ENOMEM;
	err = chip_parse(chip, description) ?: board_add(&board, chip, now);
	if (err)
		free(chip);
	return err;
}

static void report_glass(const struct chip *chip)
{
	u8 glass[GLASS_BYTES];
	u32 i;

	chip_glass(chip, glass);
	for (i = 0; i < chip->variant->glass_bytes; i++)
		text_add(&out, "%02X", glass[i]);
	text_add(&out, "\n");
}

static int serve_chip(struct chip *chip, const char *request, s64 now)
{
	board_observe(&board, chip, now);
	if (text_match(request, "ram", NULL)) {
		chip_report_ram(chip, &out);
	} else if (text_match(request, "glass", NULL)) {
		report_glass(chip);
	} else if (text_match(request, "state", NULL)) {
		chip_report_state(chip, &out);
	} else if (text_match(request, "faults", NULL)) {
		chip_report_faults(chip, &out);
	} else if (text_match(request, "remove", NULL)) {
		board_remove(&board, chip, now);
		free(chip);
	} else {
		return board_chip_control(&board, chip, request, now);
	}
	return 0;
}

static s64 serve(const char *request, s64 now)
{
	const char *rest = request;
	char word[WORD_SIZE];
	struct chip *chip;
	u32 n[2];

	if (!text_word(&rest, word))
		return -EINVAL;
	chip = board_find(&board, word);
	if (chip)
		return serve_chip(chip, rest, now);
	if (!strcmp(word, "add"))
		return add(rest, now);
	if (text_match(request, "read #", n) && n[0] < BOARD_LINES)
		return board_read(&board, n[0], now);
	if (text_match(request, "edges", n))
		return board.edges;
	if (text_match(request, "next", n))
		return board.next_event == NEVER ? 0 : board.next_event;

	if (text_match(request, "drive # #", n) && n[0] < BOARD_LINES && n[1] <= DRIVE_HIGH)
		board_drive(&board, n[0], n[1], now);
	else if (text_match(request, "pull # #", n) && n[0] < BOARD_LINES && n[1] <= PULL_DOWN)
		board_pull(&board, n[0], n[1], now);
	else
		return board_control(&board, request, now);
	return 0;
}

int main(void)
{
	char line[512], *request;

	board_init(&board);
	while (fgets(line, sizeof(line), stdin)) {
		s64 now = strtoll(line, &request, 10), result;

		out.length = 0;
		result = serve(request, now);
		printf("%.*s=%lld\n", (int)out.length, out.buf, result);
		fflush(stdout);
	}
	return 0;
}
