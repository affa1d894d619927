"""The guess from the first rows: the delimiter, where the table starts, and its names."""
