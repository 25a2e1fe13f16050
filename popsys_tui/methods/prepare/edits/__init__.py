"""New data with changed values or rows."""
