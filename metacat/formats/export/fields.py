"""What several formats need from a record: clean text, its type, and names by role."""

import re
from typing import NamedTuple

from metacat.model import HOST_EDITOR, Material, Name, Record
from metacat.text.identifiers import isbn_key
from metacat.text.normalise import fold

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufffe\uffff]")
_DATES = re.compile(r",\s*(?:[a-z]+\.? )?-?\d{3,4}.*$")
_FULLER_FORM = re.compile(r"(?<=\w\.) \([^()\d]*\)")
_SURNAME = re.compile(r"^[^\W\d]+, ")
_BODY = re.compile(
    r"[(&\d]|\w{4}\. \w|\b(?:and|for|of|on|the|Inc|Ltd|LLC|Co|Corp|Dept)\b"
    r"|\b(?:Universit|Institut|Associat|Societ|Commi[st]|Corporat|Laborator|Librar|Foundation"
    r"|Organi[sz]|Department|Agency|Bureau|Council|College|Company|Museum|Office|Service|Survey"
    r"|Cent(?:er|re)\b|Group|Ministry|Nations|Union|United|World )"
)


_CSL_TYPES: dict[Material, str] = {
    "book": "book", "journal": "periodical", "article": "article-journal", "proceedings": "book",
    "thesis": "thesis", "map": "map", "score": "musical_score", "audio": "song",
    "video": "motion_picture", "image": "graphic", "software": "software", "website": "webpage",
    "manuscript": "manuscript", "other": "document",
}  # fmt: skip
_CITED_AS = {
    **dict.fromkeys(("author", "creator"), "author"),
    **dict.fromkeys(("editor", "compiler", HOST_EDITOR), "editor"),
    "translator": "translator",
}
# One of these counts as the author if it comes first: a film's composer does not, a score's does.
_MAKERS = ("composer", "artist", "photographer", "cartographer", "interviewee", "director")
_STAND_INS = {"issuing body", "sponsor", "performer", "singer", "musician", "illustrator"}
# How a title page gives the roles that older records do not code.
_STATED_ROLES = {
    "editor": r"\bedit(?:ed|ors?)\b|\beds?\b|\bcompil|\bhrsg\b|herausg|sous la dir",
    "translator": r"\btransl|\bubers|\btradu",
    "contributor": r"\billus|\bforeword|\bpreface|\bintrod",
}
_UNEXPLAINED = "unexplained"
_QUALIFIER = re.compile(r",? \([^()]*\)")


class NameParts(NamedTuple):
    """An organisation, or a person with a single name, has only `family`."""

    family: str
    given: str = ""
    suffix: str = ""
    is_body: bool = False

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.family, self.given, self.suffix)))


class Credits(NamedTuple):
    """Those who are cited. Illustrators, printers, former owners and the like are not."""

    author: list[NameParts]
    editor: list[NameParts]
    translator: list[NameParts]


def clean(text: str) -> str:
    """One line, with nothing that a terminal or a parser would act on."""
    return " ".join((text if text.isprintable() else _CONTROLS.sub(" ", text)).split())


def citation_type(record: Record) -> str:
    """As CSL names it."""
    return record.citation_type or _CSL_TYPES[record.material]


def credits_of(record: Record) -> Credits:
    roles = [(role, name) for name in record.names for role in _roles(name, record)]
    leading = next((role for role, _ in roles if role in ("author", "creator", *_MAKERS)), "")
    cited_as = _CITED_AS | ({leading: "author"} if leading else {})
    by_role = {
        cited: [name for role, name in roles if cited_as.get(role) == cited]
        for cited in Credits._fields
    }
    if not (by_role["author"] or by_role["editor"]):
        unexplained = [name for role, name in roles if role == _UNEXPLAINED]
        by_role["author"] = [name for role, name in roles if role in _STAND_INS] or unexplained[:1]
    # Catalogers invert every surname, so a name of theirs with no comma has none.
    may_be_direct = not record.source.is_marc
    parts = (
        [_parts(name, may_be_direct) for name in names if clean(name.text)]
        for names in by_role.values()
    )
    return Credits(*(list(dict.fromkeys(own)) for own in parts))


