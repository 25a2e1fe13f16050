"""Blocks and sentences for tagging experiments."""
