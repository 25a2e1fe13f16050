"""The catch that holds parental biomass steady."""
