"""The shipped sessions. `metacat replay sessions --update` accepts a change in their outcomes."""

import pytest
from click.testing import CliRunner

from metacat.blackboard.board import Run
from metacat.cli import metacat
from metacat.locations import shipped
from metacat.recording.files import examples
from metacat.recording.player import Player
from metacat.recording.reader import read_recording

BRANCHES = {"Algebra", "Arithmetic", "Calculus", "Geometry", "Trigonometry"}


def test_there_are_six_or_more_with_every_outcome():
    assert len(examples()) >= 6
    assert all(step.outcome for path in examples() for step in read_recording(path).steps)


@pytest.mark.parametrize("path", examples(), ids=lambda path: path.name)
def test_it_replays_as_recorded(path):
    result = CliRunner().invoke(metacat, ["replay", "--check", str(path)])
    assert result.exit_code == 0, result.output


def test_the_papers_session_finds_textbooks_through_the_thesaurus(sample_sources):
    player = Player(read_recording(shipped("sessions") / "paper.yaml"), sample_sources)
    steps = list(player.steps())
    headings, _, records, browsed, _, textbooks, _, end = steps[8:]

    def main_headings(item):
        return {heading.main for heading in item.record.headings}

    assert not any(step.outcome.skipped for step in steps)
    assert headings.outcome.headings[0] == "Mathematics"
    assert all("Mathematics" in main_headings(item) for item in records.screen.sections[0].items)
    assert "thesaurus browser" in [entry.source for entry in browsed.log if isinstance(entry, Run)]
    assert set(browsed.outcome.headings) >= BRANCHES
    found = textbooks.screen.sections[0].items
    assert len(found) == 10
    assert all(main_headings(item) & BRANCHES for item in found)
    assert all(1973 <= item.record.year <= 1989 for item in found)
    assert len(end.outcome.records) == 12
