"""What the menus, the toolbar and the inspector ask for."""
