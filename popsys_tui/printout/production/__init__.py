"""Blocks and sentences for the production models."""
