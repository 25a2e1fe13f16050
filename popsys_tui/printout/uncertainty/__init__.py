"""Blocks and sentences for intervals and checks."""
