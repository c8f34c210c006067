"""Names from MARC 21's 1XX and 7XX fields, and the titles that follow a name or stand alone."""

import re
from typing import Literal

from metacat.formats.marc.fields import SUBFIELD, Field, first, joined, values
from metacat.formats.roles import known_role, roles_in
from metacat.model import PROVENANCE, Name, RelatedTitle
from metacat.text.headings import trim
from metacat.text.memo import remembered

SERIES_TAGS = ("440", "490", "800", "810", "811", "830")

_TITLE = SUBFIELD + "t"
# Older records end a name with its role, in no subfield of its own.
_CLOSING_ROLE = re.compile(r"(?:, | \()(eds?|comp|tr|trans|illus|editor|joint \w+)\.?\)?\.?$")
_SERIES_STATEMENT = re.compile(r"(.*?)(?: / [^;]*)?(?: ; ([^;]*\d[^;]*))?", re.DOTALL)
_MISSING_COMMA = re.compile(r"(?<=[^\x1f][^,\s]) *(?=\x1f[cd]\s*[^(\s\x1f])")
_ROLE_SUBFIELD = re.compile(r"\x1f[45ej]")
_PAIRING = re.compile(r"\x1f6\d{3}-(?!00)(\d+)")


def names(fields: list[Field]) -> tuple[Name, ...]:
    """Each name once. An 880 gives the original script of the field that it is paired with."""
    if len(fields) == 1:
        return tuple(filter(None, [_name(fields[0])]))
    found: dict[str, Name] = {}
    labels_by_pairing: dict[str, str] = {}
    for field in fields:
        if not (name := _name(field)):
            continue
        label = name.label
        if pairing := _PAIRING.search(field[1]):
            paired = labels_by_pairing.setdefault(field[0] + pairing[1], label)
            if paired != label:
                found[paired] = found[paired]._replace(original=name.text)
                continue
        if (earlier := found.setdefault(label, name)) is not name:
            found[label] = earlier._replace(roles=_both_roles(earlier, name))
    return tuple(found.values())


def names_a_work(field: Field) -> bool:
    """Whether an added entry points to another work, whose creator is no author of this one."""
    return field[0] >= "700" and _TITLE in field[1]


@remembered
def related_title(field: Field) -> RelatedTitle | None:
    tag, content = field
    if tag in ("780", "785"):
        title = trim(first(content, "t") or first(content, "s") or first(content, "a"))
        return RelatedTitle("earlier" if tag == "780" else "later", title) if title else None
    creator = ""
    if tag[1] in "01":
        before, _, after = content.partition(_TITLE)
        name = _name(("1" + tag[1:], before))
        creator, content = name.label if name else "", f"{SUBFIELD}a{after}"
    if not (title := trim(joined(content, "akmnpr"))):
        return None
    if tag in SERIES_TAGS:
        return _series(title, creator, trim(first(content, "v")))
    is_contained = field[1][1:2] == "2" or first(field[1], "i").lower().startswith("contain")
    return RelatedTitle("contains" if is_contained else "other", title, creator)


def _series(statement: str, creator: str, number: str) -> RelatedTitle:
    """As printed it may hold who is responsible, and its number: `Papers / Tide Survey ; 3`."""
    if ("/" in statement or ";" in statement) and (parts := _SERIES_STATEMENT.fullmatch(statement)):
        statement, number = parts[1] or statement, number or parts[2] or ""
    return RelatedTitle("series", statement, creator, number)


@remembered
def _name(field: Field) -> Name | None:
    tag, whole = field
    content = whole.partition(_TITLE)[0]
    kind: Literal["", "person", "forename", "organization", "event"]
    dates, roles = "", _roles(tag, whole)
    if tag.endswith("00"):
        kind = "forename" if content[:1] == "0" else "person"
        text, dates = (
            trim(joined(with_commas(content), "abc")),
            trim(first(content, "d")).strip("()"),
        )
        if closing := _CLOSING_ROLE.search(text):
            text, roles = trim(text[: closing.start()]), roles or roles_in(closing[1])
    elif tag.endswith("11"):
        kind, text = "event", trim(joined(content, "ae"))
    else:
        kind, text = "organization" if tag.endswith("10") else "", trim(joined(content, "ab"))
    return Name(text, kind, dates, roles) if text else None


def with_commas(personal_name: str) -> str:
    """Before its title and its dates, where a record without punctuation leaves them out."""
    indicators, delimiter, rest = personal_name.partition(SUBFIELD)
    return indicators + delimiter + _MISSING_COMMA.sub(",", rest)


def _roles(tag: str, content: str) -> tuple[str, ...]:
    """A code is surer than a term, which may be in any language."""
    if not _ROLE_SUBFIELD.search(content):
        return ()
    roles = [*filter(None, map(known_role, values(content, "4")))]
    for term in values(content, "j" if tag.endswith("11") else "e"):
        roles += [role for role in roles_in(term) if known_role(role) or not roles]
    if not roles and first(content, "5"):  # it is about one library's copy
        return (PROVENANCE,)
    if not roles and first(content, "4"):
        return ("contributor",)
    return tuple(dict.fromkeys(roles))


def _both_roles(one: Name, other: Name) -> tuple[str, ...]:
    if one.roles == other.roles:
        return one.roles
    return tuple(dict.fromkeys((*(one.roles or ["author"]), *other.roles)))
