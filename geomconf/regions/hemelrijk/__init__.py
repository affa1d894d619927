"""Hemelrijk (1949): a distribution-free region for a line, with errors in both variables."""
