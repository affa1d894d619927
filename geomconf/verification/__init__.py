"""Checking floating-point implementations against the exact answers."""
