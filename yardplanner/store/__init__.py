"""The workspace: one SQLite file with a planner's shifts, runs, edits and yards."""
