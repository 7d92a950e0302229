# SPDX-License-Identifier: GPL-2.0-only
"""Static checks of all the project's code, tests included."""
