import os
from pathlib import Path

import pytest
from hypothesis import settings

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
