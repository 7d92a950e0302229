# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark. Documentation/internals/benchmark.md explains its method."""
