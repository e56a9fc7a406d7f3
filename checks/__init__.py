"""Checks that are too slow for every commit, or that measure. See docs/reliability.md."""
