import random

import pytest

from metacat.formats.marc.binary import parse
from metacat.formats.marc.skimming import skim
from tests.formats.marc.samples import MARC8_LEADER, binary

TAGS = ("001", "245", "650")
FIELDS = [
    ("001", "7"),
    ("008", "010101s2001"),
    ("245", "10$aŁódź :$btides"),
    ("500", "  $aA note."),
    ("650", " 0$aOceans$vMaps."),
]
SOUND = binary(FIELDS)


def parsed(record):
    marc = parse(record)
    return marc._replace(fields=[field for field in marc.fields if field[0] in TAGS])


def test_only_the_fields_asked_for_are_given():
    records = [SOUND, binary([("001", "8")], MARC8_LEADER), binary([("500", "  $aNone wanted")])]
    found = list(skim(records, TAGS))
    assert found == list(map(parsed, records))
    assert [len(marc.fields) for marc in found] == [3, 1, 0]


@pytest.mark.parametrize(
    "faulty",
    [
        b"",
        SOUND[:-9],
        b"00001" + SOUND[5:],
        binary(FIELDS, MARC8_LEADER),
        binary([("245", "10$a&#x0141;")], MARC8_LEADER),
        binary([("245", b"10$a\xe2etude")]),
        binary([("245", "1$aTides")]),
        binary([("245", "")]),
        binary([("245", "10$éTides")]),
        binary([("245", "10$aTi\x1edes")]),
        SOUND[:24] + SOUND[36:48] + SOUND[24:36] + SOUND[48:],
    ],
)
def test_a_record_that_needs_care_is_left_and_its_neighbours_are_not(faulty):
    assert list(skim([SOUND, faulty, SOUND], TAGS)) == [parsed(SOUND), None, parsed(SOUND)]
    assert list(skim([faulty], TAGS)) == [None]


def test_whatever_is_skimmed_from_damaged_records_is_what_parsing_gives():
    chance, skimmed = random.Random(1), 0
    for _ in range(600):
        records = [bytearray(SOUND) for _ in range(4)]
        for record in records:
            for _ in range(chance.randrange(3)):
                record[chance.randrange(len(record))] = chance.choice(b"\x1b\x1e\x1e\x1f09a \xc3")
        for record, marc in zip(records, skim(list(map(bytes, records)), TAGS), strict=True):
            skimmed += marc is not None
            assert marc is None or marc == parsed(bytes(record))
    assert 800 < skimmed < 2_000
