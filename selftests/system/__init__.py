# SPDX-License-Identifier: GPL-2.0-only
"""The packages on a whole Debian 13 under systemd: make test-system."""
