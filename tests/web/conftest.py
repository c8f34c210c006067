import pytest
from starlette.testclient import TestClient

from metacat.importing import import_items, set_library_file
from metacat.web.app import make_app
from metacat.web.service import Options
from tests.browsers import axe, browser, new_page  # noqa: F401
from tests.web import holdings


@pytest.fixture(scope="session")
def options(tmp_path_factory):
    catalog, rules = tmp_path_factory.mktemp("catalog"), tmp_path_factory.mktemp("rules")
    import_items(catalog, holdings.ITEMS)
    set_library_file(catalog, holdings.LIBRARY.encode())
    (rules / "local.yaml").write_text(holdings.RULES, encoding="utf-8")
    (rules / "logo.svg").write_text(holdings.LOGO, encoding="utf-8")
    return Options(catalog, rules)


@pytest.fixture(scope="session")
def client(options):
    with TestClient(make_app(options)) as client:
        yield client
