"""A new plan that keeps part of an old one: replans and overrides."""
