"""Verifies a catalog's truth, and derives the rest from it again."""

import zlib
from pathlib import Path

from metacat.catalog.catalog import exists
from metacat.catalog.update import updating
from metacat.errors import CatalogError

_ADVICE = "Restore the folder from a backup, or import your files into a new one."


def verify_and_rebuild(folder: Path) -> int:
    """Returns how many records were read back whole."""
    if not exists(folder):
        raise CatalogError(f"{folder}: there is no catalog here.")
    try:
        with updating(folder, rebuild=True) as update:
            if (verdict := update.database.value("PRAGMA integrity_check")) != "ok":
                raise CatalogError(f"{folder}: the database is damaged ({verdict}). {_ADVICE}")
            update.derive()
            update.commit()
            return update.database.state("size")
    except (zlib.error, KeyError) as error:
        raise CatalogError(f"{folder}: a stored record is damaged ({error}). {_ADVICE}") from error
