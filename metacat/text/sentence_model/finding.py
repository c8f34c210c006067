"""Finds a model by the name that a user gives: a folder, or a model on Hugging Face.

Nothing else about a sentence model uses the network.
"""

import logging
import os
import re
from pathlib import Path
from typing import NamedTuple

from metacat.errors import InputError
from metacat.text.sentence_model.files import ModelFiles, choose, in_folder, settings_among

DEFAULT_MODEL = "Xenova/all-MiniLM-L6-v2"

_USUAL_OWNER = "sentence-transformers"
_HUB_NAME = re.compile(
    r"(?:https://huggingface\.co/)?(?:(?P<owner>\w[\w.-]*)/)?(?P<model>\w[\w.-]*)/?", re.ASCII
)
_SECONDS_TO_ANSWER = 5
_REFUSALS = (400, 401, 403, 404)

_log = logging.getLogger(__name__)


class FoundModel(NamedTuple):
    name: str
    revision: str
    """The hub's commit. A folder has none."""
    files: ModelFiles


def full_name(typed: str) -> str:
    """A folder's absolute path, or a hub name with its owner."""
    typed = typed.strip()
    path = Path(os.path.expanduser(typed))  # noqa: PTH111 - pathlib raises for an unknown user
    if path.is_file():
        raise InputError(f"{typed}: this is a file. Name the folder that holds the whole model.")
    if path.is_dir() or not (parts := _HUB_NAME.fullmatch(typed)):
        return str(path.resolve())
    default_owner, default_model = DEFAULT_MODEL.split("/")
    owner = parts["owner"] or (default_owner if parts["model"] == default_model else _USUAL_OWNER)
    return f"{owner}/{parts['model']}"


def is_on_hub(name: str) -> bool:
    return not Path(name).is_absolute()


def find(name: str, revision: str = "") -> FoundModel:
    """Takes a `full_name`. Without a network, what Hugging Face's cache holds will do."""
    if not is_on_hub(name):
        return FoundModel(name, "", in_folder(Path(name)))
    if revision and (found := cached(name, revision)):
        return found
    try:
        return _fetch(name, revision)
    except InputError:
        raise
    except Exception as error:  # the hub's HTTP library, and so its errors, vary with its version
        _log.debug("%s cannot be fetched", name, exc_info=True)
        if found := cached(name, revision):
            return found
        raise InputError(f"{name}: {_cause(error)}") from error


def cached(name: str, revision: str = "") -> FoundModel | None:
    """The model, if all that is needed of it has been fetched before."""
    from huggingface_hub import try_to_load_from_cache

    config = try_to_load_from_cache(name, "config.json", revision=revision or None)
    if not isinstance(config, str):
        return None
    folder = Path(config).parent
    try:
        return FoundModel(name, folder.name, in_folder(folder))
    except InputError:
        return None


def _fetch(name: str, revision: str) -> FoundModel:
    from huggingface_hub import hf_hub_download, model_info

    listing = model_info(name, revision=revision or None, timeout=_SECONDS_TO_ANSWER)
    names = [file.rfilename for file in listing.siblings or ()]
    if "config.json" not in names:
        raise InputError(f"{name}: this is not a sentence model, for it has no config.json.")
    # Asking by branch once leaves a note in the cache, by which `cached` finds the commit.
    folder = Path(hf_hub_download(name, "config.json", revision=revision or None)).parent
    commit = folder.name
    for setting in settings_among(names):
        hf_hub_download(name, setting, revision=commit)
    files = choose(folder, names, name)
    files.require_libraries(name)  # before the large download
    # The weights come last, so that a model which has them in the cache is whole.
    for file in sorted(files.names, key=lambda file: file.endswith((".onnx", ".safetensors"))):
        hf_hub_download(name, file, revision=commit)
    return FoundModel(name, commit, files)


def _cause(error: Exception) -> str:
    status = getattr(getattr(error, "response", None), "status_code", None)
    if status in _REFUSALS:
        return "no folder has this name, and Hugging Face offers no such model."
    if isinstance(error, OSError) and error.filename:
        return f"cannot be saved as {error.filename} ({error.strerror})."
    detail = f"it answers {status}" if status else str(error).partition("\n")[0].rstrip(".")
    return (
        f"Hugging Face cannot be reached ({detail or 'no answer'}). Searching works as before. "
        "Try again with a network, or name a folder that holds a model: --model FOLDER"
    )
