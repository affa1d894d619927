"""Reading a line from a fitted statsmodels model, without importing statsmodels."""
