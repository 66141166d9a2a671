"""The charts. Each describes itself to a `Canvas`, and can load before pyqtgraph has."""
