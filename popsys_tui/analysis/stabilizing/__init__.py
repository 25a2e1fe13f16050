"""The catch that holds parental biomass steady (Majkowski and Hampton 1983)."""
