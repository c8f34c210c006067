"""What counts as found, and in which sense and form the words are taken."""

from tests.support import concept, ids_in, labels_in, record


def test_scattered_words_are_not_found(open_with):
    result = open_with(
        record("scattered", "Women in politics", contents="The civil service -- A war of words"),
        record("war", "Battles", "Civil war"),
    ).search("women in the civil war")
    assert result.total == 0
    assert not any(each.found for each in result.records)


def test_words_in_a_row_in_a_note_are_found(open_with):
    items = (
        record("apart", "One", summary="tidal flats and solar power"),
        record("row", "Two", summary="on tidal power"),
    )
    result = open_with(*items).search("tidal power")
    assert [each.id for each in result.records if each.found] == ["row"]


def test_a_word_that_the_catalog_lacks_means_that_nothing_is_found(open_with):
    result = open_with(record("a", "Recipes for soup")).search("recipe for tiramisu")
    assert (result.total, ids_in(result)) == (0, ["a"])


def test_stray_keys_are_neither_initials_nor_slips(open_with):
    items = [record(f"r{n}", "Quer durch", "Air and sea defense forces") for n in range(6)]
    assert open_with(*items).search("asdf qwer zxcv").records == []


def test_a_word_takes_a_heading_only_in_a_sense_that_fits(open_with):
    catalog = open_with(
        record("bees", "Why bees are dying", "Bees"),
        record("grief", "Last days", "Death"),
        concept("Death", used_for=["Dying"]),
    )
    assert "Death" not in labels_in(catalog.search("bees dying"))
    assert labels_in(catalog.search("dying"))[0] == "Death"


def test_a_stray_heading_does_not_hide_the_usual_one(open_with):
    usual = [record(f"r{n}", f"Battle {n}", "World War, 1939-1945") for n in range(6)]
    catalog = open_with(
        record("stray", "Memories", "World War II"),
        *usual,
        concept("World War, 1939-1945", used_for=["World War II"], scheme="lcsh"),
    )
    result = catalog.search("world war II")
    assert (labels_in(result)[0], result.total) == ("World War, 1939-1945", 7)


def test_an_audience_is_not_a_subject(open_with):
    result = open_with(
        record("adult", "The governess", "Ghost stories", "Children -- Fiction"),
        record("young", "Boo", "Ghost stories", "Castles -- Juvenile fiction"),
    ).search("ghost stories for children")
    assert (ids_in(result)[0], result.total) == ("young", 1)


def test_but_it_is_where_the_catalog_says_so(open_with):
    about = [record(f"r{n}", f"Cover {n}", "Health insurance", "Children") for n in range(6)]
    young = record("young", "Ouch", "Health insurance -- Juvenile literature")
    result = open_with(young, *about).search("health insurance for children")
    assert result.total == 6
    assert ids_in(result)[0] != "young"


def test_a_form_is_reached_by_the_searchers_word_for_it(open_with):
    result = open_with(
        record("history", "The campaigns", "Crimean War"),
        record("any", "Memoirs of a cook", "Cooks"),
        record("own", "At the front", "Crimean War -- Personal narratives"),
    ).search("crimean war memoirs")
    assert (ids_in(result)[0], result.total) == ("own", 1)


def test_a_pasted_abstract_is_searched(open_with):
    abstract = "We followed otters along three rivers and counted the fish that they ate. " * 15
    catalog = open_with(
        record("ships", "Ships on rivers"), record("otters", "What otters eat: fish")
    )
    assert ids_in(catalog.search(abstract))[0] == "otters"


def test_stories_are_a_form_and_nonfiction_is_its_absence(open_with):
    catalog = open_with(
        record("novel", "The lighthouse", "Smuggling -- Fiction"),
        record("tales", "Night runs", "Smuggling", "Sea stories"),
        record("fact", "Contraband", "Smuggling -- History"),
    )
    for typed, found in [("stories", {"novel", "tales"}), ("non-fiction", {"fact"})]:
        records = catalog.search(f"smuggling {typed}").records
        assert {each.id for each in records if each.found} == found
