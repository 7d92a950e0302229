# SPDX-License-Identifier: GPL-2.0-only
"""Tells pip the project's version. It is not installed."""

from pathlib import Path

VERSION = (Path(__file__).resolve().parents[2]
           / "drivers/include/segdisp/version.h").read_text().split('"')[1]
