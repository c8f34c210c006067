"""The site as it is exposed: headers, limits, failures, proxies, and changes beneath it."""

import re
import threading
from concurrent.futures import ThreadPoolExecutor, as_completed
from itertools import islice

import pytest
from starlette.testclient import TestClient

from metacat.api import Catalog
from metacat.importing import import_items
from metacat.teaching.kept import read_kept
from metacat.web import lane, service
from metacat.web.app import make_app
from metacat.web.pages import results
from metacat.web.service import Options
from metacat.web.visit import Visit
from tests.catalog.storage.cluster.servers import NEEDS_SERVERS, kill, running_cluster
from tests.support import record
from tests.web.reading import follow, headline, ids, links


@pytest.mark.parametrize(
    ("address", "status"),
    [
        ("/", 200),
        ("/?q=%00%ff%E2%80%AE", 200),
        ("/?q=!!!", 200),
        ("/?only=:&drop=x&combine=x&unlike=t1&page=9", 200),
        ("/?q=tides&page=50&only=years&only=nonsense:x", 200),
        ("/headings", 200),
        ("/list", 200),
        ("/subjects?from=zzz&turn=-3", 200),
        ("/static/site.css", 200),
        ("/robots.txt", 200),
        ("/?q=x&reading=nonsense", 400),
        ("/list?saved=t1&style=nonsense", 400),
        ("/subjects?turn=101", 400),
        ("/shelf?at=waves", 400),
        ("/record/nothing", 404),
        ("/map?heading=nothing", 404),
        ("/download/ris", 404),
        ("/download/exe?saved=t1", 404),
        ("/static/%2e%2e/app.py", 404),
        ("/list/", 404),
        ("/?q=" + "x" * 2_001, 414),
        ("/?q=" + "x" * 40_000, 414),
    ],
    ids=lambda value: str(value)[:40],
)
def test_every_answer_has_the_policy_and_no_cookie(client, address, status):
    response = client.get(address)
    assert response.status_code == status
    assert "default-src 'none'" in response.headers["content-security-policy"]
    assert "unsafe" not in response.headers["content-security-policy"]
    assert "set-cookie" not in response.headers


def test_it_can_only_be_read(client):
    assert client.head("/?q=tides").status_code == 200
    for method in ("POST", "PUT", "DELETE"):
        assert client.request(method, "/record/t1").status_code == 405


def test_a_search_that_is_too_long_keeps_its_list(client):
    page = client.get("/?q=tides&saved=moon" + "".join(f"&unlike=t{n}" for n in range(21)))
    assert "20 records marked “Not this”" in page.text
    assert ids(follow(client, page, "See or download your list")) == ["moon"]
    assert follow(client, page, "Carry on").status_code == 200


def test_too_much_work_is_refused(client, monkeypatch):
    monkeypatch.setattr(lane, "SECONDS_OF_WORK", -1)
    for address in ("/?q=tides", "/?query=tides", "/api/search?q=tides"):
        response = client.get(address)
        assert response.status_code == 422
        assert "too much work" in response.text


def test_a_result_that_is_slow_to_count_has_no_facets(client, monkeypatch):
    monkeypatch.setattr(results, "_HUGE", 5)
    monkeypatch.setattr(results, "_SECONDS_FOR_A_COUNT", -1)
    page = client.get("/?q=tides")
    assert ids(page)
    assert "only=" not in page.text


def test_slow_searches_stall_nothing_until_there_are_too_many(options, monkeypatch):
    may_finish, has_begun, search = threading.Event(), threading.Event(), Catalog.search

    def slowly(catalog, text, **more):
        if text == "slow":
            has_begun.set()
            may_finish.wait(60)
        return search(catalog, text, **more)

    monkeypatch.setattr(Catalog, "search", slowly)
    monkeypatch.setattr(service, "Lane", lambda threads, waiting: lane.Lane(threads=2, waiting=1))
    with TestClient(make_app(options)) as client, ThreadPoolExecutor(6) as callers:
        try:
            calls = [callers.submit(client.get, "/api/search?q=slow")]
            assert has_begun.wait(60)
            passing = client.get("/?q=tides")
            assert (passing.status_code, passing.headers.get("connection")) == (200, None)
            calls += [callers.submit(client.get, "/api/search?q=slow") for _ in range(4)]
            for refused in islice(as_completed(calls), 2):
                assert refused.result().headers["retry-after"]
                assert refused.result().headers["connection"] == "close"
            assert client.get("/healthz").json() == {"status": "ok", "records": 32}
        finally:
            may_finish.set()
        assert sorted(call.result().status_code for call in calls) == [200, 200, 200, 503, 503]


