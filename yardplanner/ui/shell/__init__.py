"""The main window: its panes, menus, headline and notices."""
