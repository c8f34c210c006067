"""Finds the catalog that a command means, and opens it, rebuilding its index if need be."""

import os
from contextlib import closing
from pathlib import Path

from metacat.catalog.snapshot import Snapshot, exists, open_if_indexed
from metacat.catalog.storage.database import Database, digest
from metacat.catalog.storage.generations import INDEX_VERSION
from metacat.errors import CatalogError
from metacat.locations import home, shipped

_SAMPLE_FILES = ("thesaurus.txt", "books.csv")


def catalog_to_change(named: Path | None) -> Path:
    """Never the sample, so sample records cannot mix with imported ones."""
    from_environment = os.environ.get("METACAT_CATALOG")
    return (named or Path(from_environment or home() / "catalog")).expanduser()


def catalog_to_search(named: Path | None) -> Path:
    folder = catalog_to_change(named)
    if named or os.environ.get("METACAT_CATALOG") or exists(folder):
        return folder
    return sample_catalog()


def is_sample(folder: Path) -> bool:
    return folder.parent == home() / "sample"


def sample_catalog() -> Path:
    """The sample's folder. It is built on first use, and again when the sample changes."""
    files = [shipped("thesaurus_data") / name for name in _SAMPLE_FILES]
    edition = digest(b"".join(file.read_bytes() for file in files))
    folder = home() / "sample" / f"{edition % 16**8:08x}"
    if not exists(folder):
        from metacat.importing import import_files

        import_files(folder, map(str, files), wait=True)
    return folder


def rebuild_notice(folder: Path) -> str:
    """What to tell someone who is about to wait because another version wrote the index."""
    if not exists(folder):
        return ""
    with closing(Database(folder)) as database:
        is_outdated = database.state("index_version") != INDEX_VERSION
    return "Rebuilding the index for this version of Metacat, once." if is_outdated else ""


def open_snapshot(folder: Path) -> Snapshot:
    if not exists(folder):
        raise CatalogError(
            f"{folder}: there is no catalog here. Make one with: metacat import FILE --catalog DIR"
        )
    if opened := open_if_indexed(folder):
        return opened
    from metacat.importing.update import updating

    # Under the lock this is settled: either an import had just moved on, or it rebuilds.
    with updating(folder, wait=True) as update:
        update.derive()
        update.commit()
    if opened := open_if_indexed(folder):
        return opened
    raise CatalogError(f"{folder}: the index cannot be opened, even after rebuilding it.")
