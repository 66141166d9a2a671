"""One column of a table: its header, and what its values look like."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import TypeVar

from yardplanner.files.importing.cells import BLANKS, word_key
from yardplanner.files.importing.parse.words import Glossary

T = TypeVar("T")

SAMPLE = 200
_MOST_WORDS = 1_000


@dataclass(eq=False)
class TableColumn:
    index: int
    header: str
    rows: list[list[str]]  # below the header
    glossary: Glossary

    def of(self, cells: list[str]) -> str:
        return cells[self.index] if self.index < len(cells) else ""

    def values(self) -> Iterator[str]:
        """The filled cells."""
        index = self.index
        for cells in self.rows:
            if index < len(cells) and cells[index].lower() not in BLANKS:
                yield cells[index]

    @cached_property
    def sample(self) -> list[str]:
        return list(islice(self.values(), SAMPLE))

    @cached_property
    def distinct(self) -> Counter[str]:
        """Every value, with its number of rows."""
        index = self.index
        counts = Counter([cells[index] for cells in self.rows if index < len(cells)])
        for blank in [text for text in counts if len(text) < 7 and text.lower() in BLANKS]:
            del counts[blank]
        return counts

    @cached_property
    def words(self) -> list[str]:
        """Every value, unless there are so many that they are names or numbers, not words."""
        is_varied = len(set(self.sample)) > SAMPLE * 0.9
        return [] if is_varied or len(self.distinct) > _MOST_WORDS else list(self.distinct)

    def mostly(self, test: Callable[[str], object]) -> bool:
        """Whether most of its first values pass a test. One that raises ValueError fails."""
        counts = Counter(self.sample)
        return sum(n for text, n in counts.items() if _passes(test, text)) > len(self.sample) / 2

    def read_word(self, text: str, convert: Callable[[str], T]) -> T:
        return self.glossary.read(self.header, text, convert, self._keys)

    def knows(self, text: str, convert: Callable[[str], object]) -> bool:
        return _passes(lambda word: [self.read_word(word, convert)], text)

    def is_mostly(self, convert: Callable[[str], object]) -> bool:
        """Whether most of its first values are words that this reads."""
        return self.mostly(lambda text: self.knows(text, convert))

    @cached_property
    def _keys(self) -> set[str]:
        return set(map(word_key, self.words))


def _passes(test: Callable[[str], object], text: str) -> bool:
    try:
        return bool(test(text))
    except ValueError:
        return False
