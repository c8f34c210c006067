import pytest

from tests.formats.marc.samples import LEADER, MARC8_LEADER, binary, problems, titles


@pytest.mark.parametrize(
    ("leader", "written", "title", "warning"),
    [
        (MARC8_LEADER, b"\xa1\xe2od\xe2z", "Łódź", None),
        (MARC8_LEADER, b"SiO\x1bb2\x1bs", "SiO₂", None),
        (MARC8_LEADER, b"x\x1bb2\x1bs\x1bp3\x1bs", "x₂³", None),
        (MARC8_LEADER, b"\x1b)!ECaf\xe2e", "Café", None),
        (MARC8_LEADER, b"\x1b(NmIR\x1b(B", "Мир", None),
        (MARC8_LEADER, b"\x1b$1!0!\x1b(B", "一", None),
        (MARC8_LEADER, b"Caf\xe2e\x1b(", "Café", None),
        (MARC8_LEADER, b"Caf\xe2e\x1b", "Café", None),
        (MARC8_LEADER, b"5 &#x20AC; &#x001E;", "5 € &#x001E", None),
        (MARC8_LEADER, "Café".encode(), "Café", "says MARC-8"),
        (LEADER, b"Caf\xe2e", "Café", "says UTF-8"),
        (LEADER, "Café crème".encode("cp1252"), "Café crème", "cp1252"),
        (LEADER, "Été à ".encode() + b"\xff", "Été à \ufffd", "not UTF-8"),
    ],
)
def test_the_bytes_decide_the_character_set(leader, written, title, warning, capsys):
    data = binary([("245", b"10$a" + written)], leader)
    assert titles(data) == [title]
    assert [warning in problem.cause for problem in problems(data)] == ([True] if warning else [])
    assert capsys.readouterr().err == ""


def test_a_broken_multibyte_character_prints_nothing(capsys):
    assert titles(binary([("245", b"10$a\x1b$1!0!!0")], MARC8_LEADER))[0].startswith("一")
    assert capsys.readouterr().err == ""


def test_a_stated_encoding_overrides_the_leader():
    data = binary([("245", "10$aПриливы".encode("cp1251"))])
    assert titles(data, encoding="cp1251") == ["Приливы"]
