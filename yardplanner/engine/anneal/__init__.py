"""The fine-tuning of `iooa-plus`: simulated annealing on slots, crane orders and zone turns."""
