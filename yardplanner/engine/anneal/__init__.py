"""The fine-tuning of `iooa-plus`: simulated annealing on slots, crane orders and zone turns.

A worked example. A block's list is [R1, T, R2]: the first leg of a relay, a truck that comes at
minute 1, and the relay's second leg. R1 keeps the landside crane busy until minute 2, so the truck
waits a minute.

1. `proposals` draws T and an earlier place. That change has one *step*: T goes into gap 0.
2. `change.keeps_order` sees that T passes no move that it must follow.
3. `delta.list_edits` turns the step into two *edits*, in the order of the list: insert T at 0,
   and remove it at 1.
4. `delta.retimed_cost` times the list from the first edit on, as if it were [T, R1, R2], and stops
   as soon as the cranes are back in step with the stored times. T now waits for nothing, and the
   relay's delay has no weight, so the cost changes by −1.
5. `metropolis` takes that gain, as it would a small loss by chance, and `change.commit` stores it.

`rounds` makes such tries on pairs of blocks, each pair on one thread. `annealer` cools over many
rounds, and keeps the best schedule.
"""
