"""The cases of a stress run: their data, their options and their files."""
