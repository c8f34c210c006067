"""The folder `meaning` in a catalog.

    manifest.json           which edition is in use, and which is being made to replace it
    EDITION/model/          the model's own files
    EDITION/records.*       a row for each record number
    EDITION/headings.*      a row for each line of headings.keys

It lies outside the import's transaction, so learning never holds up a search or an import.
"""

import json
import os
import re
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any, NamedTuple

from xxhash import xxh3_64_intdigest

from metacat.catalog.meaning.table import marks_file
from metacat.errors import CatalogError

FORMAT_VERSION = 1
EDITION_ID = re.compile("[0-9a-f]{8}")


@dataclass(frozen=True)
class Edition:
    """One model's reading of the catalog."""

    id: str
    model_name: str
    revision: str
    checksum: str
    """Of the model's files."""
    dimensions: int
    text_version: int
    last_number: int = 0
    """The highest record number when reading last began. An import reads the records after it."""


class Manifest(NamedTuple):
    in_use: Edition | None = None
    unfinished: Edition | None = None


class EditionFiles:
    def __init__(self, catalog_folder: Path, edition: Edition) -> None:
        self.folder = meaning_folder(catalog_folder) / edition.id
        self.model = self.folder / "model"
        self.records = self.folder / "records.vectors"
        self.headings = self.folder / "headings.vectors"
        self._keys = self.folder / "headings.keys"

    def heading_keys(self) -> list[str]:
        """By row. Term ids would not do, since a rebuilt index gives new ones."""
        try:
            return self._keys.read_bytes().decode(errors="replace").split("\n")[:-1]
        except FileNotFoundError:
            return []

    def write_heading_keys(self, keys: list[str]) -> None:
        _replace(self._keys, "".join(f"{key}\n" for key in keys))


def key_digest(key: str) -> int:
    return xxh3_64_intdigest(key.encode()) >> 1


def meaning_folder(catalog_folder: Path) -> Path:
    return catalog_folder / "meaning"


def read_manifest(catalog_folder: Path) -> Manifest:
    path = _manifest_file(catalog_folder)
    try:
        stored = json.loads(path.read_bytes())
        if stored["format"] > FORMAT_VERSION:
            raise CatalogError(f"{path.parent}: a later Metacat wrote this. Upgrade to use it.")
        return Manifest(*(_edition(stored[name]) for name in Manifest._fields))
    except FileNotFoundError:
        return Manifest()
    except OSError as error:
        raise CatalogError(f"{path}: {error.strerror}.") from error
    except (KeyError, TypeError, ValueError) as error:
        raise CatalogError(
            f"{path}: this file is damaged. Delete its folder, and run: metacat learn"
        ) from error


def write_manifest(catalog_folder: Path, manifest: Manifest) -> None:
    editions = {name: edition and asdict(edition) for name, edition in manifest._asdict().items()}
    text = json.dumps({"format": FORMAT_VERSION, **editions}, indent=2)
    _replace(_manifest_file(catalog_folder), text + "\n")


def stamp(catalog_folder: Path) -> tuple[object, ...]:
    """Changes whenever a new `Meaning` would know more, or something else."""
    try:
        edition = read_manifest(catalog_folder).in_use
    except CatalogError as error:
        return (str(error),)
    if not edition:
        return ()
    files = EditionFiles(catalog_folder, edition)
    watched = (files.model, marks_file(files.headings), marks_file(files.records))
    return (edition.id, *map(_last_change, watched))


def _last_change(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_size, status.st_mtime_ns


def _edition(stored: Any) -> Edition | None:
    if stored is None:
        return None
    edition = Edition(**{field.name: stored[field.name] for field in fields(Edition)})
    is_typed = all(type(stored[field.name]) is field.type for field in fields(Edition))
    if not (is_typed and EDITION_ID.fullmatch(edition.id) and edition.dimensions > 0):
        raise ValueError(edition)
    return edition


def _manifest_file(catalog_folder: Path) -> Path:
    return meaning_folder(catalog_folder) / "manifest.json"


def _replace(path: Path, text: str) -> None:
    """A reader sees the old file or the new one, never a part."""
    draft = path.with_name(f"{path.name}.part")
    with draft.open("wb") as file:
        file.write(text.encode())
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)
