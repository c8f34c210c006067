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
