"""A day, played event by event. Nothing is decided on a time that is not yet known.

There are two kinds of event. A task is *announced* `notice` minutes before its real time: the
`gate` gives it a block if it needs one, and it joins its crane's queue. A crane *wakes* when it is
free, or has news: `choose` says what it should do next, and `book` makes that move.
"""
