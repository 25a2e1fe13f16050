"""Blocks, number formats, and the media that draw them."""
