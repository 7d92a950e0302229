#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# manual.sh FOLDER
#
# Installs the manual, with the README and the examples among its pages. Links
# follow that move. One into the rest of the source is left as its text.

set -eu
umask 022

mkdir -p "$1"
cp -R README.md Documentation/* "$1"
[ ! -d tools/examples ] || cp -R tools/examples "$1"
chmod -R u=rwX,go=rX "$1"

sed -i -E 's#(\]\(|src=")Documentation/#\1#g' "$1/README.md"
find "$1" -name '*.md' -exec sed -i -E \
	-e 's#\]\((\.\./)?((\.\./)*)(tools/(examples)|(README\.md))#](\2\5\6#g' \
	-e 's#\[([^][]*)\]\((\.\./)*(LICENSE|drivers/|dt-bindings/|selftests/|tools/)[^)]*\)#\1#g' \
	{} +
