"""A terminal's own lists, as people really save them, made into a shift.

    read/        bytes to cells of text, whatever the format
    parse/       cells to values: which column is which, words, times, places
    build/       values to a shift: the timeline, the stock, vessels, each container's jobs
    conflowgen/  a generator's export, which takes the place of parse and build

`importer` runs the steps. Nothing is guessed or left out without a `Finding` that says so.
"""
