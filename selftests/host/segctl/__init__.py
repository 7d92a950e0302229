# SPDX-License-Identifier: GPL-2.0-only
"""Tests of segctl, most of them on a fake Pi in a folder."""
