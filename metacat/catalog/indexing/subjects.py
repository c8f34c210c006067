"""One heading's share of a record's analysis. Headings recur, so each is worked out once."""

from typing import NamedTuple, cast

from metacat.catalog.conditions import scheme_code
from metacat.catalog.database import storable
from metacat.catalog.profiles import Role
from metacat.text.headings import KEY_SEPARATOR, Heading, Kind, part_key
from metacat.text.identifiers import authority_key
from metacat.text.memo import remembered
from metacat.text.normalise import words

END_OF_TERM = "\n"

_ROLE = {role: bytes((role,)) for role in Role}


class Subject(NamedTuple):
    """The first four are parts of the `Analysis` fields of the same names."""

    roles: bytes
    words: str
    terms: str
    schemes: bytes
    identity: str
    """Equal for a heading that a record repeats in a second scheme, which says nothing new."""
    roles_if_repeated: bytes


class TermInUse(NamedTuple):
    """A main heading, or one with its subdivisions up to this `part`."""

    key: str
    part: str
    kind: Kind
    scheme: str = ""
    authority: str = ""


@remembered
def subject_of(heading: Heading) -> Subject | None:
    main, subdivisions, scheme, kind, uri, is_major = heading
    key, label, text, word_count = _wording(main)
    if not key:
        return None
    if kind == "form":
        opening, main_role, later_role = Role.FORM_TERM, Role.FORM, Role.FORM
    else:
        opening = Role.MAJOR_TERM if is_major else Role.TERM
        main_role, later_role = Role.MAIN, Role.SUBDIVISION
    roles = _ROLE[opening] + _ROLE[main_role] * word_count
    authority = uri and _one_line(authority_key(uri))
    terms = [f"{key}\t{label}\t{kind}\t{_one_line(scheme)}\t{authority}{END_OF_TERM}"]
    for part, part_kind in subdivisions:
        own_key, label, own_text, word_count = _wording(part)
        if own_key:
            key += KEY_SEPARATOR + own_key
            text += " " + own_text
            roles += _ROLE[Role.SUBDIVIDED_TERM] + _ROLE[later_role] * word_count
            terms.append(f"{key}\t{label}\t{part_kind}{END_OF_TERM}")
    schemes, repeated = scheme_code(scheme) * len(terms), _ROLE[Role.REPEATED_TERM] * len(terms)
    return Subject(roles, text, "".join(terms), schemes, f"{opening} {key} {text}", repeated)


def read_term(line: str) -> TermInUse:
    key, part, kind, *source = line.split("\t")
    return TermInUse(key, part, cast(Kind, kind), *source)


@remembered
def _wording(part: str) -> tuple[str, str, str, int]:
    found = words(part)
    return part_key(part), _one_line(part), " ".join(found), len(found)


def _one_line(text: str) -> str:
    return text if text.isprintable() else " ".join(storable(text).split())
