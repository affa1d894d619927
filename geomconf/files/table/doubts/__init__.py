"""Doubts about what the chosen columns mean. Each is a note that names the cause and the cure."""
