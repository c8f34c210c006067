"""Where library systems put their copies in a MARC record, and how they mark it as suppressed."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from metacat.formats.marc.fields import Field, first, joined, values
from metacat.model import Copy
from metacat.text.call_numbers import classify
from metacat.text.headings import trim
from metacat.text.memo import remembered


class CopyField(NamedTuple):
    """Which subfields of a field describe a copy. No other is ever shown.

    Of several codes for the library or the location, the first that is filled counts.
    """

    tag: str
    library: str = ""
    location: str = ""
    call_number: str = ""
    prefix: str = ""
    volume: str = ""
    note: str = ""
    status: str = ""
    library_name: str = ""
    location_name: str = ""
    sign: str = ""
    """A pattern that tells this layout from others with the same tag. `$` opens a subfield."""
    status_names: tuple[tuple[str, str], ...] = ()
    status_flags: tuple[tuple[str, str], ...] = ()
    """Subfields that give a status by being neither empty nor 0."""
    hidden_by: str = ""
    """A subfield that is 1 in a copy that the system suppresses."""


class Suppression(NamedTuple):
    tag: str
    subfield: str
    values: tuple[str, ...]
    """In lower case."""


class Layout(NamedTuple):
    """What a library has stated of its export. Where it is silent, the usual layouts count."""

    copies: tuple[CopyField, ...] | None = None
    suppressed: tuple[Suppression, ...] | None = None


USUAL = Layout()

_KOHA_FLAGS = (("0", "withdrawn"), ("1", "lost"), ("q", "on loan"), ("7", "not for loan"))
_KOHA_UNIMARC_FLAGS = (("0", "withdrawn"), ("2", "lost"), ("n", "on loan"), ("o", "not for loan"))
_SIERRA_STATUSES = (
    ("m", "missing"), ("o", "library use only"), ("t", "in transit"), ("!", "on the hold shelf"),
    ("$", "lost"), ("n", "lost"), ("z", "missing"), ("w", "withdrawn"),
    # A copy on loan keeps this code too, so it does not say that the copy is on the shelf.
    ("-", ""),
)  # fmt: skip
_SYMPHONY = CopyField(
    "999", "m", "l", "a", volume="v", status="k", sign=r"(?=.*\$l)(?=.*\$m).*\$[wi]",
    status_names=(("CHECKEDOUT", "on loan"), ("INTRANSIT", "in transit"), ("HOLDS", "on hold")),
)  # fmt: skip
_SIERRA = CopyField(
    "945", "", "l", "ab", volume="c", status="s", sign=r".*\$l", status_names=_SIERRA_STATUSES
)
_STANDARD = CopyField("852", "ba", "c", "hijm", "k", "3", "z")

SYSTEMS: dict[str, tuple[CopyField, ...]] = {
    "Alma availability": (
        CopyField("AVA", "b", "j", "d", "", "v", "", "e", library_name="q", location_name="c"),
    ),
    "Alma items": (CopyField("ITM", "fd", "ge", "i", volume="c"),),
    "Alma holdings": (
        _STANDARD._replace(sign=r".*\$822\d{10}"),
        _STANDARD._replace(tag="HLD"),
    ),
    "FOLIO": (CopyField("952", "c", "d", "eg", "f", "jkl", sign="ff", hidden_by="t"),),
    "Koha": (
        CopyField(
            "952", "ba", "c", "o", "", "h", "z",
            sign=r"(?!ff).*(?:\$[opy9]|\$a([^$]+)\$b\1(?:\$|\Z))",
            status_flags=_KOHA_FLAGS,
        ),
        CopyField(
            "995", "cbda", "e", "k", volume="lv", sign=r"(?=.*\$[bc]).*\$[fk]",
            status_flags=_KOHA_UNIMARC_FLAGS,
        ),
    ),
    "Symphony": (_SYMPHONY, _SYMPHONY._replace(tag="949")),
    "Sierra": (_SIERRA, _SIERRA._replace(tag="949", sign=r"(?=.*\$l).*\$y\.i")),
    "MARC 21": (
        # With no shelving location, $a and $b are the library and the place in it.
        _STANDARD._replace(library="a", location="b", sign=r"(?!.*\$c)(?=.*\$a)"),
        _STANDARD,
    ),
}  # fmt: skip
"""The first that finds copies in a record is taken: the rest may be left from an older system."""

_USUAL_MARKS = (Suppression("942", "n", ("1",)), Suppression("STA", "a", ("suppressed",)))
_NEWER_THAN_SIERRA = ("AVA", "ITM", "HLD", "942", "999")
_SIERRA_NUMBER = re.compile(r"\x1f[ay]\.(b\d{6,8})[\dx]\b")
_ALMA_NUMBER = re.compile(r"99\d{7,}")

LOCAL_TAGS = {field.tag for fields in SYSTEMS.values() for field in fields} | {
    "866", "907", "942", "998", "STA",
}  # fmt: skip
"""All that the usual layouts read."""


def copies(fields: Sequence[Field], layout: Layout) -> tuple[Copy, ...]:
    tags = {tag for tag, _ in fields}
    for system in _systems_using(frozenset(tags)) if layout.copies is None else [layout.copies]:
        stated = [(text, how) for tag, text in fields if (how := _how(tag, text, system))]
        shown = [_copy(content, how) for content, how in stated if not _is_hidden(content, how)]
        if any(shown) or len(shown) < len(stated):
            return tuple(filter(None, shown))
    return ()


@remembered
def _systems_using(tags: frozenset[str]) -> list[tuple[CopyField, ...]]:
    return [system for system in SYSTEMS.values() if any(how.tag in tags for how in system)]


def copies_of_holdings(fields: Sequence[Field], layout: Layout) -> tuple[Copy, ...]:
    """Those of a separate holdings record, whose 866 says which volumes are there."""
    if is_suppressed(fields, layout):
        return ()
    volumes = "; ".join(
        filter(None, (first(content, "a") for tag, content in fields if tag == "866"))
    )
    found = copies(fields, layout) or copies(fields, USUAL)
    return tuple(copy._replace(volume=copy.volume or volumes) for copy in found)


def is_suppressed(fields: Sequence[Field], layout: Layout, control_number: str = "") -> bool:
    if layout.suppressed is not None:
        return _has_mark(fields, layout.suppressed)
    return (
        _has_mark(fields, _USUAL_MARKS)
        or any(map(_is_suppressed_in_folio, fields))
        or (not _ALMA_NUMBER.fullmatch(control_number) and _is_suppressed_in_sierra(fields))
    )


def system_number(fields: Sequence[Field]) -> str:
    """The number that Koha, FOLIO or Sierra gives a record, whatever its 001."""
    for tag, content in fields:
        if tag == "999" and content[:2] == "ff" and (number := first(content, "i")):
            return number
        if tag == "999" and not values(content, "aiw") and (number := first(content, "c")):
            return number
    found = (_SIERRA_NUMBER.search(content) for tag, content in fields if tag == "907")
    return next((match[1] for match in found if match), "")


def _how(tag: str, content: str, layouts: Iterable[CopyField]) -> CopyField | None:
    spelled = content.replace("$", "").replace("\x1f", "$")
    for how in layouts:
        if how.tag == tag and re.match(how.sign, spelled, re.DOTALL):
            return how
    return None


def _is_hidden(content: str, how: CopyField) -> bool:
    return bool(how.hidden_by) and first(content, how.hidden_by) == "1"


def _copy(content: str, how: CopyField) -> Copy | None:
    def one_of(codes: str) -> str:
        return next(filter(None, (" ".join(first(content, code).split()) for code in codes)), "")

    def all_of(codes: str) -> str:
        return codes and joined(content, codes)

    library, location = one_of(how.library), one_of(how.location)
    number = classify(all_of(how.call_number), all_of(how.prefix))
    if not (library or location or number.text):
        return None
    return Copy(
        library=one_of(how.library_name) or library,
        location=one_of(how.location_name) or location,
        call_number=number,
        volume=trim(all_of(how.volume)),
        note=all_of(how.note),
        status=_status(content, how, one_of(how.status)),
        library_code=library,
        location_code=location,
    )


def _status(content: str, how: CopyField, code: str) -> str:
    flags = [(first(content, subfield), status) for subfield, status in how.status_flags]
    if any(value for value, _ in flags):
        return next((status for value, status in flags if value not in ("", "0")), "available")
    return dict(how.status_names).get(code, code)


def _has_mark(fields: Sequence[Field], marks: Iterable[Suppression]) -> bool:
    return any(
        tag == mark.tag and first(content, mark.subfield).lower() in mark.values
        for mark in marks
        for tag, content in fields
    )


def _is_suppressed_in_folio(field: Field) -> bool:
    tag, content = field
    return tag == "999" and content[:2] == "ff" and first(content, "t") == "1"


def _is_suppressed_in_sierra(fields: Sequence[Field]) -> bool:
    """Its display code is `n`. That is in $f or in $e, as the library has set it up."""
    if any(tag in _NEWER_THAN_SIERRA for tag, _ in fields) or not system_number(fields):
        return False
    codes = (content for tag, content in fields if tag == "998")
    return any(first(text, "f" if len(first(text, "f")) == 1 else "e") == "n" for text in codes)
