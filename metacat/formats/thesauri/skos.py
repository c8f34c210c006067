"""Makes a concept of all that a file says about one resource."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from metacat.formats.items import Problem, ReadOptions
from metacat.formats.thesauri import schemes
from metacat.formats.thesauri.rdf_terms import KINDS, LINKS
from metacat.formats.thesauri.statements import BLANK, Description, Value
from metacat.formats.thesauri.text import tidy, tidy_label
from metacat.model import Concept, Label, Link
from metacat.text.languages import language_code

_LC_PLACE_AS_SUBDIVISION = re.compile(r"https?://id\.loc\.gov/.*-781")


def concept(subject: str, said: Description, options: ReadOptions) -> Concept | Problem | None:
    """None for a resource that is no concept: a scheme, a label, a change note."""
    types = {value.text for value in said.get("type", ())}
    blank = subject.startswith(BLANK)
    if "container" in types or ("concept" not in types and (blank or _is_mention(types, said))):
        return None
    if _LC_PLACE_AS_SUBDIVISION.fullmatch(subject):
        return None  # it only repeats a heading of the same file in another form
    if "subdivision" in types:
        return Problem(subject, "a subdivision, which is no heading by itself", skipped=True)
    if _is_withdrawn_by_lc(subject, said):
        types.add("withdrawn")
        said = {**said, "replaced_by": said["see_also"]}
    flagged = any(value.text.lower() in ("true", "1") for value in said.get("deprecated", ()))
    deprecated = flagged or "withdrawn" in types or "replaced_by" in said
    names = _labels(said, "preferred")
    if not names and (deprecated or "concept" in types):
        names = _labels(said, "name") or _labels(said, "wording")
    official = min(names, key=lambda name: _distance(name, options.language), default=None)
    labels = tuple(_other_labels(said, names, official))
    links = tuple(_links(said))
    if not official and (blank or not (links or labels)):
        return None
    uri = "" if blank else subject
    stated_scheme = min((value.text for value in said.get("scheme", ())), default="")
    return Concept(
        uri=uri,
        label=official.text if official else "",
        scheme=options.scheme or schemes.name_for(uri, stated_scheme),
        kind=next((kind for kind in KINDS if kind in types), "topic"),
        labels=labels,
        links=links,
        note=_note(said, options.language),
        deprecated=deprecated,
    )


def _is_mention(types: set[str], said: Description) -> bool:
    """MADS repeats the bare label of every part and neighbour of a heading."""
    return "authority" in types and said.keys() <= {"type", "preferred"}


def _is_withdrawn_by_lc(subject: str, said: Description) -> bool:
    """In LC's SKOS a cancelled heading is a bare label that points to its successors."""
    bare = "wording" in said and "preferred" not in said
    return bare and "see_also" in said and "//id.loc.gov/" in subject


def _labels(said: Description, role: str) -> list[Value]:
    """Sorted, so that the order of a file's triples changes nothing."""
    if role not in said:
        return []
    labels = {Value(tidy_label(text), tag) for text, tag in said[role] if tag is not None}
    return sorted(label for label in labels if label.text)


def _distance(value: Value, wanted: str) -> tuple[int, str]:
    """The wanted language first, then its regional forms, no language, English, any other."""
    tag, wanted = value.language or "", wanted.lower()
    code = _code(tag)
    same = code == _code(wanted) and bool(code)
    return (tag == wanted, same, not tag, code == "eng", True).index(True), tag


@lru_cache(maxsize=1024)
def _code(tag: str) -> str:
    return language_code(tag) or tag.partition("-")[0]


def _other_labels(said: Description, names: list[Value], official: Value | None) -> Iterator[Label]:
    seen = {official.text} if official else set()
    candidates = (
        *(
            Label(
                text,
                "alternative" if official and tag == official.language else "translation",
                tag or "",
            )
            for text, tag in names
        ),
        *(Label(text, "alternative", tag or "") for text, tag in _labels(said, "alternative")),
        *(Label(text, "hidden", tag or "") for text, tag in _labels(said, "hidden")),
    )
    for label in candidates:
        if label.text not in seen:
            seen.add(label.text)
            yield label


def _links(said: Description) -> Iterable[Link]:
    links = set()
    for relation in LINKS:
        for text, language in said.get(relation, ()):
            if language is not None and "://" not in text:
                links.add(Link(relation, label=tidy_label(text)))
            elif not text.startswith(BLANK):
                links.add(Link(relation, text.strip()))
    return sorted(link for link in links if link.uri or link.label)


def _note(said: Description, language: str) -> str:
    for role in ("scope", "definition", "note"):
        if notes := [value for value in said.get(role, ()) if value.language is not None]:
            best = min(notes, key=lambda note: _distance(note, language)).language
            return " ".join(sorted({tidy(text) for text, tag in notes if tag == best}))
    return ""
