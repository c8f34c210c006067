"""The ways in to a heading, as both the index and the look-ups spell them."""

import re
from collections.abc import Iterable
from typing import Literal

from metacat.catalog.storage.database import digest
from metacat.text.headings import direct_order, split_label, unqualified
from metacat.text.normalise import key

Way = Literal["filed", "direct", "unqualified"]
EntryKind = Literal["official", "alternative", "hidden", "translation"]

_LEFT_OUT_OF_INITIALS = frozenset(("and", "de", "for", "in", "of", "on", "the", "to"))
_LIFE_DATES = re.compile(r", (?:[a-z.]+ )?\d{3,4}\??(?: B\.C\.)?-[^,]*$")
_SHORT_NAME = re.compile(r"([^,]+), ([^\W\d]{2,})(?!.*\. \w{2})")
"""A surname and the first forename, unless a title follows the name."""
_INITIALS_LENGTHS = range(2, 7)


def forms(label: str, is_person: bool = False) -> dict[str, Way]:
    """Each normalised form in which a searcher might type the label."""
    main, *subdivisions = split_label(label) or [""]
    bare = _LIFE_DATES.sub("", unqualified(main))
    spellings: tuple[tuple[str, Way], ...] = (
        (main, "filed"),
        (direct_order(main), "direct"),
        (bare, "unqualified"),
        (direct_order(bare), "unqualified"),
    )
    found: dict[str, Way] = {}
    for text, way in spellings if bare != main or "," in main else spellings[:1]:
        found.setdefault(key(" ".join((text, *subdivisions))), way)
    if is_person and not subdivisions and (short := _SHORT_NAME.match(bare)):
        for text in (f"{short[1]} {short[2]}", f"{short[2]} {short[1]}"):
            found.setdefault(key(text), "unqualified")
    found.pop("", None)
    return found


def families_key(families: Iterable[int]) -> int:
    return digest(" ".join(map(str, families)).encode())


def initials_token(letters: str) -> str:
    return f"_i_{letters}"


def initials(main: str) -> str | None:
    """EPA for 'United States. Environmental Protection Agency': the last unit of a name counts."""
    unit = direct_order(unqualified(main)).rpartition(". ")[2]
    letters = "".join(word[0] for word in key(unit).split() if word not in _LEFT_OUT_OF_INITIALS)
    return letters if len(letters) in _INITIALS_LENGTHS and letters.isalpha() else None
