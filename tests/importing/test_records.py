import random

import pytest

from metacat.catalog.conditions import Field, has, scheme_tokens
from metacat.errors import CatalogError, InputError
from metacat.formats.items import Deletion, Opened, Problem, TermDependencies
from metacat.importing import import_files, import_items, remove_source
from metacat.opening import open_snapshot
from metacat.text.call_numbers import classify
from metacat.text.headings import Heading, Subdivision, parse_heading
from tests.formats.marc.samples import binary
from tests.support import concept, record

TIDES = record("1", "Tides", "Oceans -- Maps", call_numbers=(classify("GC301 .T5"),))


def causes(summary):
    return " ".join(trouble.cause for trouble in summary.troubles.values())


def test_importing_again_changes_nothing(make_catalog):
    items = [
        TIDES,
        record("", "No id"),
        concept("Oceans"),
        TermDependencies("1", {"Maps": ("Oceans",)}),
    ]
    folder = make_catalog(*items)
    with open_snapshot(folder) as catalog:
        summary = import_items(folder, items)
        assert catalog.is_current()
    assert (summary.records, summary.concepts) == ({"unchanged": 2}, {"unchanged": 1})


def test_an_update_replaces_and_deletes(make_catalog, held):
    folder = make_catalog(TIDES, record("2", "Lakes", aliases=("oai:2",)))
    summary = import_items(
        folder, [record("1", "Tides.", "Moon"), Deletion("oai:2"), Deletion("9")]
    )
    assert summary.records == {"replaced": 1, "deleted": 1, "to delete but not found": 1}
    assert not summary.troubles
    assert held(folder) == ["1"]
    with open_snapshot(folder) as catalog:
        assert catalog.vocabulary.term("Oceans") is None
        assert catalog.vocabulary.term("Moon").records == 1


def test_replacing_another_title_points_to_source(make_catalog, held):
    folder = make_catalog(TIDES)
    assert "--source" in causes(import_items(folder, [record("1", "Lakes")]))
    assert (held(folder, "tides"), held(folder, "lakes")) == ([], ["1"])


def test_one_id_for_two_titles_keeps_both(tmp_path, held):
    items = [TIDES, record("1", "Lakes"), TIDES]
    summary = import_items(tmp_path, items)
    assert summary.records == {"added": 2, "repeated": 1}
    assert "both records are kept" in causes(summary)
    assert import_items(tmp_path, items).records == {"unchanged": 2, "repeated": 1}
    assert len(held(tmp_path)) == 2


def test_a_source_is_kept_apart_and_can_be_removed(make_catalog, held, contents):
    folder = make_catalog(TIDES, concept("Oceans", broader=["Water"]))
    before = contents(folder)
    branch = [record("1", "Lakes", "Oceans"), concept("Oceans", used_for=["Seas"]), concept("Ice")]
    import_items(folder, branch, source="branch")
    assert held(folder) == ["1", "branch:1"]
    with pytest.raises(CatalogError, match="Its sources: branch"):
        remove_source(folder, "brunch")
    assert remove_source(folder, "branch").records == {"deleted": 1}
    assert contents(folder) == before


def test_strict_refuses_everything_at_the_first_fault(make_catalog, held):
    folder = make_catalog(TIDES)
    items = [Opened("a.mrc", "MARC"), record("2", "Lakes"), Problem("record 2", "cut short", True)]
    with pytest.raises(InputError, match=r"a\.mrc, record 2: cut short"):
        import_items(folder, items, strict=True)
    assert held(folder) == ["1"]
    assert import_items(folder, items).records == {"added": 1, "skipped": 1}


def test_counts_after_many_changes_are_those_of_a_fresh_import(tmp_path, make_catalog, contents):
    chance = random.Random(1)
    words = ["tide", "tides", "lake", "ice", "moon"]
    labels = ["Ice", "Ice -- Maps", "Lakes -- Ohio -- Maps", "Moon"]
    final = {}
    for _ in range(4):
        items = []
        for _ in range(30):
            record_id = str(chance.randrange(12))
            if chance.random() < 0.25:
                items.append(Deletion(record_id))
                final.pop(record_id, None)
                continue
            final[record_id] = record(
                record_id,
                f"Title {record_id}",
                *chance.sample(labels, chance.randrange(3)),
                summary=" ".join(chance.choices(words, k=3)),
                call_numbers=(classify(f"QA{chance.randrange(5)}"),),
            )
            items.append(final[record_id])
        import_items(tmp_path, items)
    assert contents(tmp_path) == contents(make_catalog(*final.values()))


@pytest.mark.parametrize("cores", [1, 4])
def test_workers_give_the_same_catalog(make_catalog, contents, monkeypatch, cores):
    monkeypatch.setattr("os.cpu_count", lambda: cores)
    items = [record(str(n % 500), f"Lake {n % 500}", f"Ice -- {n % 7}") for n in range(600)]
    alone = contents(make_catalog(*items))
    monkeypatch.setattr("metacat.importing.preparation._BATCHES_WORTH_WORKERS", 1)
    assert contents(make_catalog(*items)) == alone


@pytest.mark.parametrize("limit", ["_MOST_MAINS_HELD", "_MOST_TERMS_HELD"])
def test_terms_that_left_memory_are_found_again(make_catalog, contents, monkeypatch, limit):
    items = [record(str(n), "Lakes", f"Ice {n % 9} -- {n % 7}") for n in range(100)]
    remembered = contents(make_catalog(*items))
    monkeypatch.setattr(f"metacat.importing.indexing.headings.{limit}", 3)
    monkeypatch.setattr("metacat.importing.update._BATCH_SIZE", 10)
    assert contents(make_catalog(*items)) == remembered


