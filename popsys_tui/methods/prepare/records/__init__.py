"""Trip, monthly and gear records: what their rows are of, and what they add up to."""
