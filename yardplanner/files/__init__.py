"""Shift and plan files, table import and work orders."""
