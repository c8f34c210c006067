import pytest

from metacat.rules import load_rules, retired


@pytest.fixture(autouse=True)
def _gone(monkeypatch):
    monkeypatch.setattr(
        retired, "_advice", lambda: {"old.weight": "Use no weight.", "old scorer": "It is idle."}
    )


@pytest.mark.parametrize(
    "settings",
    [
        "[{name: old.weight, value: 3}]",
        "{old.weight: 3}",
        "[{name: control.switched_off, value: [old scorer]}]",
        "{control.switched_off: Old_Scorer}",
    ],
)
def test_a_retired_name_loads_with_a_warning(tmp_path, caplog, settings):
    (tmp_path / "own.yaml").write_text(f"settings: {settings}")
    assert load_rules(tmp_path).texts("control.switched_off") == ()
    assert "own.yaml, line 1" in caplog.text
    assert "is retired" in caplog.text


def test_so_does_one_given_as_an_option(caplog):
    changes = {"old.weight": 3, "control.switched_off": ["old scorer", "spreader"]}
    assert load_rules().with_settings(changes).texts("control.switched_off") == ("spreader",)
    assert caplog.text.count("is retired") == 2
