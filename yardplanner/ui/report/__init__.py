"""What is printed: the report for a shift's handover, and work orders."""

from yardplanner.ui.report.handover import Report, write_report

__all__ = ["Report", "write_report"]
