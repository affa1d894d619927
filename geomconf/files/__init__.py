"""Reading tables, and saving and loading records."""
