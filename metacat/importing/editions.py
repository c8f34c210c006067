"""Decides which model reads a catalog, and replaces one model's vectors with another's.

The caller holds the lock on learning.
"""

import secrets
import shutil
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from metacat.catalog.meaning.layout import (
    EDITION_ID,
    Edition,
    EditionFiles,
    Manifest,
    meaning_folder,
    read_manifest,
    write_manifest,
)
from metacat.catalog.meaning.texts import TEXT_VERSION
from metacat.errors import InputError
from metacat.text.sentence_model import SentenceModel
from metacat.text.sentence_model.files import ModelFiles, in_folder
from metacat.text.sentence_model.finding import (
    DEFAULT_MODEL,
    FoundModel,
    find,
    full_name,
    is_on_hub,
)


def begin(folder: Path, typed_name: str) -> Edition:
    """The edition to fill, entered in the manifest and with its model's files in place."""
    in_use, unfinished = read_manifest(folder)
    known = [edition for edition in (unfinished, in_use) if edition]
    model = _wanted_model(folder, typed_name, known)
    model.files.require_libraries(model.name)
    checksum = model.files.checksum()
    same = [e for e in known if (e.checksum, e.text_version) == (checksum, TEXT_VERSION)]
    if same:
        edition = replace(same[0], model_name=model.name, revision=model.revision)
        if not _kept_model(folder, edition):
            _copy_model(model.files, EditionFiles(folder, edition).model)
    else:
        edition = _new_edition(folder, model, checksum)
    is_successor = in_use and in_use.id != edition.id
    _keep_only(folder, Manifest(in_use, edition) if is_successor else Manifest(edition))
    return edition


def update(folder: Path, edition: Edition) -> None:
    editions = (edition if e and e.id == edition.id else e for e in read_manifest(folder))
    write_manifest(folder, Manifest(*editions))


def finish(folder: Path) -> None:
    """The edition that was being filled is whole: put it in use."""
    in_use, unfinished = read_manifest(folder)
    _keep_only(folder, Manifest(unfinished or in_use))


def _wanted_model(folder: Path, typed_name: str, known: list[Edition]) -> FoundModel:
    name = full_name(typed_name) if typed_name.strip() else ""
    if name and not is_on_hub(name):
        return find(name)  # the folder may hold another model by now
    for edition in known:
        if name in ("", edition.model_name):
            if files := _kept_model(folder, edition):
                return FoundModel(edition.model_name, edition.revision, files)
            return find(edition.model_name, edition.revision)
    return find(name or DEFAULT_MODEL)


def _new_edition(folder: Path, model: FoundModel, checksum: str) -> Edition:
    edition = Edition(secrets.token_hex(4), model.name, model.revision, checksum, 0, TEXT_VERSION)
    files = EditionFiles(folder, edition)
    try:
        _copy_model(model.files, files.model)
        return replace(edition, dimensions=SentenceModel(files.model, model.name).dimensions)
    except BaseException:
        shutil.rmtree(files.folder, ignore_errors=True)
        raise


def _kept_model(folder: Path, edition: Edition) -> ModelFiles | None:
    """The catalog's copy of the model, if it is whole."""
    with suppress(InputError):
        files = in_folder(EditionFiles(folder, edition).model)
        if files.checksum() == edition.checksum:
            return files
    return None


def _copy_model(files: ModelFiles, target: Path) -> None:
    """With its own copy, a catalog works for another user, on another machine and for years."""
    draft = target.with_suffix(".part")
    shutil.rmtree(draft, ignore_errors=True)
    for name in files.names:
        (draft / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(files.folder / name, draft / name)
    shutil.rmtree(target, ignore_errors=True)
    draft.rename(target)


def _keep_only(folder: Path, manifest: Manifest) -> None:
    write_manifest(folder, manifest)
    kept = {edition.id for edition in manifest if edition}
    for other in meaning_folder(folder).iterdir():
        # Never a folder that someone has put here.
        if EDITION_ID.fullmatch(other.name) and other.name not in kept:
            # Windows refuses while a session has it open; the next run tries again.
            shutil.rmtree(other, ignore_errors=True)
