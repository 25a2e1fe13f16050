"""Every finding, caution and refusal of the eight steps."""
