"""Figures, tables and sentences for any screen or report, free of Qt."""
