"""The job table, and two runs side by side."""
