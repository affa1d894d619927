"""A quantile line: Hemelrijk's sign test, used once in each half of the data."""
