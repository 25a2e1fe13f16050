"""Surplus production from catch and effort: equilibrium and dynamic models."""
