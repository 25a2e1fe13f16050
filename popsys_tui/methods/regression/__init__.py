"""Trends, and regressions of one column on another."""
