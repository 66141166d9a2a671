"""`iooa-plus` among stacks: which block and stack each container gets, and what is reshuffled.

One crane serves a side of a block, so each side can be played by itself. A side has a list of
*events* in a nominal order of time: its jobs' legs, and any reshuffles made for their own sake.
Each drop has a *choice* of stack. `decode` plays the list, digs out whatever is buried, and repairs
a choice that has gone bad. `anneal` changes one choice or event at a time. `timing` then hands the
moves to the annealer of crane orders, which may do any move sooner if its rows allow.
"""
