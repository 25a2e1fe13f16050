"""Classical one-step forecasts and their ranking."""
