"""Reads the YAML file in which a library describes its export."""

import re
from collections.abc import Collection
from difflib import get_close_matches
from typing import Any

import yaml

from metacat.errors import InputError
from metacat.formats.library import PLACEHOLDER, LibrarySystem, code_key
from metacat.formats.marc.copies import SYSTEMS, CopyField, Layout, Suppression
from metacat.formats.marc.privacy import is_for_copies
from metacat.text.encoding import decode_text

VERSION = "1"

_NAMES_OF_CODES = ("libraries", "locations", "statuses")
_SECTIONS = ("version", "copies", "suppressed", *_NAMES_OF_CODES, "hidden_locations", "record_url")
_PARTS_OF_A_COPY = (
    "library", "location", "call_number", "prefix", "volume", "note", "status", "library_name",
    "location_name",
)  # fmt: skip
_PARTS_OF_A_MARK = ("tag", "subfield", "values")
# What a word processor or a web page makes of spaces and quotes.
_PASTED = str.maketrans({"\xa0": " ", "\u202f": " ", "\u200b": None, "\ufeff": None})
_CODE_FENCE = re.compile("^```.*", re.MULTILINE)
_CURLY_QUOTES = re.compile(r"[“„](.*)[”“]|‘(.*)’")


class _FaultError(Exception):
    def __init__(self, node: yaml.Node, cause: str) -> None:
        super().__init__(f"line {node.start_mark.line + 1}: {cause}")


def read_library(name: str, data: bytes) -> LibrarySystem:
    text = _CODE_FENCE.sub("", decode_text(data).translate(_PASTED))
    try:
        # Nodes keep every value as it was typed, so `010` and `NO` stay codes.
        root = yaml.compose(text, yaml.BaseLoader)
        if root is None:
            raise InputError(f"{name}: the file is empty")
        return _library(root)
    except _FaultError as fault:
        raise InputError(f"{name}, {fault}") from None
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        advice = "Indent with spaces, and put quotes around a value with signs in it"
        raise InputError(f"{name}, line {line}: {error.problem}. {advice}") from None
    except (yaml.YAMLError, RecursionError):
        raise InputError(f"{name}: this is not a YAML file that can be read") from None


def _library(root: yaml.Node) -> LibrarySystem:
    given = _parts(root, _SECTIONS)
    if "version" in given and (version := _text(given["version"])) != VERSION:
        raise _FaultError(given["version"], f"version {version} needs a newer Metacat")
    libraries, locations, statuses = (
        _names(given[section]) if section in given else {} for section in _NAMES_OF_CODES
    )
    hidden = _each(given["hidden_locations"]) if "hidden_locations" in given else []
    layout = Layout(
        _copy_fields(given["copies"]) if "copies" in given else None,
        tuple(map(_mark, _each(given["suppressed"]))) if "suppressed" in given else None,
    )
    return LibrarySystem(
        layout,
        libraries,
        locations,
        statuses,
        frozenset(code_key(_text(node)) for node in hidden),
        _url_pattern(given["record_url"]) if "record_url" in given else "",
    )


def _copy_fields(node: yaml.Node) -> tuple[CopyField, ...]:
    found: list[CopyField] = []
    for each in _each(node):
        found += _system(each) if isinstance(each, yaml.ScalarNode) else [_copy_field(each)]
    return tuple(found)


def _system(node: yaml.Node) -> tuple[CopyField, ...]:
    by_name = {name.lower(): fields for name, fields in SYSTEMS.items()}
    if (name := _text(node).lower()) not in by_name:
        raise _FaultError(node, f"'{name}' is not a known layout. Use one of {', '.join(SYSTEMS)}")
    return by_name[name]


def _copy_field(node: yaml.Node) -> CopyField:
    given = _parts(node, ("tag", *_PARTS_OF_A_COPY), required=("tag",))
    # Any other field would go out whole, prices and all, in a searcher's MARC file.
    if not is_for_copies(tag := _tag(given.pop("tag"))):
        raise _FaultError(node, f"{tag} is no field for copies: those are local, or 841 to 879")
    if given.keys().isdisjoint(("library", "location", "call_number")):
        raise _FaultError(node, "give the subfield of the library, location or call_number")
    codes: dict[str, Any] = {part: _codes(value) for part, value in given.items()}
    return CopyField(tag, **codes)


def _mark(node: yaml.Node) -> Suppression:
    given = _parts(node, _PARTS_OF_A_MARK, required=_PARTS_OF_A_MARK)
    if len(subfield := _codes(given["subfield"])) != 1:
        raise _FaultError(given["subfield"], "give one subfield code")
    values = tuple(_text(value).lower() for value in _each(given["values"]))
    return Suppression(_tag(given["tag"]), subfield, values)


def _tag(node: yaml.Node) -> str:
    if not re.fullmatch("[0-9A-Za-z]{3}", tag := _text(node)):
        raise _FaultError(node, f"'{tag}' is not a MARC tag, such as 949")
    return tag.upper()


def _codes(node: yaml.Node) -> str:
    """From `ab`, `$a $b` or `[a, b]`."""
    codes = re.sub(r"[\s$|‡,]", "", "".join(map(_text, _each(node))))
    if not re.fullmatch("[0-9A-Za-z]*", codes):
        raise _FaultError(node, f"'{codes}' is not a list of subfield codes, such as ab")
    return codes


def _names(node: yaml.Node) -> dict[str, str]:
    return {code_key(_text(code)): _text(name) for code, name in _pairs(node)}


def _url_pattern(node: yaml.Node) -> str:
    pattern = _text(node)
    if not re.fullmatch(r"https?://[^\s/{]+/\S*", pattern, re.IGNORECASE):
        raise _FaultError(node, "record_url must be an http or https address, with no spaces")
    if not (used := set(PLACEHOLDER.findall(pattern))) or used - {"id", "number"}:
        raise _FaultError(node, "record_url needs {id} or {number}, and takes nothing else in { }")
    return pattern


def _parts(
    node: yaml.Node, known: Collection[str], required: Collection[str] = ()
) -> dict[str, yaml.Node]:
    given = {}
    for key, value in _pairs(node):
        if (name := re.sub("[ -]", "_", _text(key).lower())) not in known:
            likely = get_close_matches(name, known, 1)
            advice = f"Did you mean {likely[0]}?" if likely else f"Use {', '.join(known)}"
            raise _FaultError(key, f"'{_text(key)}' has no meaning here. {advice}")
        if value.value != "":
            given[name] = value
    if missing := [name for name in required if name not in given]:
        raise _FaultError(node, f"this needs {' and '.join(missing)}")
    return given


def _pairs(node: yaml.Node) -> list[tuple[yaml.Node, yaml.Node]]:
    if not isinstance(node, yaml.MappingNode):
        raise _FaultError(node, "lines of the form `name: value` are expected here")
    seen = set()
    for key, _ in node.value:
        if (name := code_key(_text(key))) in seen:
            raise _FaultError(key, f"'{_text(key)}' is given twice")
        seen.add(name)
    return list(node.value)


def _each(node: yaml.Node) -> list[yaml.Node]:
    """One value may stand for a list of one."""
    return list(node.value) if isinstance(node, yaml.SequenceNode) else [node]


def _text(node: yaml.Node) -> str:
    if not isinstance(node, yaml.ScalarNode):
        raise _FaultError(node, "one value is expected here. Put quotes around text with : or { }")
    text = " ".join(node.value.split())
    return "".join(quoted.groups("")) if (quoted := _CURLY_QUOTES.fullmatch(text)) else text
