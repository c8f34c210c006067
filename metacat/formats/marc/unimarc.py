"""UNIMARC records, rewritten as MARC 21 fields so that one mapping serves both."""

import re
from collections.abc import Callable, Iterator

from metacat.formats.marc.fields import SUBFIELD, Field, Marc, data_field, first, subfields, values

_Pairs = list[tuple[str, str]]

_TYPES = {"b": "t", "l": "m", "m": "o", " ": "a"}
_DATE_TYPES = {"a": "c", "b": "d", "c": "u", "e": "r"}
_YOUNG_AUDIENCES = "abcde"
_CONTENTS = {
    "b": "c", "c": "i", "d": "a", "e": "d", "f": "e", "g": "r", "i": "s", "k": "j", "l": "u",
    "m": "m", "v": "m", "n": "l", "p": "t", "s": "z", "t": "6",
}  # fmt: skip
_LITERARY_FORMS = {"a": "1", "b": "d", "c": "e", "d": "h", "e": "i", "f": "j", "g": "p", "h": "s"}
_SERIAL_TYPES = {"a": "p", "c": "n", "f": "d", "g": "w", "h": "h"}

# The MARC 21 tag and indicators, and the subfields that carry over, as pairs of codes.
_PLAIN = {
    "010": ("020", "  ", "aa zz"), "011": ("022", "  ", "aa fl yz zy"), "017": ("024", "7 ", "aa"),
    "035": ("035", "  ", "aa zz"), "101": ("041", "  ", "aa"), "205": ("250", "  ", "aa"),
    "210": ("260", "  ", "aa cb dc"), "225": ("490", "0 ", "aa in vv"),
    "410": ("830", " 0", "ta vv"), "327": ("505", "0 ", "aa"), "328": ("502", "  ", "aa bb ec"),
    "330": ("520", "  ", "aa"), "454": ("240", "10", "ta"), "464": ("740", "02", "ta"),
    "423": ("740", "02", "ta"), "500": ("240", "10", "aa hn ip"), "610": ("653", "  ", "aa"),
    "675": ("080", "  ", "aa"), "676": ("082", "  ", "aa"), "680": ("050", "  ", "aa bb"),
    "852": ("852", "  ", "aa bb jj gk yz"), "856": ("856", "4 ", "uu zz 2y"),
    "955": ("942", "  ", "nn"),  # where Koha marks a record as suppressed
    **{str(tag): ("246", "3 ", "aa eb") for tag in (*range(510, 519), 530, 531, 532, 540, 541)},
    **{str(tag): ("780", "00", "tt aa") for tag in range(430, 438)},
    **{str(tag): ("785", "00", "tt aa") for tag in range(440, 449)},
}  # fmt: skip
_SUBJECTS = {
    "600": "600", "601": "610", "602": "600", "604": "600", "605": "630", "606": "650",
    "607": "651", "608": "655", "615": "650", "616": "650",
}  # fmt: skip
# Place and period have each other's codes.
_SUBDIVISIONS = {"x": "x", "y": "z", "z": "y", "j": "v"}
_SCHEMES = {"rameau": "ram", "lc": "lcsh"}
_BEFORE_PART_OF_TITLE = {"a": " ; ", "c": ". ", "d": " = ", "e": " : ", "h": ". ", "i": ". "}
_EMBEDDED = {
    ("200", "a"): "t",
    ("200", "v"): "v",
    ("530", "a"): "t",
    ("011", "a"): "x",
    ("010", "a"): "y",
}


def is_unimarc(fields: list[Field]) -> bool:
    """It has no 245, and either the 200 that takes its place or UNIMARC's coded 100."""
    found = dict(fields)
    if "245" in found:
        return False
    return "200" in found or bool(re.match(r"[\d ]{8}[a-z|][\d ]{4}.{9}", _coded(found, "100")))


def as_marc21(marc: Marc) -> Marc:
    """Local fields, which hold the copies, stay as they are."""
    found = dict(reversed(marc.fields))
    kind, level = marc.leader[6], marc.leader[7]
    is_serial = level == "s" or (kind, level) == ("s", " ")
    kind = "a" if kind == "s" else _TYPES.get(kind, kind)
    is_part = level == "a"
    leader = f"{marc.leader[:6]}{kind}{'s' if is_serial else level}{marc.leader[8:]}"
    fields = [("008", _fixed_field(found, kind, is_serial))]
    for tag, content in marc.fields:
        if tag == "001" or tag >= "900":
            fields.append((tag, content))
        if "400" <= tag < "500":
            content = _without_embedding(content)
        fields += _converted(tag, content)
    if host := _host(found, is_part):
        fields.append(host)
    # The first name is the one chiefly responsible, whatever the order of the fields.
    return Marc(leader, sorted(fields, key=lambda field: field[0] != "100"), marc.repairs)


def _converted(tag: str, content: str) -> Iterator[Field]:
    if tag in _PLAIN:
        new_tag, indicators, codes = _PLAIN[tag]
        if pairs := _recoded(content, codes):
            yield new_tag, data_field(indicators, pairs)
    elif tag == "214":  # its second indicator: publication, production, distribution and so on
        function = {"0": "1", " ": "1", "1": "0"}.get(content[1], content[1])
        yield "264", data_field(f" {function}", _recoded(content, "aa cb dc"))
    elif tag == "200":
        yield _title(content)
    elif tag in _SUBJECTS:
        yield _subject(tag, content)
    elif tag[:2] in ("70", "71", "72") and tag[2] in "012":
        yield _name(tag, content)


