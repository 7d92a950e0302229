/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_DIRECTIVE_H
#define SEGCTL_DIRECTIVE_H

#include "module.h"

/* The firmware ignores the rest of a longer line. */
#define CONFIG_LINE_MAX	98

struct setting {
	char *name;
	char *value;		/* NULL if it is only named */
};

/* A dtoverlay= or dtparam= line, as it was meant. */
struct directive {
	enum { DIRECTIVE_NONE, DIRECTIVE_OVERLAY, DIRECTIVE_PARAM } kind;
	bool misspelled;	/* its keyword or its punctuation is not the firmware's */
	char *overlay;
	int settings;
	struct setting *setting;
};

void directive_parse(struct directive *directive, const char *line);
void directive_add(struct directive *directive, const char *name, const char *value);
void directive_set(struct directive *directive, const char *name, const char *value);
void directive_unset(struct directive *directive, const char *name);
void directive_copy(struct directive *copy, const struct directive *directive);
void directive_free(struct directive *directive);
char *directive_format(const struct directive *directive, const char *line_end);
char *setting_format(const struct setting *setting);
bool setting_is_on(const struct setting *setting);

const struct setting *directive_find(const struct directive *directive, const struct param *param);
bool directive_covers(const struct directive *one, const struct directive *other,
		      const struct module *module);
int directive_pin(const struct directive *directive, const struct param *param);
int directive_wire(const struct directive *directive, const struct module *module, int index);
const char *directive_label(const struct directive *directive, const struct module *module);

static inline void free_directive(struct directive *directive)
{
	directive_free(directive);
}

#endif
