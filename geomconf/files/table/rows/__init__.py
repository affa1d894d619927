"""The check of the guess: every line from the table's start on gets a role."""
