"""The dialog that makes a new shift or edits one."""

from yardplanner.ui.editor.dialog import ShiftEditor

__all__ = ["ShiftEditor"]
