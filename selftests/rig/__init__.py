# SPDX-License-Identifier: GPL-2.0-only
"""The emulated Raspberry Pi: fetches, builds and boots what the tests need."""
