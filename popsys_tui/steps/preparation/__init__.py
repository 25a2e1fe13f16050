"""Commands that edit and prepare the current data."""
