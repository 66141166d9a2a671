"""The inspector while a container's place is being chosen."""

from collections import Counter
from functools import partial

from yardplanner.model.clock import clock
from yardplanner.model.plan import Move
from yardplanner.model.shift import Shift
from yardplanner.present.inspector.choices import cost_in_words
from yardplanner.present.inspector.picked_up import HOW_LONG_IT_HOLDS
from yardplanner.ui.inspector.details_page import DetailsPage
from yardplanner.ui.state.slot_chooser import SlotChooser

_COUNTED = {
    "bay": "waiting, finish time and imbalance",
    "stack": "waiting, finish time, reshuffles and blockers",
}


def write_choice(page: DetailsPage, chooser: SlotChooser, shift: Shift) -> None:
    noun, held = chooser.noun, chooser.held
    page.title(chooser.container)
    if isinstance(held, Move):
        which = "its reshuffle" if held.to_stack else "a new reshuffle,"
        page.text(f"Choose the stack for {which} at about {clock(shift.start, held.pick_min)}.")
        page.text(HOW_LONG_IT_HOLDS, "muted")
    elif held:
        page.text(f"Choose the {noun} for its {held.kind} job.")
    if chooser.best:
        page.heading(f"The best {noun}s")
        choices = {}
        for rank, place in enumerate(chooser.best, 1):
            cost = cost_in_words(chooser.costs[place].cost_min or 0)
            name, contents = chooser.name_of(place), chooser.contents_in_words(place)
            text = f"{rank}  {name}\n    {cost}\n    {contents}"
            choices[text] = partial(chooser.choose, place)
        page.choices(choices)
        page.text(f"A cost counts {_COUNTED[noun]}, all in minutes.", "muted")
    elif chooser.costs:
        reason, count = Counter(cost.refusal for cost in chooser.costs.values()).most_common(1)[0]
        page.text(f"No other {noun} can take it{f': {reason}' if count > 1 else ''}.", "warning")
    elif chooser.view_model.run:
        page.text(f"Working out what each {noun} would cost…")
    page.button("Cancel", chooser.cancel)
