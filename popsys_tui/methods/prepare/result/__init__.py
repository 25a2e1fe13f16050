"""Each preparation's new data, figures, verdict and cautions."""
