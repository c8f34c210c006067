"""Where shipped data and the user's own files live."""

import os
from pathlib import Path
from typing import Literal

_PACKAGE = Path(__file__).parent


def shipped(folder: Literal["rules", "sessions", "thesaurus_data"]) -> Path:
    """A data folder: inside the package in a wheel, beside it in a checkout."""
    packaged = _PACKAGE / "data" / folder
    return packaged if packaged.is_dir() else _PACKAGE.parent / folder


def home() -> Path:
    """The folder for profiles, recordings and the default catalog. It may not exist yet."""
    if chosen := os.environ.get("METACAT_HOME"):
        return Path(chosen).expanduser()
    from platformdirs import user_data_path

    return user_data_path("metacat", appauthor=False)
