"""Least squares, other straight lines, polynomials and autocorrelation."""
