# SPDX-License-Identifier: GPL-2.0-only
"""Tests of the test rig and of the lint."""
