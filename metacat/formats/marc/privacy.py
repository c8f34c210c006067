"""What a searcher may take away of a MARC record: the description, and nothing of the housekeeping.

Libraries put prices, staff notes and borrowers in whichever local field they like. So every local
field goes, and the copies are written afresh from what a screen would show.
"""

from collections.abc import Iterable

from metacat.formats.marc.fields import SUBFIELD, Field, Marc, data_field, first
from metacat.model import Copy

_LOCAL_SUBJECTS = range(690, 700)
_LINKS = ("856", "857")
# Holdings, acquisition, trade prices, and fields carried over from another format.
_MARC21_PRIVATE = ("037", "049", "365", "366", "886", "887")
_UNIMARC_PRIVATE = ("345", "830", "886")
# Provenance and actions. Their first indicator is 1 when the library has made them public.
_PRIVATE_UNLESS_MARKED = ("361", "541", "542", "561", "583")
# Prices, donors' addresses and nonpublic notes.
_MARC21_PRIVATE_SUBFIELDS = {
    "020": "c", "024": "c", "361": "x", "526": "x", "541": "bh", "583": "x", "856": "x", "857": "x",
}  # fmt: skip
_UNIMARC_PRIVATE_SUBFIELDS = {
    **dict.fromkeys(("010", "011", "013", "015", "016", "017", "071", "072", "073"), "d"),
    "318": "p", "856": "x",
}  # fmt: skip
_CALL_NUMBERS = ("090", "092", "099")


def is_for_copies(tag: str) -> bool:
    """Whether this is a local or holdings field, of which a searcher gets nothing as it stands."""
    if not tag.isdecimal():
        return True
    is_local = "9" in tag[:2] and tag != "490" and int(tag) not in _LOCAL_SUBJECTS
    return is_local or ("841" <= tag < "880" and tag not in _LINKS)


def public(marc: Marc, copies: Iterable[Copy], is_unimarc: bool) -> Marc:
    kept = [shown for field in marc.fields if (shown := _shown(field, is_unimarc))]
    return marc._replace(fields=kept + [copy_field(copy, is_unimarc) for copy in copies])


def copy_field(copy: Copy, is_unimarc: bool = False) -> Field:
    """An 852. A status is left out, because a saved file could not say how old it is."""
    number = copy.call_number
    values = (
        copy.library,
        copy.location,
        number.prefix,
        number.unprefixed.text,
        copy.volume,
        copy.note,
    )
    pairs = zip("abgjmy" if is_unimarc else "bckh3z", values, strict=True)
    return "852", data_field("  ", [(code, value) for code, value in pairs if value])


def _shown(field: Field, is_unimarc: bool) -> Field | None:
    tag, content = field
    meant = first(content, "6")[:3] if tag == "880" and not is_unimarc else tag
    if meant in _CALL_NUMBERS and not is_unimarc:
        pieces = [piece for piece in content.split(SUBFIELD)[1:] if piece[:1] in ("a", "b")]
        return (tag, SUBFIELD.join([content[:2], *pieces])) if pieces else None
    if meant and is_for_copies(meant):
        return None
    if meant in (_UNIMARC_PRIVATE if is_unimarc else _MARC21_PRIVATE):
        return None
    if meant in _PRIVATE_UNLESS_MARKED and not is_unimarc and content[:1] != "1":
        return None
    private = (_UNIMARC_PRIVATE_SUBFIELDS if is_unimarc else _MARC21_PRIVATE_SUBFIELDS).get(meant)
    if not private:
        return field
    indicators, *pieces = content.split(SUBFIELD)
    pieces = [piece for piece in pieces if piece[:1] not in private]
    return (tag, SUBFIELD.join([indicators, *pieces])) if pieces else None
