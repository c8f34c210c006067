"""Rules checked against a catalog and the knowledge sources."""

import pytest
from click.testing import CliRunner

from metacat.cli import metacat
from metacat.control.rule_check import check_rules

USES_THE_SLOT = ("course: bio2", "recall: high")


@pytest.fixture
def checked(catalog, write_rules):
    return lambda *rules, **more: check_rules(
        write_rules(*rules, USES_THE_SLOT, **more), lambda: catalog
    )


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (("typed: x", "see: Zebras"), 'the heading "Zebras", which the catalog /'),
        (("typed: x", "see: Sugar sickness"), 'It says "Diabetes"'),
        (("typed: x", "see: Arctic peoples"), "a heading that no record of"),
        (("heading: Education -- Eskimos", "show_as: X"), "lacks"),
        (("heading: Chinook", "show_as: X"), "lacks"),
        (("heading: Zebras", "boost: 1"), "lacks"),
        (("material: video", "boost: 1"), "a type of material that no record"),
        (("heading: Peas, material: map", "boost: 1"), "a heading with a type"),
        (("topic: x", "pin: gone"), 'the record "gone"'),
        (("topic: x", "hide: gone"), 'the record "gone"'),
        (("topic: x", "pin: 'sn  85'"), "each space as %20"),
        (("term: x", "query: beans AND salmon"), "finds nothing"),
        (("asks_for: x", "form: [Zines, Comics]"), "asks for a form that no record"),
        (("new_picks: yes", "try: adviser"), "no search engine"),
        (("last_engine: ranker", "try: keyword searcher"), "no search engine"),
    ],
)
def test_no_effect(checked, rule, message):
    report = checked(rule)
    (fault,) = report.faults
    assert (message in fault.message, report.idle, fault.place.line) == (True, [fault], 2)


def test_what_the_catalog_has_passes(checked):
    report = checked(
        ("heading: Alaska", "show_as: The north"),
        ("heading: Eskimos -- Education", "show_as: Inuit -- Education"),
        ("typed: x", "see: Inuit -- Education"),
        ("heading: Sugar sickness, material: map", "boost: 1"),
        ("topic: x", "pin: [n1, sn%20%2085]"),
        ("term: x", "query: beans"),
        ("asks_for: x", "form: [Zines, Education]"),
        ("new_picks: no, last_engine: none", "try: keyword searcher"),
    )
    assert report[:2] == ([], [])


def test_a_rule_that_works_in_part_draws_a_warning(checked):
    report = checked(("topic: x", "pin: [n1, gone]"))
    assert (report.faults, len(report.warnings)) == ([], 1)


@pytest.mark.parametrize(
    ("source", "rule"),
    [
        ("adviser", ("topic: x", "advise: y")),
        ("curator", ("topic: x", "hide: n1")),
        ("preference scorer", ("heading: Peas", "boost: 1")),
        ("online thesaurus", ("typed: x", "see: Peas")),
    ],
)
def test_a_rule_whose_source_is_switched_off(checked, source, rule):
    (fault,) = checked(rule, more=f"settings: {{control.switched_off: [{source}]}}").faults
    assert f"needs the {source}" in fault.message


def test_the_command_fails_but_the_folder_still_searches(catalog, write_rules):
    folder = write_rules(("topic: x", "pin: gone"), ("typed: zymurgy", "see: Peas"))
    options = ["--rules", str(folder), "--catalog", str(catalog.folder)]
    check = CliRunner().invoke(metacat, ["rules", "check", *options])
    assert (check.exit_code, "the others are in use" in " ".join(check.output.split())) == (1, True)
    assert "Pods" in CliRunner().invoke(metacat, ["search", "zymurgy", *options]).output
