"""A notation of every kind, and the means to give one to a shift."""

from dataclasses import replace

from yardplanner.model.notation import BayNumbers, BlockSpelling, Notation

ODD_EVEN = Notation("{block}-{bay:3}-{row:2}-{tier}", BayNumbers.ODD_EVEN)
NOTATIONS = {
    "words": Notation(),
    "odd-even in words": Notation(bay_numbers=BayNumbers.ODD_EVEN),
    "plain": Notation("{block}-{bay:2}-{row}-{tier}"),
    "odd-even": ODD_EVEN,
    "named by the first half": replace(ODD_EVEN, long_number=1),
    "pairs": Notation("{block}.{bay:2}.{row}.{tier}", BayNumbers.PAIRS),
    "pairs named by the second": Notation(
        "{block} {bay} {row} {tier}", BayNumbers.PAIRS, long_number=2
    ),
    "letters": Notation("{block}/{bay:2}/{row}/{tier}", row_letters="ABC", tier_letters="abcd"),
    "a letter after nine": Notation("{block}-{bay}-{row}-{tier}", row_letters="123456789A"),
    "touching": Notation("{block:1}{bay:2}{row:1}{tier:1}", BayNumbers.ODD_EVEN, "ABC"),
    "row first": Notation("Y-{block}-{row:2}-{bay:3}-{tier}", BayNumbers.ODD_EVEN),
    "with a half": Notation("{block}-{bay:2}-{row}-{tier}-{half}"),
    "a half inside": Notation("{block:1}{bay:2}{half:1}{row:1}{tier:1}"),
    "only to the bay": Notation("{block}-{bay:2}", BayNumbers.ODD_EVEN),
    "a block apart": replace(ODD_EVEN, blocks={"A": BlockSpelling("1A", "ABC")}),
}


def spelt(shift, notation=ODD_EVEN):
    return replace(shift, layout=replace(shift.layout, notation=notation))
