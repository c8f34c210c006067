import pytest

from metacat.errors import InputError
from metacat.formats.items import TermDependencies
from metacat.formats.thesauri import dependencies

HEAD = "version: 1\ndependencies:\n"


def test_terms_and_ids_stay_as_typed(items):
    text = (
        HEAD
        + "  00123:\n    1984: &both [no, on]\n    tides: *both\n    no: []\n    on:\n    a: no"
    )
    terms = {"1984": ("no", "on"), "tides": ("no", "on"), "no": (), "on": (), "a": ("no",)}
    assert items(text) == [TermDependencies("00123", terms)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("version: 2\ndependencies:\n", "line 1: version 2 needs a newer Metacat"),
        ("dependencies:\n", "line 1: expected 'version: 1'"),
        (HEAD + "r1:\n  a: []", "line 4: unknown setting 'r1'"),
        (HEAD + "  r1: [a]", "line 3: expected terms"),
        (HEAD + "  r1:\n    a: [[b]]", "line 4: expected a word"),
        (HEAD + "  r1:\n    a: &loop [*loop]", "line 4: expected a word"),
        (HEAD + "  r1:\n    a: []\n    a: [b]", "line 5: 'a' is given twice"),
        (HEAD + "  r1:\n\ta: []", "line 4: faulty YAML"),
        (HEAD + "  r1: !!python/object/apply:os.getcwd []", "line 3: expected terms"),
        (HEAD + "  r1: " + "[" * 700, "nested"),
    ],
)
def test_a_fault_names_its_line(items, text, message):
    with pytest.raises(InputError, match=message):
        items(text)


def test_aliases_cannot_multiply_without_bound(items, monkeypatch):
    monkeypatch.setattr(dependencies, "MOST_TERMS", 100)
    copies = "".join(f"  r{number}: *terms\n" for number in range(30))
    with pytest.raises(InputError, match="aliases expand"):
        items(HEAD + "  r: &terms {a: [b, c, d]}\n" + copies)
