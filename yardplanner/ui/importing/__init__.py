"""The import dialog: files in, a preview to map them, and a shift or an updated list out."""

from yardplanner.ui.importing.dialog import ImportDialog
from yardplanner.ui.importing.sources import can_import, save_templates

__all__ = ["ImportDialog", "can_import", "save_templates"]
