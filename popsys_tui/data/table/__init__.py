"""A table as it was read: its cells, their shapes and how a session stores them."""
