"""What there is to say about a container: what it is, where it is, and what lies on it."""

from yardplanner.model.clock import DAY_MIN, clock, moment
from yardplanner.model.containers import ACROSS, Stack
from yardplanner.model.geometry import Side
from yardplanner.model.plan import Move, Plan
from yardplanner.model.playback.playback import Playback
from yardplanner.model.playback.stacks import EMPTY
from yardplanner.model.playback.whereabouts import Stage, Whereabouts
from yardplanner.model.shift import Kind, Shift
from yardplanner.model.stacks.state import Stacked
from yardplanner.model.words import counted
from yardplanner.model.yard import Slot
from yardplanner.present.yard.special_cargo import classes_in_words, specials_in_words

_VERBS = {
    None: "is reshuffled",
    Kind.RELAY: "is relayed",
    Kind.OUTBOUND: "is loaded",
    Kind.DELIVERY: "is fetched",
}


def cargo_lines(shift: Shift, cargo: Stacked) -> dict[str, str]:
    return {
        "Size": " · ".join(filter(None, [str(cargo.container_class), cargo.iso_code])),
        "IMDG": classes_in_words(cargo),
        "Power": "needs a plug" * cargo.is_powered,
        "Top-only": "nothing goes on it" * cargo.top_only,
        "Weight": "" if cargo.weight_kg is None else f"{cargo.weight_kg / 1000:.1f} t",
        "Leaves": "" if cargo.leaves_min is None else leaving_in_words(shift, cargo.leaves_min),
        "Vessel": cargo.vessel or "",
        "Port": cargo.port or "",
    }


def leaving_in_words(shift: Shift, minute: float) -> str:
    """With the day, unless it is in this shift."""
    if 0 <= minute <= shift.horizon_min:
        return f"at {clock(shift.start, minute)}"
    if shift.start:
        return f"{moment(shift.start, minute):%a %d %b} {clock(shift.start, minute)}"
    if minute < 0:
        return "overdue"
    return (
        f"in {minute / 60:.0f} hours" if minute < 2 * DAY_MIN else f"in {minute / DAY_MIN:.1f} days"
    )


def stack_on(playback: Playback, ground: Stack, minute: float) -> Stack:
    """The stack that stands on a half or a row: a long one covers two halves, even of two bays."""
    if (stacks := playback.stacks) is None:
        return ground
    block, bay, row, half = ground
    grid = stacks.at(minute)[playback.shift.layout.block_index[block], :, row - 1, :, 0]

    def standing(in_bay: int, index: int) -> Stack | None:
        if in_bay < 1 or (lowest := grid[in_bay - 1, index]) == EMPTY:
            return None
        is_short = stacks.cargoes[lowest].length_ft == 20
        return Stack(block, in_bay, row, index + 1 if is_short else (None, ACROSS)[index])

    there = [one for one in (standing(bay, 0), standing(bay, 1), standing(bay - 1, 1)) if one]
    on_it = (one for one in (ground, *ground.overlapping()) if one in there)
    is_halved = any(one.half == ACROSS or (one.half and one.bay == bay) for one in there)
    return next(on_it, ground if is_halved or half == ACROSS else ground._replace(half=None))


def containers_in(playback: Playback, ground: Stack, minute: float) -> list[Stacked]:
    """From the ground up. Either half of a row finds the 40-footers that fill it."""
    if (stacks := playback.stacks) is None:
        return []
    block, bay, row, half = stack_on(playback, ground, minute)
    halves = stacks.at(minute)[playback.shift.layout.block_index[block], bay - 1, row - 1]
    return [stacks.cargoes[n] for n in halves[int((half or 1) > 1)].tolist() if n != EMPTY]


def stack_in_words(playback: Playback, ground: Stack, minute: float) -> str:
    shift, stack = playback.shift, stack_on(playback, ground, minute)
    cargoes = containers_in(playback, stack, minute)
    height = f"{len(cargoes)} high" if cargoes else "empty"
    notation = shift.layout.notation
    lines = [f"{notation.name(stack)}: {height}"]
    sheltered = _sheltered_tiers(playback, stack, minute)
    for tier, cargo in reversed([*enumerate(cargoes, 1)]):
        said = cargo_lines(shift, cargo)
        leaves = said["Leaves"] and f"leaves {said['Leaves']}"
        blocker = "blocker" * _is_blocker(shift, cargoes[:tier])
        notes = *specials_in_words(cargo), blocker, "exposed" * (tier > sheltered)
        parts = (cargo.label, leaves, said["Weight"], said["Vessel"], *notes)
        lines.append(f"{notation.tier(tier)}  {' · '.join(filter(None, parts))}")
    return "\n".join(lines)


