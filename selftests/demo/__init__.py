# SPDX-License-Identifier: GPL-2.0-only
"""The drivers on an emulated Pi, with its simulated chips drawn as text."""
