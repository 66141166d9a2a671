"""What a planner has open, free of Qt: the shift and its run, undo, autosave and drafts."""
