"""The columns that describe a container: how each is read, and known under a strange header."""

import re
from collections.abc import Callable
from typing import Any

from yardplanner.files.importing.cells import can_read, is_number, key
from yardplanner.files.importing.headers import Field, words_in
from yardplanner.files.importing.parse import hazards, reefers, vocabulary, words
from yardplanner.files.importing.parse.columns import TableColumn
from yardplanner.files.importing.parse.doubts import (
    gives_types,
    is_feet,
    numbers_vessels,
    says_full_or_empty,
)
from yardplanner.files.importing.parse.lookalikes import Lookalike
from yardplanner.files.importing.parse.vocabulary import Trait
from yardplanner.model.cargo import ContainerType

# How a cell is read under each field that describes a container.
READERS: dict[Field, Callable[[str], Any]] = {
    Field.LENGTH: words.sized,
    Field.SIZE_TYPE: words.describe,
    Field.TYPE: words.describe,
    Field.EMPTY: words.is_empty,
    Field.REEFER: reefers.is_cooled,
    Field.POWER: reefers.is_cooled,
    Field.HAZARDOUS: hazards.hazard,
    Field.OUT_OF_GAUGE: words.is_out_of_gauge,
}

_IMDG_DIVISION = re.compile(r"(1\.[1-6][A-S]?|2\.[123]|4\.[123]|[56]\.[12]|[23789])")
# These stand beside the class in a list of dangerous goods, and may hold small numbers too.
_OF_A_SUBSTANCE = re.compile(
    r"pack|\b[pv]g\b|flash|\bfp\b|qty|quant|count|weight|\bwt\b|\bkg\b|page|\bems\b|item|line"
    r"|\bseq|tunnel|amend|\bhin\b|kemler"
)


def _gives_lengths(column: TableColumn) -> bool:
    is_of_cargo = re.search(r"over|oog|cargo", key(column.header))
    return not is_of_cargo and column.is_mostly(words.sized)


def _looks_like_lengths(column: TableColumn) -> bool:
    """A count of days or of tonnes may be 20 or 40 too, but seldom nothing else."""
    is_coded = not column.mostly(is_number)
    are_feet = column.words and all(map(is_feet, column.words))
    return bool(are_feet or (_gives_lengths(column) and (is_coded or len(column.words) <= 8)))


def _names_special_types(column: TableColumn) -> bool:
    special = (ContainerType.REEFER, ContainerType.EMPTY)
    return any(
        len(word) > 2 and vocabulary.TYPES.get(key(word)) in special for word in column.words
    )


def _gives_temperatures(column: TableColumn) -> bool:
    header = words_in(column.header)
    is_named = reefers.OF_TEMPERATURES.search(header) and not re.search(
        "flash|ambient|outs", header
    )
    return bool(is_named) and column.mostly(lambda text: [reefers.degrees(text)])


def _gives_reefers(column: TableColumn) -> bool:
    """Other numbers under `Reefer …` may be those of plugs, or hours, or the ventilation."""
    if reefers.OF_TEMPERATURES.search(words_in(column.header)):
        return _gives_temperatures(column)
    is_plain = re.fullmatch(rf"(is )?({_REEFER})\w*( (flag|ind\w*|y ?n))?", words_in(column.header))
    return bool(is_plain) and column.is_mostly(reefers.is_cooled)


def _gives_power(column: TableColumn) -> bool:
    def is_a_word(text: str) -> bool:
        return can_read(words.is_yes, text) or not can_read(reefers.degrees, text)

    is_other = re.search(r"alarm|fault|damage|monitor|pti|vent|animal|stock", key(column.header))
    is_plain = re.search(_POWER_HEADER, words_in(column.header))
    values = [] if is_other or not (is_plain or reefers.goes_with_reefers(column)) else column.words
    return bool(values) and all(is_a_word(v) and column.knows(v, reefers.is_cooled) for v in values)


def _may_be_of_power(column: TableColumn) -> bool:
    says_off = any(vocabulary.TRAITS.get(key(v)) is Trait.SWITCHED_OFF for v in column.words)
    is_named = re.search(rf"{_POWER_HEADER}|\blive\b", words_in(column.header))
    return says_off or bool(is_named and len(column.words) in (1, 2, 3))


def _gives_oversize(column: TableColumn) -> bool:
    return column.is_mostly(words.is_out_of_gauge)


