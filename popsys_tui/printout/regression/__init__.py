"""Blocks and sentences for trends and regressions."""
