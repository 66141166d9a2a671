"""The window, its views and dialogs, and the report. All Qt lives here."""
