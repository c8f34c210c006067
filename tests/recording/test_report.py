from datetime import date

import pytest

from metacat.control.screen import Answer
from metacat.recording.reader import read_recording
from metacat.recording.report import Report

PICK_OWLS = Answer("SEL", records=("b1", "b2"))


@pytest.fixture
def report_of(sources, recorded):
    def make(*sessions):
        report = Report()
        for lines in sessions:
            report.add(read_recording(recorded(sources, *lines)), sources)
        return report

    return make


def test_failed_searches_are_counted_whatever_their_case(report_of):
    report = report_of(["Zebra husbandry", "owls"], ["zebra husbandry", "AUT Nemo"])
    assert report.found_nothing == {"zebra husbandry": 2, "AUT Nemo": 1}
    assert report.without_heading == {"zebra husbandry": 2}
    assert report.see_references() == []


def test_picked_records_lead_to_the_heading_that_they_share(report_of):
    report = report_of(["night hunters", PICK_OWLS])
    assert report.see_references() == [("night hunters", "Owls", 1)]


def test_a_second_try_that_succeeds_is_a_lead_and_the_commonest_wins(report_of):
    second_try = ["strigiformes", "owls", PICK_OWLS]
    report = report_of(["strigiformes", "SUB Automobiles"], second_try, second_try)
    assert report.see_references() == [("strigiformes", "Owls", 2)]


def test_picks_after_an_undo_belong_to_the_earlier_search(report_of):
    report = report_of(["night hunters", "zebra", "UNDO", PICK_OWLS])
    assert report.see_references() == [("night hunters", "Owls", 1)]


def test_picks_say_nothing_about_one_word_among_headings(report_of):
    report = report_of(["birds of prey effects on automobiles", PICK_OWLS])
    assert (report.without_heading, report.leads) == ({"effects": 1}, {})


def test_one_word_leads_to_the_heading_that_took_its_place(report_of):
    first = "strigiformes and automobiles"
    report = report_of([first, "owls and automobiles", PICK_OWLS])
    assert report.see_references() == [("strigiformes", "Owls", 1)]
    assert not report_of([first, "owls", PICK_OWLS]).leads


def test_a_word_that_the_catalog_uses_for_other_subjects_leads_nowhere(report_of):
    report = report_of(["century", "owls", PICK_OWLS])
    assert (report.without_heading, report.leads) == ({"century": 1}, {})


def test_the_rules_of_the_reports_day_apply(make_sources, books, script):
    rule = "- {name: a, reason: b, from: 2031-01-01, when: {typed: strix}, then: {see: Owls}}"
    sources = make_sources(*books, rules=rule)
    for day, gaps in ((date(2030, 12, 31), {"strix": 1}), (date(2031, 1, 1), {})):
        report = Report(today=day)
        report.add(read_recording(script("{date: 2020-01-01, steps: [strix]}")), sources)
        assert report.without_heading == gaps


def test_a_gap_is_given_as_it_was_typed(report_of):
    assert report_of(["huntres"]).without_heading == {"huntres": 1}
