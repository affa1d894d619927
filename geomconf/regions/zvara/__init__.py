"""Zvára (1995): a boundary line with exponential errors."""
