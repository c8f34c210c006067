"""What a screen says of one record."""

from collections import Counter
from collections.abc import Iterable

from metacat.blackboard.standard_numbers import NUMBER_NAMES
from metacat.model import HOST_EDITOR, PROVENANCE, Copy, Name, Record, RelatedTitle
from metacat.text import places
from metacat.text.languages import language_name
from metacat.text.normalise import words

RELATIONS = {
    "series": "Series",
    "contains": "Contains",
    "earlier": "Continues",
    "later": "Continued by",
    "other": "Related works",
}
_MOST_COPIES = 40


def facts_of(record: Record) -> tuple[tuple[str, str], ...]:
    """Who made it and where it stands come first. A value may have several lines."""
    others = (n for n in record.names if not n.is_responsible and HOST_EDITOR not in n.roles)
    on_copies = {copy.call_number.text for copy in record.copies}
    numbers = (number.text for number in record.call_numbers if number.text not in on_copies)
    facts = [
        ("By", "; ".join(_name(name) for name in record.names if name.is_responsible)),
        ("Credits", record.responsibility if _says_more_than_the_names(record) else ""),
        ("In", host_line(record)),
        ("Edition", record.edition),
        ("Published", _joined(", ", record.place, record.publisher, record.dates)),
        ("Copies", _copy_lines(record.copies)),
        ("Classed as" if any(on_copies) else "Call number", "; ".join(numbers)),
        ("Online", "\n".join(record.online_links)),
        ("Library's page", record.system_url),
        ("Also titled", "; ".join(record.other_titles)),
        *((label, _titles(record.titles_related_as(kind))) for kind, label in RELATIONS.items()),
        ("Type", ", ".join(dict.fromkeys((record.material, *record.forms)))),
        ("Language", ", ".join(map(language_name, record.languages))),
        ("Summary", record.summary),
        ("Contents", record.contents),
        ("Keywords", "; ".join(record.keywords)),
        ("Other names", "; ".join(map(_name, others))),
        ("See also", "\n".join(record.related_links)),
        *_standard_numbers(record),
        ("Record id", record.id),
    ]
    return tuple((label, value) for label, value in facts if value)


def copy_line(copy: Copy) -> str:
    status = f"{copy.status} as of {copy.as_of.isoformat()}" if copy.status and copy.as_of else ""
    place = (copy.library, copy.location, copy.call_number.text)
    return _joined(" · ", *place, copy.volume, copy.note, status)


def whereabouts(record: Record) -> str:
    """For a line in a list."""
    return places.whereabouts((copy.library, copy.location) for copy in record.copies)


def host_line(record: Record) -> str:
    editors = "; ".join(name.text for name in record.names if HOST_EDITOR in name.roles)
    return record.container and _joined(
        ", ",
        record.container,
        editors and f"edited by {editors}",
        record.volume and f"vol. {record.volume}",
        record.issue and f"no. {record.issue}",
        record.pages and f"p. {record.pages}",
    )


def _name(name: Name) -> str:
    roles = [role for role in name.roles if role != PROVENANCE]
    shown = _joined(" = ", name.label, name.original)
    return shown if roles in ([], ["author"]) else f"{shown} ({', '.join(roles)})"


def _says_more_than_the_names(record: Record) -> bool:
    named = {word for name in record.names for word in words(f"{name.text} {name.original}")}
    return not named.issuperset(set(words(record.responsibility)) - {"by", "and"})


def _copy_lines(copies: Iterable[Copy]) -> str:
    """Copies that differ in nothing shown take one line."""
    counts = Counter(map(copy_line, copies))
    lines = [f"{line} · {count} copies" if count > 1 else line for line, count in counts.items()]
    if (more := len(lines) - _MOST_COPIES) > 1:
        lines[_MOST_COPIES:] = [f"and {more:,} more"]
    return "\n".join(lines)


def _titles(titles: Iterable[RelatedTitle]) -> str:
    return "\n".join(_joined(" ; ", _joined(" / ", t.title, t.creator), t.number) for t in titles)


def _standard_numbers(record: Record) -> Iterable[tuple[str, str]]:
    """Not the ISBNs of its other formats, which would order the wrong thing."""
    for kind, label in NUMBER_NAMES.items():
        yield label, "; ".join(record.isbns) if kind == "isbn" else record.identifier(kind)


def _joined(separator: str, *parts: str) -> str:
    return separator.join(filter(None, parts))
