"""Blocks and sentences for the classical forecasts."""
