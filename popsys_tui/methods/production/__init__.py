"""Production models: MSY from catch and effort."""