def whereabouts_in_words(playback: Playback, where: Whereabouts) -> str:
    block, side = where.block, playback.shift.layout.shape(where.block).side_of(where.position)
    vehicle = "truck" if side is Side.LANDSIDE else "AGV"
    in_bay = where.stack or Slot(block, round(where.position))
    place = playback.shift.layout.notation.name(in_bay, where.tier)
    return {
        Stage.EXPECTED: f"its {vehicle} has not come yet",
        Stage.AT_LANE: f"on its {vehicle} at {block}",
        Stage.IN_BAY: f"in {place}",
        Stage.CARRIED: f"on a crane in {block}",
        Stage.IN_ZONE: f"in the transfer zone of {block}",
        Stage.GONE: f"gone with its {vehicle}",
    }[where.stage]


def surroundings_in_words(playback: Playback, name: str, minute: float) -> list[str]:
    """Of a container in a stack: what is on top of it and when that moves, and what it blocks."""
    shift, stacks = playback.shift, playback.stacks
    if stacks is None or (where := stacks.whereabouts(name, minute)).stack is None:
        return []
    lines = []
    for other, move in stacks.on_top_of(name, minute):
        stays = " stays all shift" * bool(playback.plan_if_any)
        when = (
            f" {_VERBS[_kind_of(shift, move)]} at {clock(shift.start, move.pick_min)}"
            if move
            else stays
        )
        lines.append(f"{other}{when}")
    lines.insert(
        0, f"{counted(len(lines), 'container')} on top:" if lines else "Nothing is on top."
    )
    up_to_it = containers_in(playback, where.stack, minute)[: where.tier]
    if _is_blocker(shift, up_to_it):
        first = min(up_to_it, key=shift.leaving_order).label
        lines.append(f"It blocks {first}, which leaves sooner.")
    if len(up_to_it) > _sheltered_tiers(playback, where.stack, minute):
        lines.append("It is exposed to wind.")
    return lines


def found_in_words(playback: Playback, name: str, minute: float) -> str:
    if playback.stacks is None:
        return f"Following {name}. Ctrl+J jumps to its pick."
    where = whereabouts_in_words(playback, playback.stacks.whereabouts(name, minute))
    first, *rest = surroundings_in_words(playback, name, minute) or [""]
    return f"{name}: {where}. {first} {'; '.join(rest)}".strip()


def end_in_words(shift: Shift, block: str, position: float, stack: Stack | None) -> str:
    """One end of a move, within its block."""
    notation = shift.layout.notation
    if stack:
        return notation.in_block(stack)
    return notation.along(block, shift.layout.shape(block), position)


def route_in_words(shift: Shift, move: Move) -> str:
    start = end_in_words(shift, move.block, move.from_bay, move.from_stack)
    return f"{start} → {end_in_words(shift, move.block, move.to_bay, move.to_stack)}"


def purpose_in_words(shift: Shift, plan: Plan, reshuffle: Move) -> str:
    if (served := plan.job_served.get(reshuffle)) is None:
        is_asked_for = reshuffle in plan.requested
        return "at your request" if is_asked_for else "to clear the way for a later shift"
    job = shift.job_by_id[served]
    its_id = f" {job.id}" * (job.id != job.label)
    when = clock(shift.start, job.called_min)
    return f"to dig out {job.label}, for {job.kind} job{its_id} at {when}"


def reshuffle_in_words(playback: Playback, move: Move) -> str:
    purpose = purpose_in_words(playback.shift, playback.plan, move)
    return f"Reshuffled {purpose}\n{route_in_words(playback.shift, move)}"


def _kind_of(shift: Shift, move: Move) -> Kind | None:
    return shift.job_by_id[move.job].kind if move.job else None


def _sheltered_tiers(playback: Playback, stack: Stack, minute: float) -> int:
    """How many containers of a stack, from the ground up, are not exposed."""
    cargoes = containers_in(playback, stack, minute)
    if not (cargoes and (stacks := playback.stacks)):
        return 0
    bay = stacks.at(minute)[playback.shift.layout.block_index[stack.block], stack.bay - 1]
    in_row = bay[stack.row - 1][stacks.exposed(bay)[stack.row - 1]].tolist()
    exposed = {stacks.names[number] for number in in_row}
    return sum(cargo.label not in exposed for cargo in cargoes)


def _is_blocker(shift: Shift, up_to_it: list[Stacked]) -> bool:
    """Whether the last of a stack stands above one that leaves sooner."""
    return min(map(shift.leaving_order, up_to_it)) < shift.leaving_order(up_to_it[-1])