def _looks_like_oversize(column: TableColumn) -> bool:
    return _OVERSIZE.is_hinted(column) or any(map(words.NAMES_OVERSIZE.search, column.distinct))


def _gives_hazards(column: TableColumn) -> bool:
    header = words_in(column.header)
    if re.search(r"\b(non|not)\b", header) or _OF_A_SUBSTANCE.search(header):
        return False
    return all(column.knows(text, hazards.hazard) for text in column.distinct)


def _looks_like_hazards(column: TableColumn) -> bool:
    values = column.words
    if _HAZARD.is_hinted(column):
        return not numbers_vessels(column)
    are_classes = all(map(_IMDG_DIVISION.fullmatch, values)) and (
        any("." in text for text in values) or "class" in words_in(column.header)
    )
    return bool(values and are_classes) or any(map(hazards.NAMES_A_HAZARD.search, values))


def _has_empties(column: TableColumn) -> bool:
    known = [vocabulary.IS_EMPTY.get(key(word)) for word in column.words]
    return None not in known and True in known and False in known


_CLASS = (Field.LENGTH, Field.SIZE_TYPE)
_HAZARD = Lookalike(
    Field.HAZARDOUS,
    "hazards",
    r"haz|danger|\bdgr?\b|\bimo|imdg|\bun( ?(no|nr|nbr|num\w*|code|dg))?$|\badr\b|gefahr|gevaar"
    r"|peligro|perigo|pericol|\b(undg|unno|onu)\b|\bsub ?(risk|class|label|sidiary)|nebengef"
    r"|危|위험",
    _gives_hazards,
    _looks_like_hazards,
    (),
)
_REEFER = r"reef|\brfr?\b|refrig|k[üu]e?hl|koel|frigo|冷|냉[동장]|リーファー"
_POWER_HEADER = rf"{_REEFER}|power|plug|\bnor\b|cooling|temp\w* control|stroo?m|enchuf|电|電|전원"
_POWER = Lookalike(
    Field.POWER,
    "whether reefers run",
    rf"{_POWER_HEADER}|\blive\b|operati(ng|ve)|running|connect|conectad|branch[eé]|a[ck]ti[vf]",
    _gives_power,
    _may_be_of_power,
    (Field.POWER,),
)
_OVERSIZE = Lookalike(
    Field.OUT_OF_GAUGE,
    "cargo that is out of gauge",
    r"\boog|gauge|over ?(height|high|hgt|width|wide|length|long|size|dim|hang|top|left|right|front"
    r"|back|rear)|^o ?[hwl]( cm)?$|top ?(only|stow)|stackable|(no|not) (over ?)?(stack|stow)"
    r"|gabarit|(ü|ue)ber(h|br|l|ma|gr)|sobredim|extra ?dim|超[高宽寬长長限]",
    _gives_oversize,
    _looks_like_oversize,
    (),
)
OF_CONTAINERS = (
    Lookalike(
        Field.LENGTH,
        "lengths",
        r"size|\bsz|len(gth)?\b|\bl?gth|feet|\bft\b|\bteu\b|\biso|type|gr(o|ö|oe)(ss|ß)e|l(a|ä|ae)nge"
        r"|lengte|taille|longueur|tama[nñ]o|尺|サイズ|규격",
        _gives_lengths,
        _looks_like_lengths,
        _CLASS,
    ),
    _HAZARD,
    Lookalike(
        Field.EMPTY,
        "full and empty",
        r"full|empty|laden|\b[fle] ?[efl]\b|status|state|leer|leeg|vide|vac[ií]o|空|공",
        says_full_or_empty,
        _has_empties,
        (Field.EMPTY,),
    ),
    Lookalike(
        Field.TYPE,
        "types of container",
        r"\btyp|tipo|\biso\b|箱型",
        gives_types,
        _names_special_types,
        (Field.TYPE, Field.SIZE_TYPE),
    ),
    Lookalike(
        Field.REEFER,
        "reefers, or their temperatures",
        rf"{_REEFER}|{reefers.OF_TEMPERATURES.pattern}",
        _gives_reefers,
        _gives_temperatures,
        (Field.REEFER, Field.TYPE, Field.SIZE_TYPE),
    ),
    _POWER,
    _OVERSIZE,
)
