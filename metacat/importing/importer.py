"""The import itself: items in, one commit out."""

from collections.abc import Iterable
from contextlib import closing
from datetime import date
from itertools import chain
from pathlib import Path

from metacat import formats
from metacat.catalog.storage.database import storable
from metacat.errors import CatalogError
from metacat.formats.items import (
    Deletion,
    Holdings,
    Item,
    Opened,
    Problem,
    ReadOptions,
    TermDependencies,
)
from metacat.importing.concepts import ConceptImport
from metacat.importing.holdings import HoldingsImport
from metacat.importing.indexing.thesaurus import broader_cycle
from metacat.importing.preparation import Prepared, prepare_all
from metacat.importing.records import RecordImport
from metacat.importing.summary import Summary
from metacat.importing.update import Progress, Update, updating
from metacat.model import Concept

_NOT_FOUND = "to delete but not found"
_WITH_A_SOURCE = ("records", "suppressed_records", "holdings", "documents", "dependencies")


def import_files(
    folder: Path,
    locations: Iterable[str],
    options: ReadOptions | None = None,
    *,
    source: str = "",
    strict: bool = False,
    wait: bool = False,
) -> Summary:
    items = chain.from_iterable(
        formats.read(place, options or ReadOptions()) for place in locations
    )
    return import_items(folder, items, source=source, strict=strict, wait=wait)


def import_items(
    folder: Path,
    items: Iterable[Item],
    *,
    source: str = "",
    strict: bool = False,
    wait: bool = False,
) -> Summary:
    summary = Summary(strict)
    source = storable(source)
    with updating(folder, wait=wait) as update:
        with closing(prepare_all(items, update.library)) as prepared:
            _take_in(prepared, update, source, summary)
        summary.refuse_if_all_skipped()
        update.derive()
        if update.concepts_changed and (cycle := broader_cycle(update.database)):
            summary.warn(
                Problem(" > ".join(cycle), "broader links run in a cycle"), "the thesaurus"
            )
        update.commit()
    return summary


def _take_in(
    items: Iterable[Item | Prepared], update: Update, source: str, summary: Summary
) -> None:
    records = RecordImport(update, source, summary)
    holdings = HoldingsImport(update, source, summary)
    concepts = ConceptImport(update, source, summary)
    exported = date.today().toordinal()
    for item in items:
        match item:
            case Prepared():
                records.put(item, exported)
            case Holdings():
                holdings.put(item, exported)
            case Concept():
                concepts.put(item)
            case Deletion(name, is_holdings=True):
                summary.holdings.update(() if holdings.delete(name) else [_NOT_FOUND])
            case Deletion(name):
                is_found = records.delete(name) or holdings.withdraw(name) or concepts.delete(name)
                summary.records.update(() if is_found else [_NOT_FOUND])
            case TermDependencies():
                records.put_dependencies(item)
            case Problem():
                summary.report(item)
            case Opened(name, format_name, written):
                records.end_file()
                summary.files.append((name, format_name))
                concepts.start_file()
                exported = (written or date.today()).toordinal()
    records.end_file()
    holdings.count_strays()


def remove_source(folder: Path, source: str) -> Summary:
    """Take out everything that was imported under one source name."""
    summary = Summary()
    with updating(folder) as update:
        database = update.database
        known = database.column(" UNION ".join(f"SELECT source FROM {t}" for t in _WITH_A_SOURCE))
        if source not in known:
            named = ", ".join(filter(None, known)) or "none"
            raise CatalogError(f"{folder}: no source is called “{source}”. Its sources: {named}.")
        RecordImport(update, source, summary).remove_source()
        HoldingsImport(update, source, summary).remove_source()
        ConceptImport(update, source, summary).remove_source()
        database.run(
            "DELETE FROM aliases WHERE kind = 'concept' AND id NOT IN (SELECT uri FROM concepts)"
        )
        update.records_changed = True
        update.derive()
        update.commit()
    return summary


def set_library_file(folder: Path, file: bytes, progress: Progress | None = None) -> None:
    """Put a library's description of its export in force. Empty bytes state nothing."""
    with updating(folder, new_library_file=file, progress=progress) as update:
        update.derive()
        update.commit()