def _recoded(content: str, codes: str) -> _Pairs:
    new_codes = {pair[0]: pair[1] for pair in codes.split()}
    return [(new_codes[code], text) for code, text in subfields(content) if code in new_codes]


def _coded(found: dict[str, str], tag: str) -> str:
    """Blanks count here, so it is not stripped."""
    return next(iter(values(found.get(tag, ""), "a")), "")


def _fixed_field(found: dict[str, str], kind: str, is_serial: bool) -> str:
    general, text = _coded(found, "100").ljust(20), _coded(found, "105").ljust(13)
    codes = [" "] * 17
    if is_serial:
        codes[3] = _SERIAL_TYPES.get(_coded(found, "110")[:1], " ")
    elif any(code in _YOUNG_AUDIENCES for code in general[17:20]):
        codes[4] = "j"
    if kind in "at" and not is_serial:
        codes[6:10] = (_CONTENTS.get(code, " ") for code in text[4:8])
        codes[11], codes[15], codes[16] = text[8], _LITERARY_FORMS.get(text[11], " "), text[12]
    dates = re.sub("[ ?.X]", "u", general[9:17])
    return f"000000{_DATE_TYPES.get(general[8], 's')}{dates}xx {''.join(codes)}     "


def _title(content: str) -> Field:
    """UNIMARC leaves out the punctuation that MARC 21 stores."""
    title = ""
    for code, text in subfields(content):
        if code in _BEFORE_PART_OF_TITLE and (text := text.strip().lstrip("= ")):
            mark = _BEFORE_PART_OF_TITLE[code]
            title = f"{title.removesuffix(mark.strip()).rstrip()}{mark}{text}" if title else text
    statement = " ; ".join(map(str.strip, values(content, "fg")))
    return "245", data_field("00", [("a", title), ("c", statement)])


def _name(tag: str, content: str) -> Field:
    roles = [("4", code.strip()) for code in values(content, "4")]
    if not roles and tag.endswith("2"):  # secondary responsibility
        roles = [("e", "contributor")]
    own = _recoded(content, "55")
    entry = "1" if tag.endswith("0") else "7"
    if tag[1] == "1":
        return entry + "10", data_field("2 ", [*_body(content), *roles, *own])
    return entry + "00", data_field(f"{_order(content)} ", [*_person(content), *roles, *own])


def _order(content: str) -> str:
    return "0" if content[1] == "0" and not first(content, "b") else "1"


def _person(content: str) -> _Pairs:
    name = ", ".join(filter(None, (first(content, code).rstrip(",") for code in "ab")))
    name = " ".join(filter(None, (name, first(content, "d"))))
    qualifier, dates = first(content, "c"), first(content, "f").strip("()").replace("....", "")
    pairs = [("a", name), ("c", qualifier and f"({qualifier.strip('()')})"), ("d", dates)]
    return [(code, text) for code, text in pairs if text]


def _body(content: str) -> _Pairs:
    name = ". ".join(text.strip(" .") for text in values(content, "ab"))
    qualifier = first(content, "c").strip("()")
    return [("a", f"{name} ({qualifier})" if qualifier else name)]


def _subject(tag: str, content: str) -> Field:
    read: Callable[[str], _Pairs] = {"600": _person, "602": _person, "601": _body}.get(
        tag, lambda text: _recoded(text, "aa tt")
    )
    main = read(content)
    later = [
        (_SUBDIVISIONS[code], text) for code, text in subfields(content) if code in _SUBDIVISIONS
    ]
    scheme = first(content, "2").lower()
    return _SUBJECTS[tag], data_field(" 7", [*main, *later, ("2", _SCHEMES.get(scheme, scheme))])


def _without_embedding(content: str) -> str:
    """A linking field may hold whole fields, each after a $1. This gives its standard subfields."""
    if f"{SUBFIELD}1" not in content:
        return content
    tag, pairs = "", []
    for code, text in subfields(content):
        if code == "1":
            tag = text[:3]
        elif (tag, code) in _EMBEDDED or code == "v":
            pairs.append((_EMBEDDED.get((tag, code), code), text))
    return data_field("  ", pairs)


def _host(found: dict[str, str], is_part: bool) -> Field | None:
    """The set or journal (461), and the one issue or volume of it (463)."""
    whole, piece = (_without_embedding(found.get(tag, "")) for tag in ("461", "463"))
    if not (title := first(whole, "t") or first(piece, "t")):
        return None
    where = [first(whole, "v"), first(piece, "t") if first(whole, "t") else "", first(piece, "v")]
    if where[0].isdigit():
        where[0] = f"vol. {where[0]}"
    if is_part:
        where.append(first(found.get("215", ""), "a"))
    numbers = _recoded(whole + piece, "xx yz")
    return "773", data_field("0 ", [("t", title), ("g", ", ".join(filter(None, where))), *numbers])
