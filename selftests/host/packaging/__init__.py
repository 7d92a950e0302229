# SPDX-License-Identifier: GPL-2.0-only
"""Tests of building, installing and upgrading."""
