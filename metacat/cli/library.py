"""library: the file in which a library describes its own export."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from metacat.cli import options
from metacat.cli.learn import follow_change
from metacat.cli.printing import say, tell
from metacat.errors import InputError
from metacat.text.wording import counted

if TYPE_CHECKING:
    from metacat.catalog.places import PlaceKind
    from metacat.catalog.snapshot import Snapshot

_LARGEST_FILE = 2_000_000
_CODES_LISTED = 8
_SECTIONS: dict[PlaceKind, str] = {"library": "libraries", "location": "locations"}
_OPENING = """\
# Edit this file, and put it in force with: metacat library FILE
version: 1
# record_url: https://catalog.example.org/record/{id}"""


@click.command()
@click.argument("file", required=False, type=click.Path(dir_okay=False, path_type=Path))
@options.catalog_option
def library(file: Path | None, catalog_folder: Path | None) -> None:
    """Name your libraries and locations, and link to your own system.

    FILE also says where your export has its copies, if Metacat cannot tell. It applies to the
    records already imported, too. Without FILE, prints the file in force, or else one to start
    from, with the codes that your records have.

    \b
    Examples:
      metacat library > library.yaml
      metacat library library.yaml
    """
    if file is None:
        with options.opened_catalog(catalog_folder) as catalog:
            click.echo(_file_in_force(catalog) or "\n".join(_starter(catalog)))
        return
    from metacat.importing import set_library_file
    from metacat.opening import catalog_to_change, in_tenths, open_snapshot, upgrade

    data, folder = _checked(file), catalog_to_change(catalog_folder)
    upgrade(folder, tell, to_change=True)
    set_library_file(folder, data, in_tenths(tell))
    with open_snapshot(folder) as catalog:
        _print_summary(catalog)
    follow_change(folder, may_offer=False)


def _checked(file: Path) -> bytes:
    from metacat.formats.library_file import read_library

    try:
        with file.open("rb") as stream:
            data = stream.read(_LARGEST_FILE + 1)
    except OSError as error:
        raise InputError(f"{file}: {error.strerror}") from None
    if len(data) > _LARGEST_FILE:
        raise InputError(
            f"{file}: too large to be a library file. Records go in by: metacat import"
        )
    read_library(str(file), data)
    return data


def _file_in_force(catalog: Snapshot) -> str:
    from metacat.catalog.copies import library_file
    from metacat.text.encoding import decode_text

    return "\n".join(decode_text(library_file(catalog.database)).splitlines())


def _starter(catalog: Snapshot) -> Iterator[str]:
    yield _OPENING
    for kind, section in _SECTIONS.items():
        yield f"{section}:"
        places = catalog.places.in_use(kind)
        uses = Counter(code for place in places for code in {*map(str.casefold, place.codes)})
        for place, records in places.items():
            for folded, code in {code.casefold(): code for code in place.codes}.items():
                # A code that the records name differently in each library is best left so.
                if uses[folded] == 1:
                    yield f"  {_quoted(code)}: {_quoted(place.name)}  # {counted(records)}"


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=not text.isprintable())


def _print_summary(catalog: Snapshot) -> None:
    for kind, section in _SECTIONS.items():
        places = catalog.places.in_use(kind)
        codes = [place.name for place in places if place.name in place.codes]
        more = " and others" if len(codes) > _CODES_LISTED else ""
        unnamed = f"; shown as in the records: {', '.join(codes[:_CODES_LISTED])}{more}"
        say(f"{len(places):,}{unnamed if codes else ''}", first=f"{section.capitalize():10}")
    say(f"{catalog.size:,} shown", first="Records   ")
    say(str(catalog.folder), first="Catalog   ")
