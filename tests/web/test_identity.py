import pytest

from metacat.rules import load_rules
from metacat.web.identity import read_identity


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("logo", "../outside.png"),
        ("logo", "notes.txt"),
        ("logo", "missing.png"),
        ("colour", "red; } body { display: none"),
        ("ask", "javascript:alert(1)"),
    ],
)
def test_an_unfit_setting_is_reported_and_not_used(tmp_path, name, value):
    folder = tmp_path / "rules"
    folder.mkdir()
    (tmp_path / "outside.png").touch()
    (folder / "notes.txt").touch()
    identity = read_identity(load_rules().with_settings({f"site.{name}": value}), folder)
    assert not getattr(identity, name)
    (fault,) = identity.faults
    assert f"site.{name}" in fault
