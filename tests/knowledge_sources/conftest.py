import pytest

from metacat.api import Catalog
from metacat.rules import load_rules


@pytest.fixture
def open_with(make_catalog, tmp_path_factory):
    """The API on a new catalog. `rules` is the YAML of a library's list of rules."""
    opened = []

    def open_new(*items, rules="", settings=None):
        overlay = tmp_path_factory.mktemp("rules") if rules else None
        if overlay:
            (overlay / "local.yaml").write_text(f"version: 1\nrules:\n{rules}", encoding="utf-8")
        rulebook = load_rules(overlay).with_settings(settings or {})
        opened.append(Catalog(make_catalog(*items), rulebook))
        return opened[-1]

    yield open_new
    for catalog in opened:
        catalog.close()
