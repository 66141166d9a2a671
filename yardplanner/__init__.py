"""Slots and crane schedules for a shift in an automated container terminal."""
