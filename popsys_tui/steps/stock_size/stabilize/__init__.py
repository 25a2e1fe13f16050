"""The `stabilize` command."""
