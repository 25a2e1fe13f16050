"""All that is said about one stock's series."""
