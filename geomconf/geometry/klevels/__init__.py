"""The k-levels of an arrangement of lines, and the cells between two of them."""
