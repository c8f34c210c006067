from urllib.parse import parse_qs

from metacat.text.identifiers import Identifier
from metacat.web.coins import context_object
from tests.support import record


def test_a_book():
    book = record("a", "Ebb & flow", authors=("Lind, Bo", "Harbour Society"), isbns=("123",))
    assert parse_qs(context_object(book)) == {
        "ctx_ver": ["Z39.88-2004"],
        "rft_val_fmt": ["info:ofi/fmt:kev:mtx:book"],
        "rft.genre": ["book"],
        "rft.btitle": ["Ebb & flow"],
        "rft.au": ["Lind, Bo"],
        "rft.aucorp": ["Harbour Society"],
        "rft.isbn": ["123"],
    }


def test_an_article():
    doi = (Identifier("doi", "10.1000/1"),)
    article = record(
        "a", "Ebb", material="article", container="Tides", pages="1-9", identifiers=doi
    )
    found = parse_qs(context_object(article))
    assert found["rft_val_fmt"] == ["info:ofi/fmt:kev:mtx:journal"]
    assert (found["rft.atitle"], found["rft.jtitle"]) == (["Ebb"], ["Tides"])
    assert (found["rft.pages"], found["rft_id"]) == (["1-9"], ["info:doi/10.1000/1"])
