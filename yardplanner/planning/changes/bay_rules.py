"""Setting bays aside, as a planner means it.

In a shift file, one rule makes every bay without a rule 40 ft dry and empty. A planner who marks
a few bays does not mean that, so what the other bays take is written out as rules too.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, groupby

from yardplanner.model.cargo import ORDINARY_TYPES, ContainerType
from yardplanner.model.geometry import Side
from yardplanner.model.limits import MAX_BAYS
from yardplanner.model.shift import Shift
from yardplanner.model.words import counted, listed
from yardplanner.model.yard import ANY_USE, ORDINARY_USE, BayRule, BayUse, Layout, Slot


def paint(shift: Shift, slots: Collection[Slot], use: BayUse) -> Shift:
    """Say what some bays take. Every bay keeps its height.

    The other bays take what they did, but for those that took whatever came: they stop taking
    reefers or hazardous cargo once that has bays of its own. The rules are written anew, as few
    as will do.
    """
    layout, painted = shift.layout, set(slots)
    commonest = Counter(_uses(layout)).most_common(1)[0][0]
    is_general = commonest.length_ft is None and commonest.types >= ORDINARY_TYPES
    narrowed = {commonest: _without_special(commonest, [use])} if is_general and painted else {}

    def new_use(block: str, bay: int) -> BayUse:
        old = layout.use(block, bay)
        return use if (block, bay) in painted else narrowed.get(old, old)

    stretches: dict[tuple[int, int, BayUse, int | None], list[str]] = {}
    for block in layout.blocks:
        shape, first = layout.shape(block), 1
        bays = (
            (new_use(block, bay), layout.max_tier(block, bay)) for bay in range(1, shape.bays + 1)
        )
        for (its_use, height), alike in groupby(bays):
            last = first + len(list(alike)) - 1
            max_tier = height if height < (shape.tiers or 0) else None
            stretches.setdefault((first, last, its_use, max_tier), []).append(block)
            first = last + 1
    rules = tuple(
        BayRule(first, last, *its_use, None if (*blocks,) == layout.blocks else (*blocks,), height)
        for (first, last, its_use, height), blocks in stretches.items()
        if its_use != ORDINARY_USE or height
    )
    # A yard with no rule at all would take anything.
    rules = rules or (BayRule(1, layout.most_bays),)
    return replace(shift, layout=replace(layout, bay_rules=rules))


def clear_bay_rules(shift: Shift) -> Shift:
    return replace(shift, layout=replace(shift.layout, bay_rules=()))


def use_of_the_rest(first_rules: Sequence[BayRule]) -> BayUse:
    """What the other bays take, in a yard that gets its first rules."""
    return _without_special(ANY_USE, (BayUse(rule.length_ft, rule.types) for rule in first_rules))


def with_first_rules(layout: Layout, rules: Sequence[BayRule]) -> Layout:
    """A later rule overrides an earlier one, so that for the other bays comes first."""
    rest = BayRule(1, layout.most_bays, *use_of_the_rest(rules))
    return replace(layout, bay_rules=(rest, *rules) if rules else ())


def cover_every_bay(layout: Layout, rules: Sequence[BayRule]) -> bool:
    for block in layout.blocks:
        shape, covered = layout.shape(block), 0
        its = (rule for rule in rules if rule.blocks is None or block in rule.blocks)
        for first, last in sorted((rule.from_bay, rule.to_bay) for rule in its):
            if not any(map(shape.is_storage, range(covered + 1, min(first, MAX_BAYS)))):
                covered = max(covered, last)
        if covered < shape.bays:
            return False
    return True


def has_reefer_bays(layout: Layout) -> bool:
    """Whether the rules tell bays with plugs from others. If they do not, all count as such."""
    anywhere = {ContainerType.REEFER, ContainerType.DRY}
    return not all(use.types >= anywhere for use in _uses(layout))


def bay_warnings(shift: Shift) -> list[str]:
    """Of containers that the bay rules leave with no bays, or with no bays of their own."""
    uses = set(_uses(shift.layout))
    cargoes = chain(shift.containers, (job for job in shift.jobs if job.brings_container))
    classes = Counter(cargo.bay_needs for cargo in cargoes)
    reefers = sum(count for one, count in classes.items() if one.is_powered)
    warnings = []
    if reefers and not has_reefer_bays(shift.layout):
        warnings.append(
            f"The yard has {counted(reefers, 'reefer')} and no bays for them, so every bay is "
            "taken to have plugs. Set the bays with plugs aside for reefers."
        )
    homeless = [
        f"{one} ({counted(count, 'container')})"
        for one, count in classes.most_common()
        if not any(use.takes(one) for use in uses)
    ]
    if homeless:
        warnings.append(f"No bay takes {listed(homeless)}. Change the bay rules.")
    return warnings


def _uses(layout: Layout) -> Iterator[BayUse]:
    """Of every storage bay."""
    for block in layout.blocks:
        for side in Side:
            yield from (layout.use(block, bay) for bay in layout.shape(block).bays_of(side))


def _without_special(general: BayUse, set_aside: Iterable[BayUse]) -> BayUse:
    """A rule with the same types as the general bays only sets a length or a height."""
    special = {kind for use in set_aside if use.types != general.types for kind in use.types}
    return general._replace(types=general.types - (special - ORDINARY_TYPES))
