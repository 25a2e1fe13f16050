"""The guided app."""
