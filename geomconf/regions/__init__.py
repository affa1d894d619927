"""The methods, and what their options and summaries share."""
