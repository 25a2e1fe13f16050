"""Least squares, other straight lines and polynomials."""
