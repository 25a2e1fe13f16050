"""One method on many series."""
