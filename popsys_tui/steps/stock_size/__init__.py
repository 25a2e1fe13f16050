"""Commands for tagging, the stabilizing catch and search effort."""
