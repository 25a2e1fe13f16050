"""Blocks and sentences for abundance from search effort."""
