"""Searching with the real sentence model."""

import shutil

import pytest

import metacat
from metacat.api import Catalog
from metacat.control.session import Session
from metacat.control.sources import load_sources
from metacat.errors import InputError
from metacat.importing import import_items
from metacat.opening import open_snapshot
from metacat.rules import load_rules
from tests.models import MULTILINGUAL_MODEL, learned, model_folder
from tests.support import ids_in, ids_on, labels_in, play, record

ITEMS = (
    record("money", "The bank that lent too much"),
    record("river", "The bank where otters swim"),
    record("nursery", "Care for the start of life", "Child care"),
    record("hospice", "Comfort in the last weeks", "Hospice care"),
    record("siege", "Attack on the castle", "Sieges"),
    record("valves", "Valves and chambers", "Heart"),
    record("coronary", "Surviving a coronary", "Myocardial infarction"),
    record("lava", "Fire mountains", "Volcanoes"),
    record("wet", "Bogs and fens", "Wetlands", year=2000),
    record("soup", "Recipes for soup", "Cooking"),
    record("cover", "Buying a policy", "Insurance"),
)


@pytest.fixture(scope="module")
def catalog(tmp_path_factory):
    import_items(folder := tmp_path_factory.mktemp("learned"), ITEMS)
    with metacat.open_catalog(learned(folder)) as opened:
        yield opened


@pytest.mark.parametrize(
    ("typed", "first", "heading"),
    [
        ("end of life care", "hospice", "Hospice care"),
        ("swamps", "wet", "Wetlands"),
    ],
)
def test_the_whole_query_leads_to_a_heading_and_why_names_it(catalog, typed, first, heading):
    result = catalog.search(typed)
    assert (ids_in(result)[0], labels_in(result)[0]) == (first, heading)
    why = " ".join(result.records[0].why)
    assert heading in why
    assert "all your words meet" not in why


def test_an_idiom_reaches_its_heading_before_its_words_other_senses(catalog):
    result = catalog.search("heart attack")
    assert "Myocardial infarction" in labels_in(result)[:2]
    assert ids_in(result).index("coronary") < ids_in(result).index("siege")


def test_vectors_propose_records_that_share_no_word_or_heading(catalog):
    assert ids_in(catalog.search("aquatic mammals"))[0] == "river"


def test_the_model_tells_senses_apart(catalog):
    assert ids_in(catalog.search("wildlife on a stream bank"))[0] == "river"
    assert ids_in(catalog.search("bad debts of a bank"))[0] == "money"


@pytest.mark.parametrize("typed", ["volcano insurance", "recipe for tiramisu"])
def test_a_heading_for_half_of_the_query_does_not_answer_it(catalog, typed):
    result = catalog.search(typed)
    assert result.records
    assert result.total == 0


def test_stray_keys_are_near_nothing(catalog):
    assert catalog.search("asdf qwer zxcv").records == []


def test_a_librarians_synonym_overrules_the_model(make_catalog, tmp_path):
    bogs = [record(f"bog{n}", f"Marsh life {n}", "Wetlands") for n in range(6)]
    folder = learned(make_catalog(record("fen", "Peat", "Fens"), *bogs))
    (rules := tmp_path / "ours").mkdir()
    (rules / "local.yaml").write_text(
        "version: 1\nrules:\n- {name: r, reason: Ours., when: {typed: swamps}, then: {see: Fens}}"
    )
    with metacat.open_catalog(folder) as plain, metacat.open_catalog(folder, rules=rules) as ruled:
        assert plain.search("swamps").total >= len(bogs)
        assert [each.id for each in ruled.search("swamps").records if each.found] == ["fen"]


def test_a_pick_brings_what_means_the_same(make_catalog):
    items = (*ITEMS, record("eruption", "Eruptions and lava flows"))
    with metacat.open_catalog(learned(make_catalog(*items))) as opened:
        assert ids_in(opened.search("", like=["eruption"]))[0] == "lava"


@pytest.mark.parametrize(("rejected", "first"), [("loan", "beaver"), ("otter", "debt")])
def test_a_rejection_pushes_away_what_means_the_same(make_catalog, rejected, first):
    items = (
        record("pick", "Wildlife and money"),
        record("loan", "Mortgages and other loans"),
        record("otter", "Otters that swim in rivers"),
        record("debt", "Money: borrowing it at interest"),
        record("beaver", "Wildlife: beavers of the streams"),
    )
    rules = load_rules().with_settings({"control.switched_off": ["pearl grower"]})
    with Catalog(learned(make_catalog(*items)), rules) as opened:
        assert ids_in(opened.search("", like=["pick"], unlike=[rejected]))[0] == first


def test_under_a_limit_vectors_look_past_the_nearest(make_catalog):
    items = (
        record("old", "Seals, whales and dolphins", year=1950),
        record("new", "The bank where otters swim", year=2000),
    )
    rules = load_rules().with_settings({"meaning.candidates": 1, "meaning.near_word_cosine": 1})
    with open_snapshot(learned(make_catalog(*items))) as snapshot:
        session = Session(load_sources(snapshot, rules))
        assert ids_on(play(session, "aquatic mammals")) == ["old"]
        assert ids_on(play(session, "ONLY 1990-")) == ["new"]


def test_an_open_catalog_uses_what_is_learned_meanwhile(make_catalog):
    with metacat.open_catalog(folder := make_catalog(*ITEMS)) as opened:
        assert "river" not in ids_in(opened.search("aquatic mammals"))
        learned(folder)
        assert ids_in(opened.search("aquatic mammals"))[0] == "river"


def test_a_question_finds_records_in_another_language_and_the_reverse(make_catalog):
    items = (
        record("de", "Die Geschichte der Eisenbahn", "Eisenbahn"),
        record("en", "Keeping bees", "Bees"),
        *ITEMS,
    )
    with metacat.open_catalog(
        learned(make_catalog(*items), model_folder(MULTILINGUAL_MODEL))
    ) as opened:
        assert ids_in(opened.search("railways"))[0] == "de"
        assert ids_in(opened.search("Bienenzucht"))[0] == "en"


def test_the_setting_names_a_model_for_a_catalog_that_has_learned_nothing(open_with):
    off = ["meaning scorer", "pearl grower", "meaning matcher"]
    settings = {"meaning.model": str(model_folder()), "control.switched_off": off}
    opened = open_with(*ITEMS[:2], settings=settings)
    assert ids_in(opened.search("wildlife on a stream bank"))[0] == "river"
    assert ids_in(opened.search("bad debts of a bank"))[0] == "money"


def test_a_folder_with_no_model_is_named(open_with, tmp_path):
    with pytest.raises(InputError, match=r"tokenizer\.json"):
        open_with(*ITEMS, settings={"meaning.model": str(tmp_path)}).search("bank")


def test_a_damaged_model_is_named(open_with, tmp_path):
    shutil.copy(model_folder() / "tokenizer.json", tmp_path)
    (tmp_path / "model.onnx").write_text("not a model")
    with pytest.raises(InputError, match="cannot be loaded"):
        open_with(*ITEMS, settings={"meaning.model": str(tmp_path)}).search("bank")
