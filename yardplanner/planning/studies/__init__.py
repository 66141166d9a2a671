"""The same days of work in yards that differ in one thing."""
