"""From values to a shift."""
