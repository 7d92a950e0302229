// SPDX-License-Identifier: GPL-2.0-only
/* Changing a display's lines in config.txt, once the user has seen how. */

#include "base/ask.h"
#include "lines.h"
#include "plan.h"
#include "record.h"

static struct identity replaced_by(const struct directive *wanted)
{
	struct directive whole __free(directive);

	return lines_complete(&whole, wanted);
}

/* Ends the program if record() would. */
void record_check(const struct directive *wanted)
{
	struct plan plan __free(plan);

	plan_make(&plan, wanted, replaced_by(wanted));
}

static bool record_edits(const struct directive *wanted, struct identity self,
			 const char *question)
{
	char *shown __free(heap) = NULL;
	char *now __free(heap) = NULL;
	struct plan plan __free(plan);

	plan_make(&plan, wanted, self);
	shown = edits_describe(plan.edits);
	if (plan.edits)
		printf("%s, where - is a line that goes and + one that comes:\n%s",
		       question ? "A yes makes this change" : "This changes", shown);
	if (question && !ask_yes(question))
		return false;

	/* The user may have taken a while to answer. */
	free_plan(&plan);
	plan_make(&plan, wanted, self);
	now = edits_describe(plan.edits);
	if (plan.edits && !streq(now, shown))
		printf("The files have been edited meanwhile, so the change is now:\n%s", now);
	if (!plan.edits && wanted)
		printf("%s has that line already.\n", plan.place->file->path);
	edits_save(plan.edits);
	return true;
}

/* Shows the change, and makes it. Returns false after a no to @question, which may be NULL. */
bool record(const struct directive *wanted, const char *question)
{
	return record_edits(wanted, replaced_by(wanted), question);
}

bool record_removal(struct identity self, const char *question)
{
	return record_edits(NULL, self, question);
}
