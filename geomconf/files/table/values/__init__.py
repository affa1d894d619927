"""Cells as exact values: numbers, times, gaps and totals."""
