"""The findings, cautions and refusals of the `tags` commands, by subject."""
