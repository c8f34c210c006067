"""The import itself: items in, one commit out."""

from collections.abc import Iterable
from contextlib import closing
from itertools import chain
from pathlib import Path

from metacat import formats
from metacat.catalog.storage.database import storable
from metacat.errors import CatalogError
from metacat.formats.items import Deletion, Item, Opened, Problem, ReadOptions, TermDependencies
from metacat.importing.concepts import ConceptImport
from metacat.importing.indexing.thesaurus import broader_cycle
from metacat.importing.preparation import Prepared, prepare_all
from metacat.importing.records import RecordImport
from metacat.importing.summary import Summary
from metacat.importing.update import updating
from metacat.model import Concept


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
    with updating(folder, wait=wait) as update, closing(prepare_all(items)) as prepared:
        records = RecordImport(update, source, summary)
        concepts = ConceptImport(update, source, summary)
        for item in prepared:
            match item:
                case Prepared():
                    records.put(item)
                case Concept():
                    concepts.put(item)
                case Deletion(record_id):
                    records.delete(record_id)
                case TermDependencies():
                    records.put_dependencies(item)
                case Problem():
                    summary.report(item)
                case Opened(name, format_name):
                    summary.files.append((name, format_name))
                    records.start_file()
                    concepts.start_file()
        summary.refuse_if_all_skipped()
        update.derive()
        if update.concepts_changed and (cycle := broader_cycle(update.database)):
            summary.warn(
                Problem(" > ".join(cycle), "broader links run in a cycle"), "the thesaurus"
            )
        update.commit()
    return summary


def remove_source(folder: Path, source: str) -> Summary:
    """Take out everything that was imported under one source name."""
    summary = Summary()
    with updating(folder) as update:
        database = update.database
        known = database.column(
            "SELECT source FROM records UNION SELECT source FROM documents "
            "UNION SELECT source FROM dependencies"
        )
        if source not in known:
            named = ", ".join(filter(None, known)) or "none"
            raise CatalogError(f"{folder}: no source is called “{source}”. Its sources: {named}.")
        for number in database.column("SELECT number FROM records WHERE source = ?", source):
            update.remove(number)
            summary.records["deleted"] += 1
        database.run("DELETE FROM dependencies WHERE source = ?", source)
        database.run("DELETE FROM aliases WHERE id NOT IN (SELECT id FROM records)")
        update.records_changed = True
        ConceptImport(update, source, summary).remove_source()
        update.derive()
        update.commit()
    return summary