def test_a_fault_shows_no_traceback_and_logs_no_search(client, monkeypatch, caplog):
    def fail(visit, *answers):
        raise KeyError(visit.search.q)

    monkeypatch.setattr(Visit, "show", fail)
    page = client.get("/?q=embarrassing")
    assert page.status_code == 500
    assert "KeyError" not in page.text
    assert "KeyError" in caplog.text
    assert "embarrassing" not in caplog.text


def test_under_a_base_path_every_address_stays_under_it(options):
    with TestClient(make_app(options._replace(base_path="/find/it"))) as client:
        for path in ("/?q=tides", "/record/moon", "/list?saved=t1", "/map?heading=Tides", "/no"):
            passed_on, stripped = client.get(f"/find/it{path}"), client.get(path)
            assert passed_on.text == stripped.text
            addresses = re.findall(r'(?:href|src|action|complete)="(/[^"]*)', passed_on.text)
            assert all(address.startswith("/find/it/") for address in addresses)
        assert client.get("/find/it").status_code == 200
        assert client.get("/find/it/static/base.css").status_code == 200
        assert "testserver/find/it/?q=" in client.get("/find/it/opensearch.xml").text


def test_imports_and_rules_apply_with_no_restart(make_catalog, tmp_path):
    folder, rules = make_catalog(record("a", "Tides")), tmp_path / "site.yaml"
    rules.write_text("settings: {site.name: Before}")
    with TestClient(make_app(Options(folder, tmp_path))) as client:
        assert ids(client.get("/?q=tides")) == ["a"]
        import_items(folder, [record("b", "More tides")])
        rules.write_text("settings: {site.name: Afterwards}")
        page = client.get("/?q=tides")
        assert sorted(ids(page)) == ["a", "b"]
        assert "Afterwards" in page.text
        rules.write_text("settings: [")
        assert "Afterwards" in client.get("/").text
        assert "no call numbers" in client.get("/shelf").text


def test_searches_are_kept_only_when_asked_and_then_the_site_says_so(client, options, make_catalog):
    assert "keeps the words" not in client.get("/?q=tides").text
    assert read_kept(options.catalog) == []
    folder = make_catalog(record("a", "Tides", "Tides"), record("b", "More tides", "Tides"))
    with TestClient(make_app(Options(folder, days_to_keep_searches=7))) as keeping:
        page = keeping.get("/?q=tides")
        save = next(to for to, text in links(page) if text == "Save (More tides)")
        keeping.get(save, headers={"referer": str(page.url)})
        keeping.get("/api/search?q=other")
        assert "for 7 days" in keeping.get("/nothing").text
    (kept,) = read_kept(folder)
    assert (kept.typed, kept.times, dict(kept.records)) == ("tides", 1, {"b": 1})


class TestOnACluster:
    pytestmark = NEEDS_SERVERS

    def test_partial_results_are_shown_as_partial(self, tmp_path):
        with running_cluster(tmp_path / "union") as cluster:
            import_items(cluster.folder, [record(f"r{n}", f"Tides {n}", "Sea") for n in range(9)])
            alive, dead = cluster.shards
            lost = next(f"r{n}" for n in range(9) if cluster.shard_of(f"r{n}") == dead)
            with TestClient(make_app(Options(cluster.folder))) as client:
                assert "incomplete" not in client.get("/?q=tides").text
                kill(cluster, dead)
                page = client.get("/?q=tides")
                assert "Results may be incomplete" in page.text
                assert str(dead) not in page.text
                assert {cluster.shard_of(each) for each in ids(page)} == {alive}
                assert "incomplete" in client.get(f"/list?saved={lost}").text
                assert client.get("/api/search?q=tides").json()["partial"]
                assert client.get("/healthz").json()["status"] == "partial"
                assert client.get(f"/record/{lost}").status_code == 503
                assert client.get(f"/download/ris?saved={lost}").status_code == 503
                kill(cluster, alive)
                assert headline(client.get("/?q=tides")) == "Please try again shortly"
                assert client.get("/healthz").status_code == 503
