"""Abundance from the patches that a random search finds (Mangel and Beder 1985)."""
