"""The POPSYS analysis: diagnose, fit, simulate, predict and manage one population."""
