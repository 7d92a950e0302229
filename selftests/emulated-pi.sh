#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only

# The runner's stdbuf preloads a library, which AddressSanitizer refuses to run behind.
unset LD_PRELOAD
targets="test test-delivery test-debug"
[ -z "${CASES-}" ] || targets="test"
# shellcheck disable=SC2086 # a list of words
exec make --no-print-directory -C "$(dirname "$0")/.." -j1 -k $targets
