"""Classical forecast models, ranked."""
