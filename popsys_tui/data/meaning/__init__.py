"""What each column of a table is, and why."""
