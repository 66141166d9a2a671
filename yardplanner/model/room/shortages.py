"""Whether a shift's containers fit, and if not, why not in the planner's terms."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

from yardplanner.model.cargo import ContainerClass, ContainerType
from yardplanner.model.geometry import Side
from yardplanner.model.room.stacks import stack_shortages
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.stacks.itinerary import job_routes
from yardplanner.model.stacks.refusals import bay_refusal, closure_refusal
from yardplanner.model.support.flow import share_out
from yardplanner.model.support.sorting import sorted_in_pieces
from yardplanner.model.words import counted, listed
from yardplanner.model.yard import BayUse, Slot

# Inbound containers that may take the same slots: their class, and the block they are pinned to.
Demand = tuple[ContainerClass | None, str | None]
# A block's open landside bays of one use.
Group = tuple[str, BayUse]

_CLOSED = "is closed"


def shortages(
    shift: Shift,
    jobs: Sequence[Job] | None = None,
    *,
    placed: Collection[str] = (),
    skip: Collection[Slot | None] = (),
) -> list[str]:
    """Why the jobs of a well-formed shift cannot all be placed; nothing if they can.

    The jobs in `placed` are in their bays already, whatever has been closed since. Among
    stacks, only what no plan could get round is found, and once moves are made only pins are.
    """
    if shift.layout.has_stacks:
        return _shortages_among_stacks(shift, placed)
    jobs = shift.jobs if jobs is None else jobs
    arriving: dict[Slot, list[Job]] = defaultdict(list)
    leaving: dict[Slot, list[Job]] = defaultdict(list)
    for job in jobs:
        if target := job.target:
            arriving[target].append(job)
        if source := job.source:
            leaving[source].append(job)
    slots = _in_order(arriving, skip)
    sent = ((job, slot) for slot in slots for job in arriving[slot] if job.id not in placed)
    found = [*_misfits(shift, sent)]
    for slot in slots:
        found += _overflow(shift, slot, arriving[slot], leaving.get(slot, []))
    for slot in _in_order(leaving, skip):
        if len(leaving[slot]) > shift.opening_stock(slot):
            found += _overdraft(shift, slot, arriving.get(slot, []), leaving[slot])
    return [*found, *_inbound_shortage(shift, jobs)]


def _in_order(slots: Iterable[Slot], skip: Iterable[Slot | None]) -> list[Slot]:
    skipped = set(skip)
    return sorted_in_pieces([slot for slot in slots if slot not in skipped])


def refusal(shift: Shift, job: Job, slot: Slot) -> str | None:
    """Why this bay cannot take this job's container, however much room it has."""
    found = closure_refusal(shift, slot) if shift.plans_place_of(job) else None
    found = found or bay_refusal(shift, shift.cargo_of(job).bay_needs, slot)
    return found.reason if found else None


def _shortages_among_stacks(shift: Shift, placed: Collection[str]) -> list[str]:
    to_come = [route for route in job_routes(shift) if route.job.id not in placed]
    pins = (
        (job, Slot(block, job.target_bay))
        for job, _, block, *_ in to_come
        if block and job.target_bay
    )
    return [*_misfits(shift, pins)] or ([] if placed else stack_shortages(shift, to_come))


def _demand_of(shift: Shift, job: Job) -> Demand:
    return (job.container_class if shift.layout.bay_rules else None, job.block)


def landside_room(shift: Shift, jobs: Iterable[Job]) -> dict[Group, dict[int, int]]:
    """The room in each open landside bay, once the jobs with a settled target are in."""
    layout = shift.layout
    taken = Counter(job.target for job in jobs)
    room: dict[Group, dict[int, int]] = defaultdict(dict)
    for block in layout.blocks:
        bays = layout.shape(block).bays_of(Side.LANDSIDE)
        for bay, stock in zip(bays, shift.inventory[block], strict=False):
            if not shift.is_closed(block, bay):
                left = layout.capacity(block, bay) - stock - taken[Slot(block, bay)]
                room[block, layout.use(block, bay)][bay] = max(0, left)
    return room


def _groups_for(
    demands: Collection[Demand], groups: Collection[Group]
) -> dict[Demand, list[Group]]:
    """The groups of bays that each demand may use."""
    by_block: dict[str | None, list[Group]] = defaultdict(list, {None: list(groups)})
    for group in groups:
        by_block[group[0]].append(group)
    return {
        (container, block): [g for g in by_block[block] if not container or g[1].takes(container)]
        for container, block in demands
    }


