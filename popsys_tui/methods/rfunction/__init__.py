"""The R-function: the eight steps of POPSYS."""
