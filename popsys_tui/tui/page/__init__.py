"""A command's page: its settings, and its result in tabs."""
