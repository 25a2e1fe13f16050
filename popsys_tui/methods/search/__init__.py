"""Abundance from search effort."""