def is_organisation(name: Name) -> bool:
    """Judged by its words, unless its source says."""
    if name.kind:
        return name.kind in ("organization", "event")
    text = _FULLER_FORM.sub("", _DATES.sub("", name.text))
    # A surname may be any word: Service, Robert W.
    return bool(_BODY.search(_SURNAME.sub("", text)))


def subjects(record: Record) -> list[str]:
    return list(dict.fromkeys(clean(heading.label) for heading in record.headings))


def keywords(record: Record) -> list[str]:
    """Headings and keywords, in the order that they have when they are read back."""
    terms = dict.fromkeys([*subjects(record), *map(clean, record.keywords)])
    return sorted(filter(None, terms), key=lambda term: "--" not in term)


def isbns(record: Record) -> str:
    """Catalogers also put other bar codes in their place."""
    return " ".join(filter(isbn_key, record.isbns)) or record.identifier("host isbn")


def addresses(record: Record) -> list[str]:
    """Those of the work itself, apart from its DOI's."""
    doi = record.identifier("doi")
    return [link for link in record.online_links if not (doi and "doi.org/" in link)]


def places(record: Record) -> list[str]:
    """Where its copies stand: `Main, Map room, Folio G1021 .D8`."""
    each = ((copy.library, copy.location, copy.call_number.text) for copy in record.copies)
    lines = (clean(", ".join(filter(None, parts))) for parts in each if any(parts[:2]))
    return list(dict.fromkeys(lines))


def where_in_host(record: Record) -> str:
    labelled = (("vol.", record.volume), ("no.", record.issue), ("p.", record.pages))
    return ", ".join(f"{label} {value}" for label, value in labelled if value)


def _roles(name: Name, record: Record) -> tuple[str, ...]:
    """Catalogers add bodies for many reasons: as sponsor, as the author's employer, as vendor."""
    if name.roles:
        return name.roles
    if not (record.source.is_marc and name.kind in ("organization", "event")):
        return (_stated_role(name, record.responsibility),)
    main = record.names[0]
    is_credited = fold(_QUALIFIER.sub("", name.text)) in fold(record.responsibility)
    if name.kind == "organization" and is_organisation(main) and (name is main or is_credited):
        return ("author",)
    return (_UNEXPLAINED,)


def _stated_role(name: Name, responsibility: str) -> str:
    if name.kind == "person":
        surname = re.escape(fold(name.text.partition(",")[0]))
        for statement in re.split("[;=]", fold(responsibility)):
            if named := re.search(rf"\b{surname}\b", statement):
                return _role_in(statement[: named.start()], statement[named.end() :])
    return "author"


def _role_in(before: str, after: str) -> str:
    """`edited by Ann Rook`, or `Ann Rook, editor`. But Lind wrote `Bo Lind, edited by ...`."""
    if re.search(r"\b(?:written|authored)\b", before):
        return "author"
    text = before if re.search(r"\bby\b", after) else f"{before} {after}"
    return next((role for role, words in _STATED_ROLES.items() if re.search(words, text)), "author")


def _parts(name: Name, may_be_direct: bool) -> NameParts:
    text = clean(name.text)
    if is_organisation(name):
        return NameParts(text, is_body=True)
    text = _QUALIFIER.sub("", _DATES.sub("", text)) or text
    if "," in text.strip(", ") and name.kind != "forename":
        family, given, *suffix = (part.strip() for part in text.strip(", ").split(",", 2))
        return NameParts(family, given, "".join(suffix))
    words = text.split()
    if name.kind or not may_be_direct or not 2 <= len(words) <= 4 or words[-1].endswith("."):
        return NameParts(text)
    particles = (at for at, word in enumerate(words) if at and word.islower())
    surname = next(particles, len(words) - 1)
    return NameParts(" ".join(words[surname:]), " ".join(words[:surname]))
