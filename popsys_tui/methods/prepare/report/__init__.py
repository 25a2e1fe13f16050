"""Each result's findings and blocks."""
