"""The mapping from MARC fields to a `Record`, whichever serialisation they came in."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator

from metacat.formats.marc import coded
from metacat.formats.marc.fields import Field, Marc, first, joined, values
from metacat.formats.marc.subjects import GENRE_TAG, heading
from metacat.model import UNTITLED, Record, Source
from metacat.text.call_numbers import CallNumber, Classification, classify
from metacat.text.headings import trim
from metacat.text.languages import language_code
from metacat.text.memo import remembered

_ROLES = {
    "id": "001", "more codes": "006", "codes": "008", "isbn": "020", "language": "041",
    "call number": "050 055 060 082 086 090 092 099 852 952", "title": "245", "edition": "250",
    "author": "100 110 111 700 710 711 720", "imprint": "260 264", "thesis": "502",
    "other title": "130 222 240 242 246 247 440 490 730 740 830", "contents": "505",
    "summary": "520", "keyword": "653", "container": "773", "link": "856",
    "subject": " ".join(str(tag) for tag in range(600, 700) if tag != 653),
}  # fmt: skip
_ROLE_OF_TAG = {tag: role for role, tags in _ROLES.items() for tag in tags.split()}
_NAME_CODES = {"00": "ab", "10": "ab", "11": "ae", "20": "a"}
_CALL_NUMBERS: dict[str, tuple[str, Classification | None]] = {
    "852": ("hi", None), "952": ("o", None), "099": ("a", None), "090": ("ab", "lc"),
    "092": ("ab", "dewey"), "050": ("ab", "lc"), "055": ("ab", None), "060": ("ab", "local"),
    "082": ("ab", "dewey"), "086": ("a", "sudoc"),
}  # fmt: skip
_CALL_NUMBER_RANK = {tag: rank for rank, tag in enumerate(_CALL_NUMBERS)}
_MEDIUM = re.compile(r"\x1fh(?:[^\x1f]*[^\x1f :;=/.])?")
_INVISIBLE = re.compile("[\x88\x89\x98\x9c\u200e\u200f\u202a-\u202e\ufeff]")
_ISBN = re.compile(r"\d[\d -]{8,15}[\dXx]")

_Roles = defaultdict[str, list[Field]]


def to_record(marc: Marc, source: Source) -> Record:
    found = _by_role(marc.fields)
    place, publisher = _place_and_publisher(tuple(found["imprint"]))
    fixed = _content(found["codes"])
    title, nonfiling = _title(_content(found["title"]))
    other_titles = [*map(_other_title, found["title"][1:] + found["other title"])]
    forms = _forms(marc.leader, fixed, found)
    return Record(
        id=_content(found["id"]).strip(),
        title=title or next(filter(None, other_titles), UNTITLED),
        nonfiling=nonfiling,
        other_titles=_distinct([other for other in other_titles if other != title]),
        authors=_distinct(map(_name, found["author"])),
        year=coded.year(fixed, _imprint_dates(found)),
        material=coded.material(marc.leader, forms),
        forms=forms,
        language=_language(fixed[35:38]) or _language(first(_content(found["language"]), "a")[:3]),
        call_numbers=_call_numbers(found["call number"]),
        isbns=_isbns(found["isbn"]) if "isbn" in found else (),
        headings=tuple(dict.fromkeys(filter(None, map(heading, found["subject"])))),
        keywords=_distinct(map(trim, _all(found["keyword"], "a"))) if "keyword" in found else (),
        summary=_note(found["summary"], "ab") if "summary" in found else "",
        contents=_note(found["contents"], "agrt") if "contents" in found else "",
        edition=" = ".join([_edition(content) for _, content in found["edition"][:2]])
        if "edition" in found
        else "",
        publisher=publisher,
        place=place,
        container=trim(first(_content(found["container"]), "t")) if "container" in found else "",
        links=_distinct(map(str.strip, _all(found["link"], "u"))),
        source=source,
    )


def _by_role(fields: list[Field]) -> _Roles:
    """The fields that a record needs. An 880 follows the fields of the tag that it stands for."""
    found: _Roles = defaultdict(list)
    original_script = []
    for field in fields:
        tag, content = field
        if tag in _ROLE_OF_TAG:
            found[_ROLE_OF_TAG[tag]].append(field if content.isascii() else (tag, _clean(content)))
        elif tag == "880":
            original_script.append(_clean(content))
    for content in original_script:
        tag = first(content, "6")[:3]
        role = _ROLE_OF_TAG.get(tag, "contents" if tag.startswith("5") else "other title")
        if role == "imprint":
            found[role].append(("880", content))
        elif tag >= "100" or not tag:
            found[role].append((tag, content))
    return found


def _clean(content: str) -> str:
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", content))


def _content(fields: list[Field]) -> str:
    return fields[0][1] if fields else ""


def _all(fields: list[Field], codes: str) -> list[str]:
    return [value for _, content in fields for value in values(content, codes)]


def _distinct(texts: Iterable[str]) -> tuple[str, ...]:
    found = tuple(filter(None, texts))
    return found if len(found) < 2 else tuple(dict.fromkeys(found))


def _note(fields: list[Field], codes: str) -> str:
    return " ".join([joined(content, codes) for _, content in fields])


def _isbns(fields: list[Field]) -> tuple[str, ...]:
    return _distinct([isbn[0] for value in _all(fields, "a") if (isbn := _ISBN.search(value))])


def _title(content: str) -> tuple[str, int]:
    """The medium in $h goes, but the punctuation after it belongs to the title."""
    if "\x1fh" in content:
        content = _MEDIUM.sub("", content)
    title = trim(joined(content, "abfgknps"))
    if not "1" <= content[1:2] <= "9":
        return title, 0
    # The indicator counts an accent as a character of its own.
    article = unicodedata.normalize("NFD", title[:9])[: int(content[1])]
    length = len(unicodedata.normalize("NFC", article))
    splits_a_word = title[length - 1 : length + 1].isalpha() and title[:length].isascii()
    return title, 0 if splits_a_word or length >= len(title) else length


@remembered
def _other_title(field: Field) -> str:
    tag, content = field
    return _title(content)[0] if tag == "245" else trim(joined(content, "abnpt"))


@remembered
def _name(field: Field) -> str:
    tag, content = field
    return trim(joined(content, _NAME_CODES[tag[1:]]))


def _edition(content: str) -> str:
    return first(content, "a").rstrip(" /=,")


_language = remembered(language_code)


def _forms(leader: str, fixed: str, found: _Roles) -> tuple[str, ...]:
    forms = coded.coded_forms(leader[6:8], fixed[18:35])
    for _, content in found["more codes"]:
        forms += coded.coded_forms(content[:1] or " ", content[1:18])
    if "thesis" in found:
        forms += ("theses",)
    for field in found["subject"]:
        if field[0] == GENRE_TAG and (genre := heading(field)):
            forms += coded.genre_forms(genre.main)
    return _distinct(forms)


def _imprint(fields: list[Field]) -> list[str]:
    """The statement of publication, ahead of those of manufacture or copyright."""
    if len(fields) > 1:
        fields = sorted(fields, key=lambda f: (f[0] == "880", f[0] == "264" and f[1][1] != "1"))
    return [content for _, content in fields]


def _imprint_dates(found: _Roles) -> Iterator[str]:
    """Read only on demand, since the 008 usually has the year."""
    for content in _imprint(found["imprint"]):
        yield first(content, "c")


@remembered
def _place_and_publisher(fields: tuple[Field, ...]) -> tuple[str, str]:
    if not (imprint := _imprint(list(fields))):
        return "", ""
    statements = [imprint[0], *(other for other in imprint[1:] if _is_original_script(other))]
    places = [_unbracketed(first(statement, "a")) for statement in statements[:2]]
    publishers = [_unbracketed(first(statement, "b")) for statement in statements[:2]]
    return " = ".join(_distinct(places)), " = ".join(_distinct(publishers))


def _is_original_script(content: str) -> bool:
    return first(content, "6").startswith("26")


def _unbracketed(text: str) -> str:
    """Brackets only say that the cataloger supplied the words."""
    text = trim(text.replace("[", "").replace("]", ""))
    return "" if text.lower() in ("s.l.", "s.n.") or text.endswith("not identified") else text


def _call_numbers(fields: list[Field]) -> tuple[CallNumber, ...]:
    """The library's own shelf mark first, then those that other agencies assigned."""
    if len(fields) > 1:
        fields = sorted(fields, key=lambda field: _CALL_NUMBER_RANK[field[0]])
    numbers: dict[str, CallNumber] = {}
    for tag, content in fields:
        codes, scheme = _CALL_NUMBERS[tag]
        if codes == "ab":  # a repeated $a is another class, not more of this number
            text = f"{first(content, 'a')} {first(content, 'b')}".strip()
        else:
            text = joined(content, codes)
        if tag == "086" and content[0] != "0" and ":" not in text:
            scheme = "local"
        if text and text not in numbers:
            numbers[text] = CallNumber(text, scheme) if scheme else classify(text)
    return tuple(numbers.values())
