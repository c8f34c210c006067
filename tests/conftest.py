import os
from contextlib import ExitStack
from pathlib import Path

import pytest
from hypothesis import settings

from metacat.control.sources import load_sources
from metacat.importing import import_items
from metacat.opening import open_snapshot, sample_catalog
from metacat.rules import load_rules

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _private_home(tmp_path_factory):
    """No test reads or writes the developer's own catalog, rules or profiles."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("METACAT_HOME", str(tmp_path_factory.mktemp("home")))
        patch.delenv("METACAT_CATALOG", raising=False)
        patch.delenv("METACAT_RULES", raising=False)
        yield


@pytest.fixture(scope="session")
def real_data():
    """A folder of real exports and thesauri, which the project does not ship."""
    if not (folder := os.environ.get("METACAT_TEST_DATA")):
        pytest.skip("METACAT_TEST_DATA is not set")
    return Path(folder)


@pytest.fixture
def make_catalog(tmp_path_factory):
    """Imports records and concepts into a new catalog, and returns its folder."""

    def make(*items):
        folder = tmp_path_factory.mktemp("catalog")
        import_items(folder, items)
        return folder

    return make


@pytest.fixture
def make_sources(make_catalog, tmp_path_factory):
    """The knowledge sources for a new catalog. `rules` is the YAML text of a library's overlay."""
    with ExitStack() as stack:

        def make(*items, rules="", settings=None):
            overlay = None
            if rules:
                overlay = tmp_path_factory.mktemp("rules")
                (overlay / "local.yaml").write_text(rules, encoding="utf-8")
            catalog = stack.enter_context(open_snapshot(make_catalog(*items)))
            return load_sources(catalog, load_rules(overlay).with_settings(settings or {}))

        yield make


@pytest.fixture(scope="session")
def sample_sources(_private_home):
    with open_snapshot(sample_catalog()) as catalog:
        yield load_sources(catalog, load_rules())
