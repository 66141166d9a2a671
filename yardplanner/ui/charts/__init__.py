"""The charts. Only `plot` and the modules that draw for it import pyqtgraph, which is slow."""
