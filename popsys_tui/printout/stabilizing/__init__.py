"""Blocks and sentences for the stabilizing catch."""
