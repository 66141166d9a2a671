"""The dialogs of the window. Each is opened with `parts.ask`, and holds its answer."""
