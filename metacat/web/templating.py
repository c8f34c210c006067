"""The Jinja environment. Whatever a template prints is text, unless a filter here made it."""

import re
import unicodedata
from collections.abc import Collection
from html import unescape
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from metacat.model import Record
from metacat.text.display import printable
from metacat.text.headings import LABEL_SEPARATOR
from metacat.text.languages import language_name, language_tag
from metacat.text.normalise import key
from metacat.text.wording import counted
from metacat.version import VERSION

STATIC = Path(__file__).with_name("static")
"""To be served at `static/`, under the `root` that base.html is given."""

_WORD = re.compile(r"(\w+(?:['’]\w+|\+\+|#)?)")
_ITALICS = re.compile("(</?i>)")
_WEB_ADDRESS = re.compile(r"https?://[^\s/\\?#]", re.IGNORECASE)


def make_environment(*folders: Path) -> Environment:
    """Templates in these folders can extend base.html and import macros.html."""
    environment = Environment(
        loader=FileSystemLoader([*folders, Path(__file__).with_name("templates")]),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_without_control_characters,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals["version"] = VERSION
    environment.tests.update(web_address=is_web_address, in_another_script=_is_in_another_script)
    environment.filters.update(
        counted=counted,
        dashed=dashed,
        highlighted=highlighted,
        host=host,
        language_name=language_name,
        language_tag=language_tag,
        number="{:,}".format,
        online_link=online_link,
        original_title=original_title,
        sentence=lambda text: text[:1].upper() + text[1:],
    )
    return environment


def is_web_address(link: str) -> bool:
    """Only these become links: a record could hold `javascript:` or `file:`."""
    return _WEB_ADDRESS.match(link) is not None


def online_link(record: Record) -> str:
    """The first address at which the work itself can be read, if there is one."""
    return next(filter(is_web_address, record.online_links), "")


def original_title(record: Record) -> str:
    """The title in its own script, if the main one is romanised."""
    if _is_in_another_script(record.title):
        return ""
    return next(filter(_is_in_another_script, record.other_titles), "")


def host(link: str) -> str:
    """Where a web address leads, in a word."""
    return re.split(r"[/\\?#]", link)[2].rpartition("@")[2].removeprefix("www.")


def dashed(text: str) -> str:
    """With the parts of headings set off as they are in print."""
    return text.replace(LABEL_SEPARATOR, " — ")


def highlighted(text: str, words: Collection[str]) -> Markup:
    """With `<mark>` round each of these normalised words."""
    if not words:
        return escape(printable(text))
    pieces = _WORD.split(printable(text))
    return Markup().join(
        Markup("<mark>%s</mark>") % piece if place % 2 and key(piece) in words else piece
        for place, piece in enumerate(pieces)
    )


def with_italics(html: str) -> Markup:
    """A formatted reference. Of its markup only `<i>` is kept, whatever its maker let through."""
    pieces = _ITALICS.split(html)
    return Markup().join(
        Markup(piece) if place % 2 else printable(unescape(piece))
        for place, piece in enumerate(pieces)
    )


def _is_in_another_script(text: str) -> bool:
    letters = () if text.isascii() else filter(str.isalpha, text)
    return any(not unicodedata.name(each, "").startswith(("LATIN", "MODIFIER")) for each in letters)


def _without_control_characters(value: object) -> object:
    is_raw = type(value) is str and not (value.isascii() and value.isprintable())
    return printable(str(value), keep_lines=True) if is_raw else value
