"""The charts. Each describes itself to a `Sketch`, and can load before pyqtgraph has."""
