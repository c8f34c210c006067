import re

import pytest
from starlette.testclient import TestClient

from metacat.rules import load_rules
from metacat.teaching.drafts import draft_of
from metacat.workbench import make_app
from metacat.workbench.forms import form_for
from tests.small_library import found

ORIGIN = "http://127.0.0.1:8123"
SYNONYM = {"kind": "see reference", "when.typed": "jalopies", "then.see": "Automobiles"}
MARK = {"q": "beans", "record": "bean1", "grade": "good"}


@pytest.fixture
def client(teacher):
    """It calls the application directly, with no socket."""
    return TestClient(make_app(teacher, "secret"), f"{ORIGIN}/secret/")


def post(client, path, **fields):
    return client.post(path, data=fields, headers={"Origin": ORIGIN})


def key_in(response):
    return re.search(r'name="trial" value="(\w+)"', response.text)[1]


@pytest.mark.parametrize("path", ["/", "/secre/", "/secrets/", "/é/", "/static/base.css"])
def test_nothing_is_served_without_the_token(client, path):
    response = client.get(ORIGIN + path)
    assert response.status_code == 403
    assert "secret" not in response.text


@pytest.mark.parametrize(
    "headers",
    [
        {},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:8124"},
        {"Origin": "http://other.example", "Host": "other.example"},
        {"Origin": "http://localhost.example", "Host": "localhost.example"},
    ],
)
def test_another_site_cannot_write(client, rules, headers):
    assert client.post("mark", data=MARK, headers=headers).status_code == 403
    assert list(rules.iterdir()) == []
    assert post(client, "mark", **MARK).status_code == 200


def test_another_site_cannot_read(client):
    for headers in ({"Host": "other.example:8123"}, {"Origin": "http://other.example"}):
        assert client.get("rules", headers=headers).status_code == 403
    allowed = client.get("rules", headers={"Host": "localhost:9000"})
    assert allowed.status_code == 200
    assert "default-src 'none'" in allowed.headers["content-security-policy"]


@pytest.mark.parametrize("path", ["save", "undo", "mark"])
def test_a_link_cannot_write(client, path):
    assert client.get(path, params=MARK).status_code == 405


def test_a_large_upload_is_refused(client):
    files = {"file": ("big.csv", b"a" * 11 * 2**20)}
    assert client.post("import", files=files, headers={"Origin": ORIGIN}).status_code == 413


def test_save_notices_an_edit_since_the_trial_and_saves_only_once(client, rules):
    key = key_in(client.get("trial", params=SYNONYM))
    (rules / "mine.yaml").write_text("# By hand.")
    refused = post(client, "save", trial=key)
    assert refused.status_code == 409
    assert "have been edited" in refused.text
    key = key_in(client.get("trial", params=SYNONYM))
    assert [post(client, "save", trial=key).status_code for _ in range(2)] == [200, 409]
    assert len(load_rules(rules).see_references) == len(load_rules().see_references) + 1


def test_a_record_with_spaces_in_its_id_can_be_pinned(client, teacher):
    pin = {"kind": "pin", "when.topic": "beans", "then.pin": "sn  85,1", "reason": "r"}
    post(client, "save", trial=key_in(client.get("trial", params=pin)))
    assert found(teacher, "beans")[0] == "sn  85,1"
    assert "&lt;b&gt;Tides" in client.get("rule?rule=pinned for beans").text


def test_a_form_does_not_overwrite_an_edit_made_while_it_was_open(client, rules):
    text = "- {name: cars, reason: r, when: {typed: limos}, then: {see: Automobiles}}"
    (rules / "mine.yaml").write_text(text)
    seen = re.search(r'name="seen" value="(\w+)"', client.get("rule?rule=cars").text)[1]
    fields = {**SYNONYM, "rule": "cars", "seen": seen}
    assert client.get("trial", params=fields).status_code == 200
    (rules / "mine.yaml").write_text(text.replace("limos", "vans"))
    assert client.get("trial", params=fields).status_code == 409


@pytest.mark.parametrize(
    ("address", "message"),
    [
        ("?q=beans&as.edu_field=magic", "no value of"),
        ("?q=beans&day=soon", "year-month-day"),
        ("rule?kind=spell", "no such kind"),
        ("rule?rule=absent", "No rule is named"),
        ("trial?kind=advice", "Say what the rule should do"),
        ("trial?do=burn&rule=textbooks for research", "on, off or remove"),
        ("trial?kind=boost&then.boost=1&reason=r", "Fill in"),
        ("trial?kind=boost&then.boost=lots&when.heading=Beans&reason=r", "takes a number"),
    ],
)
def test_bad_input_is_explained(client, address, message):
    response = client.get(address)
    assert response.status_code == 400
    assert message in response.text


def test_the_page_says_in_plain_words_why_a_rule_did_not_fire(client, rules):
    (rules / "mine.yaml").write_text(
        "- {name: a, reason: r, when: {topic: beans, edu_level: senior}, then: {advise: Ask.}}"
    )
    text = client.get("?q=beans&as.edu_level=junior").text
    assert "Level of study is junior, not senior" in text
    assert "Keyword searcher" in text


def test_a_broken_file_is_named_on_every_page(client, rules):
    (rules / "mine.yaml").write_text("rules:\n  - name: a\n    then: {recall: hihg}")
    for path in ("?q=beans", "rules", "todo", "marks", "history"):
        assert "mine.yaml, line" in client.get(path).text


def test_the_form_can_hold_every_shipped_rule():
    rulebook = load_rules()
    for rule in rulebook.rules:
        draft = draft_of(rule)
        controls = [
            c for group in form_for(rulebook.kinds[rule.kind], draft, rulebook) for c in group
        ]
        held = {
            control.name: tuple(
                v for v in control.values if v in control.options or not control.options
            )
            for control in controls
            if control.values
        }
        parts = {"when": draft.when, "then": draft.then}
        assert held == {f"{part}.{slot}": v for part in parts for slot, v in parts[part].items()}
