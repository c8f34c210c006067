"""Which catalog a command means: the one named, the user's own, or the sample."""

import os
from pathlib import Path

from metacat.catalog.catalog import exists
from metacat.catalog.database import digest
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
        from metacat.catalog.importing import import_files

        import_files(folder, map(str, files), wait=True)
    return folder
