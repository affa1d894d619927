"""Drawing on matplotlib Axes that may belong to someone else, and may change after we leave."""
