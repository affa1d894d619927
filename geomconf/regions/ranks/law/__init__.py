"""The law of Q, the number of pairs that fall at the true slope."""
