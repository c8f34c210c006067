"""Finds the catalog that a command means, and opens it, rebuilding its index if need be."""

import os
import shutil
import sqlite3
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from metacat.catalog.snapshot import Snapshot, exists, open_if_indexed
from metacat.catalog.storage.database import FILE_NAME, Database, digest
from metacat.catalog.storage.generations import INDEX_VERSION
from metacat.errors import CatalogError
from metacat.locations import home, shipped

_SAMPLE_FILES = ("thesaurus.txt", "books.csv")
_NOT_WORTH_TELLING = 1_000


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


def upgrade(folder: Path, report: Callable[[str], object], *, to_change: bool = False) -> None:
    """If an earlier version made the catalog, upgrade it now, and report how that goes.

    For one who means to change it, a copy will not do.
    """
    if not exists(folder):
        return
    with closing(Database(folder)) as database:
        if _has_todays_index(database) or (not to_change and _has_upgraded_copy(database)):
            return
    report("Upgrading the catalog for this version of Metacat, once.")
    with (_rebuilt if to_change else open_snapshot)(folder, in_tenths(report)) as upgraded:
        if upgraded.folder != folder:
            report(f"You may not change {folder}, so searches use a copy: {upgraded.folder}")


def in_tenths(report: Callable[[str], object]) -> Callable[[int, int], None]:
    """Reports a rebuild's progress in ten lines at most."""
    told = set()

    def progress(done: int, total: int) -> None:
        if (tenth := 10 * done // max(total, 1)) not in told and total > _NOT_WORTH_TELLING:
            told.add(tenth)
            report(f"{done:,} of {total:,} records")

    return progress


def open_snapshot(folder: Path, progress: Callable[[int, int], None] | None = None) -> Snapshot:
    if not exists(folder):
        raise CatalogError(
            f"{folder}: there is no catalog here. Make one with: metacat import FILE --catalog DIR"
        )
    if opened := open_if_indexed(folder):
        return opened
    from metacat.importing.update import ReadOnlyError

    try:
        return _rebuilt(folder, progress)
    except ReadOnlyError:
        with closing(Database(folder)) as database:
            if _has_todays_index(database) or database.state("cluster_shards"):
                raise
            return _upgraded_copy(database, progress)


def _rebuilt(folder: Path, progress: Callable[[int, int], None] | None) -> Snapshot:
    from metacat.importing.update import updating

    # Under the lock this is settled: either an import had just moved on, or it rebuilds.
    with updating(folder, wait=True, progress=progress) as update:
        update.derive()
        update.commit()
    if opened := open_if_indexed(folder):
        return opened
    raise CatalogError(f"{folder}: the index cannot be opened, even after rebuilding it.")


def _has_todays_index(database: Database) -> bool:
    return database.state("index_version") == INDEX_VERSION


def _copy_folder(original: Database) -> Path:
    """Another one whenever the original has changed or been replaced."""
    place = digest(os.fsencode(original.folder.resolve())) % 16**8
    written = (original.folder / FILE_NAME).stat().st_mtime_ns
    return home() / "upgraded" / f"{place:08x}" / f"{original.state('generation')}-{written}"


def _has_upgraded_copy(original: Database) -> bool:
    if not exists(copy := _copy_folder(original)):
        return False
    with closing(Database(copy)) as database:
        return _has_todays_index(database)


def _upgraded_copy(original: Database, progress: Callable[[int, int], None] | None) -> Snapshot:
    """Someone who may only read an earlier version's catalog searches a copy of their own."""
    from filelock import FileLock

    copy = _copy_folder(original)
    try:
        copy.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with FileLock(copy.parent.with_suffix(".lock")):
            if not copy.exists():
                for earlier in copy.parent.iterdir():
                    shutil.rmtree(earlier, ignore_errors=True)
                (draft := copy.with_suffix(".part")).mkdir()
                original.copy_to(draft)
                draft.rename(copy)
    except (OSError, sqlite3.Error) as error:
        raise CatalogError(
            f"{original.folder}: an earlier Metacat made this catalog. You may not upgrade it, and "
            f"no copy can be made in {copy.parent} ({error}). Ask its owner to run: metacat check"
        ) from error
    opened = open_if_indexed(copy) or _rebuilt(copy, progress)
    opened.origin = (original.folder, original.state("generation"))
    return opened
