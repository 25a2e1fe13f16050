"""Prepare the data: edit, adjust and combine records."""
