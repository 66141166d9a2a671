"""The report for a shift's handover."""
