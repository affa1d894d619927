"""Wan, Liu and Bretz: bands and level sets for a normal estimate of a line; and calibration."""
