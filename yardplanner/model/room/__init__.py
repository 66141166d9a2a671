"""Whether a shift's containers fit in its yard."""
