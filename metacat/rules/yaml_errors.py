"""Turns the YAML parser's complaints into advice that somebody can act on."""

import re
from pathlib import Path

import yaml

from metacat.rules.faults import FaultError, Place

_INDENT = (
    "This line does not line up with its neighbours. Lines that belong together start in the "
    "same column, and each entry starts with `- name:`."
)
_TAB = "There is a tab here. Indent with spaces only: two for each step inwards."
_TWO_COLONS = re.compile(r"""[^:]*:\s+[^\s{\["'].*:(\s|$)""")
_NO_SPACE = re.compile(r"\s*(- )?[\w ]+:\S")
_NO_COLON = re.compile(r"\s*(- )?(name|reason|when|then|value|rules|settings|examples)\b[^:]*$")
_DASH_NO_SPACE = re.compile(r"\s*-\w")
_TEXT_AFTER_QUOTES = re.compile(r"""[^:]*:\s+("[^"]*"|'[^']*')\s*[^\s#]""")


def syntax_fault(path: Path, text: str, error: yaml.MarkedYAMLError) -> FaultError:
    lines = text.split("\n")
    noticed = min(error.problem_mark.line if error.problem_mark else 0, len(lines) - 1)
    begun = min(error.context_mark.line if error.context_mark else noticed, noticed)
    index, advice = _diagnosis(lines, begun, noticed, f"{error.context} {error.problem}")
    return FaultError(Place(path, index + 1), advice)


def _diagnosis(lines: list[str], begun: int, noticed: int, complaint: str) -> tuple[int, str]:
    """The parser often notices a slip a line or more after it was made."""
    if "\t" in lines[noticed]:
        others = [str(n) for n, line in enumerate(lines, 1) if "\t" in line and n != noticed + 1]
        return noticed, _TAB + (
            f" More lines with tabs: {', '.join(others[:20])}." if others else ""
        )
    if "escape" in complaint or "hexdecimal" in complaint:
        return noticed, "A backslash inside double quotes must be written twice."
    if (unclosed := _unclosed_quote(lines[: noticed + 1])) is not None:
        return unclosed, "A quote opened here is never closed."
    if "flow" in complaint:
        return begun, (
            "A bracket opened here is not closed, or a comma is missing. Inside brackets, put "
            "quotes around text that holds a comma, colon or question mark."
        )
    if any(cause in complaint for cause in ("any token", "alias", "anchor", "block scalar")):
        return begun, "Put quotes around text that starts with a sign such as @ % * > or `."
    return _slip(lines, begun if "simple key" in complaint else noticed)


def _unclosed_quote(lines: list[str]) -> int | None:
    opened = re.compile(r"""[^#"']*(?::|-)\s+("[^"]*|'[^']*)$""")
    for index, line in enumerate(lines):
        if (match := opened.match(line)) and not _closed_below(match[1][0], lines[index + 1 :]):
            return index
    return None


def _closed_below(quote: str, lines: list[str]) -> bool:
    following = next((line for line in lines if quote in line), "")
    return following.count(quote) == 1 and following.rstrip().endswith(quote)


def _slip(lines: list[str], index: int) -> tuple[int, str]:
    if _TEXT_AFTER_QUOTES.match(lines[index]):
        return index, "Text follows a closing quote. Put the quotes around the whole value."
    written = [i for i in range(index + 1) if lines[i].strip()[:1] not in ("", "#")]
    for suspect in reversed(written[-2:]):
        if _DASH_NO_SPACE.match(lines[suspect]):
            return suspect, "Put a space after the dash."
        if _NO_SPACE.match(lines[suspect]):
            return suspect, "Put a space after the colon."
        if _NO_COLON.match(lines[suspect]):
            return suspect, "A colon is missing after the first word."
    if _TWO_COLONS.match(lines[index]):
        return index, (
            "This line has a second colon. Put quotes around text that holds a colon; under "
            "`when` or `then`, give each `name: value` an indented line of its own."
        )
    return index, _INDENT
