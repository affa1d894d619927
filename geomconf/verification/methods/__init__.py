"""What each method offers to be checked, and how its cases are drawn. Start at table.py."""
