"""The three methods, and what their options and summaries share."""
