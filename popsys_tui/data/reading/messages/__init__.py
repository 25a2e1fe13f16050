"""All that is said on reading a file."""
