"""For each method: whether a sample's region covers the truth, and what theory promises."""
