"""Turn results into blocks, and blocks into each medium."""
