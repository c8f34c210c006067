from tests.formats.marc.samples import mnemonic, records, titled, titles


def test_mnemonics():
    title = "{dollar}5 caf{acute}e {Lstrok}{acute}od{acute}z {lcub}x{rcub} {unknown} &#x20AC;"
    assert titles(mnemonic(titled(1, title))) == ["$5 café Łódź {x} {unknown} €"]


def test_a_wrapped_field_is_joined():
    assert titles(mnemonic(titled(1, "Tides and\n   waves"))) == ["Tides and waves"]


def test_records_are_parted_by_a_leader_or_a_blank_line():
    leaderless = mnemonic(titled(3)).partition("\n")[2]
    text = mnemonic(titled(1)).rstrip() + "\n" + mnemonic(titled(2)) + leaderless
    assert [record.id for record in records(text)] == ["1", "2", "3"]


def test_blank_lines_inside_a_record_do_not_part_it():
    assert titles(mnemonic(titled(1)).replace("\n", "\n\n")) == ["Tides"]
