"""Wan, Liu and Bretz: bands and level sets for a line with normal errors."""
