"""The PDF report for a shift's handover."""

from yardplanner.ui.report.handover import write_report

__all__ = ["write_report"]
