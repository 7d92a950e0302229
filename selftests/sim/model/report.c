// SPDX-License-Identifier: GPL-2.0-only
/* What a test can see of a chip. */
#include "chip.h"

static const char * const rule_names[RULES] = {
	[RULE_POWER_UP]		 = "power-up",
	[RULE_POWER_OFF]	 = "power-off",
	[RULE_SELECT_HIGH]	 = "select-high",
	[RULE_SELECT_SETUP]	 = "select-setup",
	[RULE_SELECT_HOLD]	 = "select-hold",
	[RULE_NOT_IDLE]		 = "not-idle",
	[RULE_TWO_SELECTS]	 = "two-selects",
	[RULE_CLOCK_SHORT]	 = "clock-short",
	[RULE_CLOCK_LONG]	 = "clock-long",
	[RULE_RD_SHORT]		 = "rd-short",
	[RULE_DATA_SETUP]	 = "data-setup",
	[RULE_DATA_HOLD]	 = "data-hold",
	[RULE_CONTENTION]	 = "contention",
	[RULE_EARLY_SAMPLE]	 = "early-sample",
	[RULE_KEY_WAIT]		 = "key-wait",
	[RULE_PARTIAL_WORD]	 = "partial-word",
	[RULE_SEQUENCE]		 = "sequence",
	[RULE_UNDEFINED_ID]	 = "undefined-id",
	[RULE_UNDEFINED_COMMAND] = "undefined-command",
	[RULE_TEST_COMMAND]	 = "test-command",
	[RULE_WRITE_PAST_RAM]	 = "write-past-ram",
	[RULE_READ_PAST_END]	 = "read-past-end",
	[RULE_UNWRITTEN_RAM]	 = "unwritten-ram",
	[RULE_STRAY_LOAD]	 = "stray-load",
	[RULE_OVERCURRENT]	 = "overcurrent",
};

/* A rule counts once in a frame, or one bad delay would hide all else. */
void chip_fault(struct chip *chip, enum rule rule, s64 now, const char *format, ...)
{
	struct fault *fault;
	va_list args;

	if (chip->frame.broken & BIT(rule))
		return;
	chip->frame.broken |= BIT(rule);
	if (chip->count.faults++ >= FAULTS_KEPT)
		return;

	fault = &chip->faults[chip->count.faults - 1];
	fault->rule = rule;
	fault->at = now;
	va_start(args, format);
	vsnprintf(fault->detail, sizeof(fault->detail), format, args);
	va_end(args);
}

void chip_glass(const struct chip *chip, u8 glass[GLASS_BYTES])
{
	memset(glass, 0, GLASS_BYTES);
	if (chip->family->showing(chip))
		chip->family->draw(chip, glass);
}

void chip_report_ram(const struct chip *chip, struct text *out)
{
	u32 address;

	for (address = 0; address < chip->variant->ram_words; address++)
		text_add(out, "%0*X", (int)chip->family->word_bits / 4, chip->ram[address]);
	text_add(out, "\n");
}

void chip_report_state(const struct chip *chip, struct text *out)
{
	const struct counters *count = &chip->count;

	text_add(out, "powered=%d\nframes=%llu\nclocks=%llu\ncommands=%llu\n",
		 chip->powered, count->frames, count->clocks, count->commands);
	text_add(out, "writes=%llu\nreads=%llu\nfaults=%llu\nlate_edges=%llu\n",
		 count->writes, count->reads, count->faults, count->late_edges);
	text_add(out, "glass_changes=%llu\nblankings=%llu\ndark_frames=%llu\n",
		 count->glass_changes, count->blankings, count->dark_frames);
	chip->family->state(chip, out);
}

void chip_report_faults(const struct chip *chip, struct text *out)
{
	u32 i;

	for (i = 0; i < chip->count.faults && i < FAULTS_KEPT; i++)
		text_add(out, "%s %lld %s\n", rule_names[chip->faults[i].rule],
			 chip->faults[i].at, chip->faults[i].detail);
}
