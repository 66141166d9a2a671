"""Which letters a stock list has for its rows and tiers, judged from all of them together."""

from collections.abc import Collection, Mapping
from string import ascii_uppercase

from yardplanner.model.notation import continued

_DIGITS = "123456789"
_MISTAKEN_FOR_DIGITS = "IO"
_MOST_LETTERS_AFTER_NINE = "C"  # cranes span twelve rows or so


def row_letters(by_block: Mapping[str, Collection[str]], kept: str) -> tuple[str, dict[str, str]]:
    """Those of most blocks, and of the blocks that differ. `kept` are the yard's until now.

    A letter is the first row in a block of letters, and the tenth in one that counts 1 to 9, A.
    """
    letters = {block: _letters_in(labels) for block, labels in by_block.items()}
    numbers = {block: _numbers_in(labels) for block, labels in by_block.items()}
    every_letter, every_number = set().union(*letters.values()), set().union(*numbers.values())
    beside_numbers = set().union(*(letters[block] for block in by_block if numbers[block]))
    highest = max((letter.upper() for letter in every_letter), default="")
    runs_out_of_digits = max(every_number, default=0) == 9 and highest <= _MOST_LETTERS_AFTER_NINE
    if kept.startswith(_DIGITS) and (every_letter or max(every_number, default=0) <= 9):
        usual, reach = kept, "Z"
    elif beside_numbers or (every_letter and runs_out_of_digits):
        usual = _DIGITS + _alphabet(beside_numbers or every_letter, "")
        reach = max(_MOST_LETTERS_AFTER_NINE, *(letter.upper() for letter in beside_numbers), "")
    elif not every_letter:
        return ("" if every_number else kept), {}
    else:
        usual = _alphabet(every_letter, kept)
        return usual, {block: "" for block in by_block if numbers[block]}
    return usual, {
        block: _alphabet(its, "")
        for block, its in letters.items()
        if not numbers[block] and any(letter.upper() > reach for letter in its)
    }


def tier_letters(labels: Collection[str], kept: str) -> str:
    letters, numbers = _letters_in(labels), _numbers_in(labels)
    if letters and 9 in numbers:
        return _DIGITS + _alphabet(letters, "")
    if len(letters) > len(numbers):
        return _alphabet(letters, kept)
    return "" if numbers and not kept.startswith(_DIGITS) else kept


def follow_nine(letters: str) -> bool:
    return letters.startswith(_DIGITS)


def _letters_in(labels: Collection[str]) -> set[str]:
    bare = (label.lstrip("0") for label in labels)
    return {label for label in bare if len(label) == 1 and label.upper() in ascii_uppercase}


def _numbers_in(labels: Collection[str]) -> set[int]:
    return {int(label) for label in labels if label.isdecimal() and len(label) < 7} - {0}


def _alphabet(seen: set[str], kept: str) -> str:
    """From A to the last one in use. Many terminals have no I or O, which look like digits."""
    used = {letter.upper() for letter in seen}
    if kept and used <= set(continued(kept).upper()):
        return kept
    letters = "".join(
        letter
        for before, letter in zip(f" {ascii_uppercase}", ascii_uppercase, strict=False)
        if letter <= max(used)
        and not (letter in _MISTAKEN_FOR_DIGITS and letter not in used and before in used)
    )
    return letters.lower() if all(map(str.islower, seen)) else letters
