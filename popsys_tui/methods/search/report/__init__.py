"""Blocks and sentences."""
