"""Stock size and mortality from tag returns."""
