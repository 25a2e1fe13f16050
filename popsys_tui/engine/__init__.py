"""Commands, their settings, and how one call is carried out."""
