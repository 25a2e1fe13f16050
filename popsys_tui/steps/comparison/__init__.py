"""Commands for production models, forecasts and regressions."""
