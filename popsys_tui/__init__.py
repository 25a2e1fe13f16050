"""Population analysis and harvest advice from yearly catch rates."""
