"""Draw blocks as terminal text, HTML, PDF, CSV and images."""
