from metacat.formats.items import Deletion
from tests.formats.marc.samples import aleph, items, problems, records, titled, titles


def test_the_system_number_stands_in_for_a_001():
    (record,) = records(aleph([("245", "10$a<<The>> rivers")], number=42))
    assert (record.id, record.title) == ("000000042", "The rivers")


def test_a_del_field_deletes():
    assert items(aleph([*titled(7), ("DEL", "  $aY")]))[1:] == [Deletion("7")]


def test_a_stray_line_is_reported():
    text = aleph(titled(1, "A")) + "stray\n" + aleph(titled(2, "B"), number=2)
    assert titles(text) == ["A", "B"]
    assert [problem.position for problem in problems(text)] == ["record 1 (line 1)"]
