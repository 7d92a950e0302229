#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
exec make --no-print-directory -C "$(dirname "$0")/.." -j1 -k test test-debug
