"""Verifies a catalog's truth, and derives the rest from it again."""

from pathlib import Path

from metacat.catalog.snapshot import exists
from metacat.errors import CatalogError
from metacat.importing.update import Progress, damaged, updating


def verify_and_rebuild(folder: Path, progress: Progress | None = None) -> int:
    """Returns how many records were read back whole."""
    if not exists(folder):
        raise CatalogError(f"{folder}: there is no catalog here.")
    with updating(folder, rebuild=True, progress=progress) as update:
        if (verdict := update.database.value("PRAGMA integrity_check")) != "ok":
            raise damaged(folder, f"the database is damaged ({' '.join(verdict.split())[:200]})")
        update.derive()
        update.commit()
        return update.database.state("size")
