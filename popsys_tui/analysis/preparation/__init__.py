"""Numerics of preparing a series: trends, outliers, fishing power and yearly sums."""