def _ids(jobs: Sequence[Job]) -> str:
    return f"{'job' if len(jobs) == 1 else 'jobs'} {listed([job.id for job in jobs], most=30)}"


def _misfits(shift: Shift, sent: Iterable[tuple[Job, Slot]]) -> Iterator[str]:
    """One sentence for each cause, however many jobs it stops."""
    name = shift.layout.notation.name
    by_reason: dict[str, list[tuple[Job, Slot]]] = defaultdict(list)
    for job, slot in sent if shift.closed or shift.layout.bay_rules else ():
        if reason := refusal(shift, job, slot):
            by_reason[reason].append((job, slot))
    for reason, some in by_reason.items():
        if len(some) == 1:
            job, slot = some[0]
            verb = "is pinned to" if shift.plans_place_of(job) else f"is a {job.kind} to"
            yield f"job {job.id} {verb} {name(slot)}, which {reason}"
        else:
            ids = listed([job.id for job, _ in some], most=4)
            bays = listed([*dict.fromkeys(name(slot) for _, slot in some)], most=3)
            remedy = "Open those bays" if reason == _CLOSED else "Change the rule of those bays"
            yield (
                f"{len(some):,} jobs go to a bay that {reason}: {ids}, to {bays}. "
                f"{remedy}, or send the jobs elsewhere"
            )


def _overflow(shift: Shift, slot: Slot, arriving: list[Job], leaving: list[Job]) -> Iterator[str]:
    room = shift.layout.capacity(*slot) - shift.opening_stock(slot)
    if shift.layout.shape(slot.block).side_of(slot.bay) is Side.SEASIDE:
        room += len(leaving)  # landside room is not used twice
    if len(arriving) > room:
        sent = counted(len(arriving), "container is", "containers are")
        place = shift.layout.notation.name(slot)
        yield f"{place} has room for {room}, but {sent} sent there: {_ids(arriving)}"


def _overdraft(shift: Shift, slot: Slot, arriving: list[Job], leaving: list[Job]) -> Iterator[str]:
    chained = {job.after for job in leaving} & {job.id for job in arriving}
    there = shift.opening_stock(slot) + len(chained)
    if len(leaving) > there:
        taken = counted(len(leaving), "is", "are")
        place = shift.layout.notation.name(slot)
        yield f"{place} holds {counted(there, 'container')}, but {taken} taken out: {_ids(leaving)}"


def _inbound_shortage(shift: Shift, jobs: Sequence[Job]) -> Iterator[str]:
    waiting: dict[Demand, list[Job]] = defaultdict(list)
    for job in jobs:
        if job.bay is None and job.kind is Kind.INBOUND:
            waiting[_demand_of(shift, job)].append(job)
    room = {group: sum(bays.values()) for group, bays in landside_room(shift, jobs).items()}
    fits = _groups_for(waiting, room)
    sharing = share_out({demand: len(some) for demand, some in waiting.items()}, room, fits)
    for rivals in sharing.bottlenecks:
        places = sum(room[group] for group in {g for demand in rivals for g in fits[demand]})
        yield _shortage_in_words(rivals, [job for d in rivals for job in waiting[d]], places)


def _shortage_in_words(rivals: list[Demand], jobs: list[Job], places: int) -> str:
    classes = sorted({container for container, _ in rivals if container})
    blocks = sorted({block for _, block in rivals if block})
    if not classes:
        what, bays = counted(len(jobs), "inbound container"), "open landside bays"
    elif {container.type for container in classes} == {ContainerType.REEFER}:
        lengths = " or ".join(str(container.length_ft) for container in classes)
        size = "" if lengths == "40" else f" of {lengths} ft"
        what, bays = counted(len(jobs), "reefer") + size, f"reefer bays{size}"
    else:
        names = listed([str(container) for container in classes], most=12)
        what, bays = f"{counted(len(jobs), 'container')} of {names}", "bays that take them"
    if all(block for _, block in rivals):
        return (
            f"{what} {'is' if len(jobs) == 1 else 'are'} pinned to {listed(blocks)}, where "
            f"{bays} have room for {places:,}: {_ids(jobs)}"
        )
    return (
        f"{what} {'arrives' if len(jobs) == 1 else 'arrive'}, and {bays} have room for {places:,}"
    )
