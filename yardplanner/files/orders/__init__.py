"""The parts of the work orders. `files/work_orders.py` puts them together."""
