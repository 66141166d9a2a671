"""One round of annealing, on all threads.

A round deals the blocks into pairs, and anneals each pair with its own random numbers.
So its result does not depend on the number of threads.
"""

from queue import SimpleQueue

import numpy as np

from yardplanner.engine.anneal.cooling import Cooling
from yardplanner.engine.anneal.metropolis import Heat, anneal_blocks
from yardplanner.engine.anneal.prices import set_prices
from yardplanner.engine.anneal.scratch import new_scratch
from yardplanner.engine.core.rng import rng_states
from yardplanner.engine.core.state import NEVER, NONE, Floats, State
from yardplanner.engine.core.timing import retime, sort_by_time
from yardplanner.engine.search import Search

TRIES = 10  # for each move in a round; more in a small shift, to outweigh a round's overhead
LEAST_TRIES = 10_000  # in a round
MOST_TRIES = 100
FOCUS = 0.75  # the share of the tries that goes to the blocks that finish last
NEARLY_LAST = 1.0  # in crane cycles: a block that ends so much sooner counts about a third
SOFTNESS = 3.0  # of the makespan, in temperatures
STIFFNESS = 100.0
LEAST_IMBALANCE_PRICE = 30.0  # in temperatures


class Rounds:
    def __init__(self, search: Search, like: State) -> None:
        self.search = search
        self.cooling = Cooling.suited_to(like)
        self.tries = min(MOST_TRIES, max(TRIES, LEAST_TRIES / max(1, like.yard.open_moves)))
        self._scratches = [new_scratch(like) for _ in range(search.threads)]
        self._has_far_links = bool(like.moves.far.any())

    def run(
        self,
        state: State,
        progress: float,
        *,
        warmth: float = 1.0,
        stiff: bool = True,
        share: float = 1.0,
    ) -> State:
        """Anneal at the heat for this much `progress`, with a `share` of the usual tries.

        Changes `state`, and returns it, or its copy from before if it came to a deadlock.
        """
        before = state.copy() if self._has_far_links else state
        yard, cooling = state.yard, self.cooling
        temperature, hurry = cooling.at(progress, warmth)
        softness = max(1e-9, SOFTNESS * temperature / max(1e-6, yard.makespan_price))
        heat = Heat(temperature, softness, cooling.patience)
        if stiff and progress < 0.5:
            # The range of the stock is flat under single moves: once heat has widened it, no
            # move narrows it again. So it is traded only for gains that last.
            yard = yard._replace(
                imbalance_price=STIFFNESS * yard.imbalance_price,
                change_price=STIFFNESS * yard.change_price,
            )
        elif stiff:  # in a very large yard, one container of imbalance costs next to nothing
            least = min(STIFFNESS * yard.imbalance_price, LEAST_IMBALANCE_PRICE * temperature)
            yard = yard._replace(imbalance_price=max(yard.imbalance_price, least))

        sort_by_time(state)
        ends = block_ends(state)
        criticality = np.exp((ends - ends.max()) / (NEARLY_LAST * cooling.cycle))
        set_prices(state, hurry, criticality)
        focus = 1 - FOCUS + FOCUS * criticality / criticality.mean()
        efforts = share * self.tries * state.blocks.length * focus
        self._anneal_pairs(state._replace(yard=yard), ends, criticality, efforts, heat)
        return before if self._has_far_links and not retime(state) else state

    def _anneal_pairs(
        self, state: State, ends: Floats, criticality: Floats, efforts: Floats, heat: Heat
    ) -> None:
        blocks = self.search.rng.permutation(len(ends)).astype(np.int32)
        count = pairs_in(state)
        edges = [*range(0, 2 * count, 2), len(blocks)]  # an odd block joins the last pair
        rng = rng_states(self.search.rng, count)
        waiting: SimpleQueue[int] = SimpleQueue()
        longest_first = np.argsort(-np.add.reduceat(efforts[blocks], edges[:-1])).tolist()
        for number in [*longest_first, *[NONE] * self.search.threads]:
            waiting.put(number)

        def work(thread: int, *_: int) -> None:
            for number in iter(waiting.get, NONE):
                pair = blocks[edges[number] : edges[number + 1]]
                scratch = self._scratches[thread]
                anneal_blocks(state, scratch, pair, ends, criticality, efforts, heat, rng[number])

        self.search.in_parallel(work, count)


def pairs_in(state: State) -> int:
    """Also the most threads that one anneal can keep busy."""
    return max(1, len(state.blocks) // 2)


def block_ends(state: State) -> Floats:
    moves, lengths = state.moves.view(np.ndarray), state.blocks.length
    last = state.order[np.arange(len(lengths)), lengths - 1]
    return np.where(
        lengths > 0, np.maximum(moves["land_free"][last], moves["sea_free"][last]), -NEVER
    )
