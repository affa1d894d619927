"""Whole columns of exact numbers, and how users' arrays become them."""
