from tests.support import concept, labels_in, record


def test_it_walks_through_unused_headings_but_offers_only_used_ones(open_with):
    catalog = open_with(
        *(
            record(label, label, label)
            for label in ("Animals", "Owls", "Barn owls", "Zoos", "Life")
        ),
        concept("Animals", broader=["Life"], related=["Zoos"]),
        concept("Birds", broader=["Animals"]),
        concept("Owls", broader=["Birds"], narrower=["Barn owls"]),
    )
    (group,) = catalog.browse("animals").groups
    assert labels_in(group) == ["Zoos", "Life", "Owls"]
    assert group.headings[2].why == [
        "you typed “animals”; Owls is narrower than Birds, which is narrower than Animals"
    ]


def test_with_no_thesaurus_it_follows_headings_used_together(open_with):
    catalog = open_with(record("1", "A", "Bees", "Honey"), record("2", "B", "Ships"))
    (group,) = catalog.browse("bees").groups
    assert labels_in(group) == ["Honey"]
    assert "used together in this catalog" in group.headings[0].why[0]


def test_a_stated_link_comes_before_a_derived_one(open_with):
    catalog = open_with(
        record("1", "A", "Bees", "Honey"),
        record("2", "B", "Insects"),
        concept("Bees", broader=["Insects"]),
    )
    assert labels_in(catalog.browse("bees").groups[0]) == ["Insects", "Honey"]


def test_larger_concept_groups_come_first(open_with):
    catalog = open_with(
        *(record(label, label, label) for label in ("Ships", "Bees", "Wasps", "Insects")),
        concept("Insects", narrower=["Bees", "Wasps"]),
    )
    groups = catalog.browse("ships", "bees", "wasps").groups
    assert [group.sources for group in groups] == [["Bees", "Wasps"], ["Ships"]]


def test_a_cycle_of_broader_links_ends(open_with):
    catalog = open_with(
        record("1", "A", "Hens"),
        record("2", "B", "Eggs"),
        concept("Hens", broader=["Eggs"]),
        concept("Eggs", broader=["Hens"]),
    )
    assert labels_in(catalog.browse("hens").groups[0]) == ["Eggs"]