def test_a_heading_repeated_in_another_scheme_counts_once(make_catalog, contents):
    lcsh, fast = (parse_heading("Ice -- Maps", scheme) for scheme in ("lcsh", "fast"))
    twice = make_catalog(record("1", "Floes", lcsh, fast, "Lakes"))
    assert contents(twice) == contents(make_catalog(record("1", "Floes", lcsh, "Lakes")))
    with open_snapshot(twice) as catalog:
        (term_id,) = catalog.vocabulary.term("Ice -- Maps").ids
        tokens = (scheme_tokens(scheme, term_id) for scheme in ("lcsh", "fast", "mesh"))
        assert [catalog.store.count(has(Field.HEADING, *own)) for own in tokens] == [1, 1, 0]


def test_tabs_and_line_breaks_in_a_heading_are_spaces(make_catalog):
    broken = Heading("Sea\tice", (Subdivision("Arctic\nregions"),), "my\tlist", uri="a\nb")
    with open_snapshot(
        make_catalog(record("1", "Floes", broken), record("2", "", "Moon"))
    ) as catalog:
        terms = map(catalog.vocabulary.term, ("sea ice -- arctic regions", "moon"))
        assert [(term.label, term.records) for term in terms] == [
            ("Sea ice -- Arctic regions", 1),
            ("Moon", 1),
        ]


def test_marc_records_without_ids_are_told_apart_by_their_editions(tmp_path):
    editions = (binary([("245", "10$aTides"), ("250", f"  $a{n} ed.")]) for n in ("1st", "2nd"))
    (tmp_path / "export.mrc").write_bytes(b"".join(editions))
    assert import_files(tmp_path / "catalog", [str(tmp_path / "export.mrc")]).records == {
        "added": 2
    }


def test_sound_and_mended_records_are_indexed_alike(tmp_path, contents):
    fields = [
        ("001", "1"), ("086", "0 $aI 19.2:T 43"), ("100", "1 $aRivers, Ann B."),
        ("245", "14$aThe tides :$ba guide"), ("260", "  $c1988"), ("650", " 0$aOceans$vMaps."),
        ("655", " 7$aAtlases.$2lcgft"), ("856", "40$uhttp://localhost/"), ("880", "10$6245$a潮汐"),
    ]  # fmt: skip
    for name, data in (("sound", binary(fields)), ("faulty", b"00099" + binary(fields)[5:])):
        (tmp_path / f"{name}.mrc").write_bytes(data)
        summary = import_files(tmp_path / name, [str(tmp_path / f"{name}.mrc")])
        assert bool(summary.troubles) == (name == "faulty")
    assert contents(tmp_path / "sound") == contents(tmp_path / "faulty")


def test_a_capitalised_form_of_a_heading_is_preferred(make_catalog):
    folder = make_catalog(
        record("1", "A", "ice"), record("2", "B", "moon"), record("3", "C", "Moon")
    )
    import_items(folder, [record("4", "D", "Ice")])
    with open_snapshot(folder) as catalog:
        assert [catalog.vocabulary.term(text).label for text in ("ice", "moon")] == ["Ice", "Moon"]


@pytest.mark.parametrize("stray", ["\ud800", "\x00"])
def test_stray_characters_lose_nothing(tmp_path, held, stray):
    odd = f"Ice{stray} floes"
    items = [
        Opened(odd, "JSON"),
        record(odd, odd, f"{odd} -- {odd}", authors=(odd,), aliases=(odd,), forms=(odd,)),
        concept(odd, used_for=[f"Sea {odd}"], note=odd, uri=odd, scheme=odd, broader=[f"X {odd}"]),
        TermDependencies(odd, {odd: (odd,)}),
    ]
    import_items(tmp_path, items, source=odd)
    assert len(held(tmp_path, "floes")) == 1
    with open_snapshot(tmp_path) as catalog:
        assert catalog.vocabulary.term("Ice floes").records == 1
    assert import_items(tmp_path, [Deletion(odd)], source=odd).records == {"deleted": 1}


@pytest.mark.parametrize(
    "names",
    [
        ("gpo-utf8.mrc", "gpo-marc8.mrc"),
        ("multiscript-utf8.mrc", "multiscript.xml", "multiscript-marc-in-json.ndjson"),
        ("camel.mrc", "camel.mrk"),
        ("yso-archaeology.ttl", "yso-archaeology.rdf"),
    ],
)
def test_every_format_gives_the_same_catalog(real_data, tmp_path, contents, held, names):
    for name in names:
        import_files(tmp_path / name, [str(real_data / "formats" / name)])
    first, *others = ((contents(tmp_path / name), held(tmp_path / name)) for name in names)
    assert all(other == first for other in others)


def test_a_whole_heading_is_told_from_its_subdivided_forms(make_catalog):
    # Enough terms that one id is spelled as the start of another.
    others = [record(f"x{n}", "Others", f"Topic {n}") for n in range(40)]
    fast = parse_heading("Ice", "fast")
    records = [record("1", "Floes", "Ice"), record("2", "Charts", "Ice -- Maps")]
    with open_snapshot(
        make_catalog(*records, record("3", "Both", fast, "Ice -- Maps"), *others)
    ) as catalog:
        for label, ids in (("Ice", ["1", "3"]), ("Ice -- Maps", ["2", "3"])):
            found = catalog.store.select(catalog.vocabulary.term(label).exactly)
            assert sorted(catalog.ids(found).values()) == ids
