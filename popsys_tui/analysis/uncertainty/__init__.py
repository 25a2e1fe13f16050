"""What the data leave unknown about a fitted R-function, and checks of the fit."""
