#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# man.sh SEGCTL: prints the man page, which is all of that program's --help.
#
# In a help text, an empty line ends a paragraph, and a few words with a colon
# are a heading. An indented line is a term and its meaning if two blanks part
# them, and otherwise an example. help2man knows no commands within a command.

set -eu

overview=$("$1" --help)
commands=$(for command in $(echo "$overview" | sed -n 's/^  \([a-z]\+\) .*/\1/p'); do
	"$1" help "$command" || exit
done)

printf '%s\n' ".TH SEGCTL 1 \"\" \"$("$1" --version)\" \"User Commands\"" .nh '.ad l' \
	'.SH NAME' 'segctl \- drive, map and diagnose segment displays'

{
	printf '%s\n' "$overview" | sed '/^Exit status:/,$d'
	printf '%s\n\n' "$commands"
	printf '%s\n' "$overview" | sed -n '/^Exit status:/,$p'
} | sed 's/\\/\\e/g; s/-/\\-/g; s/'\''/\\(aq/g; s/^\./\\\&./' | awk '
	NR == 1 { print ".SH SYNOPSIS\n" substr($0, 8) "\n.SH DESCRIPTION"; getline; next }
	/^Usage: / { print ".SS " substr($0, 8); getline; next }
	/^$/ { gap = 1; next }
	/^Options:$/ { gap = 0; next }
	gap && /^[A-Z][a-z]+( [a-z]+)?:$/ {
		print ".SH " toupper(substr($0, 1, length($0) - 1)); gap = 0; next
	}
	sub(/^  +/, "") {
		if (match($0, /  +/))
			print ".TP\n\\fB" substr($0, 1, RSTART - 1) "\\fR\n\\&" \
			      substr($0, RSTART + RLENGTH)
		else
			print (gap ? ".PP\n" : "") ".EX\n\\&" $0 "\n.EE"
		gap = 0; next
	}
	{ print (gap ? ".PP\n" : "") $0; gap = 0 }'

printf '%s\n' '.SH SEE ALSO' '.BR dtc (1),' '.BR evtest (1),' 'and the segdisp manual:' \
	'.IR segctl.md ,' '.I own\-glass.md' and '.IR troubleshooting.md .'
