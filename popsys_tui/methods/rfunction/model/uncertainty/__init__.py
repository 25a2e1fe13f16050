"""The stocks that could have given the data, and checks of the fit."""
