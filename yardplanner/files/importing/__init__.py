"""A terminal's own lists, as people really save them, made into a shift.

    files ─ sheets ─ tables ─ rows ─┬─ stock ──────────────────────┬─ importer
                                    ├─ jobs ─ timeline ─ chains ───┤
                                    └─ conflowgen ─ made_up ───────┘

Nothing is guessed or left out without a `Finding` that says so.
"""
