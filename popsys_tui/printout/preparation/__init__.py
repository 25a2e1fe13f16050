"""Printouts of the preparation commands."""
