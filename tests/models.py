"""Real sentence models for tests.

A test that asks for one skips unless Hugging Face's cache has it, as it does after a
`metacat learn`, or METACAT_TEST_FETCH_MODELS allows fetching it.
"""

import json
import os
import shutil
from functools import cache
from importlib.util import find_spec

import pytest

from metacat.importing.learning import learn
from metacat.opening import open_snapshot
from metacat.text.sentence_model.finding import DEFAULT_MODEL, cached, find

MULTILINGUAL_MODEL = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"


@cache
def real_model(name=DEFAULT_MODEL):
    if name != DEFAULT_MODEL and not find_spec("sentence_transformers"):
        pytest.skip("the extra “models” is not installed")
    if os.environ.get("METACAT_TEST_FETCH_MODELS"):
        return cached(name) or find(name)
    return cached(name) or pytest.skip(f"{name} has not been fetched")


def model_folder(name=DEFAULT_MODEL):
    """In the cache, so not to be changed. It also suits the setting `meaning.model`."""
    return real_model(name).files.folder


def copy_of_model(folder, settings=None):
    """The default model in a new folder, with more JSON files, by name."""
    files = real_model().files
    for name in (*files.names, *(settings or ())):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
    for name in files.names:
        shutil.copyfile(files.folder / name, folder / name)
    for name, value in (settings or {}).items():
        (folder / name).write_text(json.dumps(value))
    return folder


def pooled_by(mode):
    """Settings for `copy_of_model` that make another model of it."""
    return {
        "modules.json": [
            {"path": "", "type": "sentence_transformers.models.Transformer"},
            {"path": "1_Pooling", "type": "sentence_transformers.models.Pooling"},
        ],
        "1_Pooling/config.json": {f"pooling_mode_{mode}": True},
    }


def learned(catalog_folder, model=None):
    """Reads the catalog with the default model, or the one in a folder. Returns the catalog."""
    with open_snapshot(catalog_folder) as snapshot:
        learn(snapshot, str(model or model_folder()))
    return catalog_folder
