"""Repairing a schedule for a changed shift, with no search."""
