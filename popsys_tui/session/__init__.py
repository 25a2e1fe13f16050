"""Run commands in sequence; journal, save and replay them."""
