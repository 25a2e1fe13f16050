"""Records of trips, gears and months, and edits to a table."""
