"""Miles's use cases, and his claim that expanding the query equals expanding the index."""

import random
from itertools import permutations

import pytest

from metacat.errors import QueryError
from tests.support import concept, record


def chain(*labels, scheme=""):
    """Each label is narrower than the one before."""
    return [
        concept(label, scheme=scheme, broader=labels[max(place - 1, 0) : place])
        for place, label in enumerate(labels)
    ]


def test_use_case_a(library, found):
    catalog = library(
        record("politics", "What I think about politics", "Politics"),
        record("havana", "My trip to Havana", "Travel"),
        concept("General", narrower=["Politics", "Travel"]),
    )
    assert found(catalog, "subject:Politics", expand="narrower") == "politics"
    assert found(catalog, "subject:Travel", expand="narrower") == "havana"
    assert found(catalog, "subject:General", expand="narrower") == "havana politics"
    assert found(catalog, "subject:General") == ""


def test_use_case_b(library):
    catalog = library(
        record("townscape", "Townscape", "Urban conservation", "Historic buildings"),
        record("parks", "Historic parks", "Urban conservation", "Parks and gardens"),
        record("play", "Outdoor play", "Parks and gardens", "Playgrounds"),
        *chain("Built environment", "Urban conservation"),
        *chain("Leisure and culture", "Parks and gardens"),
    )

    def listed(operator, field):
        text = f'{field}"Built environment" {operator} {field}"Leisure and culture"'
        return [found.id for found in catalog.query(text, expand="narrower").records]

    for field in ("subject:", ""):
        assert listed("OR", field) == ["parks", "townscape", "play"]
        assert listed("AND", field) == ["parks"]
        assert listed("NOT", field) == ["townscape"]


def test_use_case_c(library, found):
    wild = "Wild Animals (Welfare of)"
    catalog = library(
        record(
            "owl", "Owl", "Animal Welfare", "Bird Species", "Registered Charity", "United Kingdom"
        ),
        record("see", "SEE", wild, "NGO", "Worldwide"),
        record("record", "rECOrd", wild, "Registered Charity", "Cheshire"),
        *chain("Animal Welfare", wild, "Species", "Bird Species", scheme="topic"),
        *chain("Not For Profit", "Charitable", "Registered Charity", scheme="type"),
        concept("NGO", scheme="type", broader=["Not For Profit"]),
        *chain("Worldwide", "United Kingdom", "England", "North West", "Cheshire", scheme="area"),
    )
    welfare, charity = 'subject.topic:"Animal Welfare"', 'subject.type:"Not For Profit"'
    for expression, expected in {
        welfare: "owl record see",
        f'{welfare} AND subject.topic:"Bird Species"': "owl",
        charity: "owl record see",
        f'{charity} AND subject.area:"United Kingdom"': "owl record",
        # The report has one result here, which holds only without expansion.
        f"{charity} AND subject.area:Worldwide": "owl record see",
    }.items():
        assert found(catalog, expression, expand="narrower") == expected
    assert found(catalog, "subject.area:Worldwide") == "see"


def test_use_case_e(library, found):
    catalog = library(
        record("serengeti", "The Serengeti lion", "lions -- behaviour"),
        record("fly", "When lion could fly", "lions -- mythology"),
        *chain("animals", "lions"),
    )
    assert found(catalog, "subject:animals", expand="narrower") == "fly serengeti"
    assert found(catalog, 'subject:"animals -- mythology"', expand="narrower") == "fly"
    assert found(catalog, 'subject:"animals -- behaviour"', expand="narrower") == "serengeti"


@pytest.mark.parametrize("seed", range(4))
def test_expanding_the_query_equals_expanding_the_index(library, found, seed):
    """Over random polyhierarchies, cycles included, and random coordinated headings."""
    chance = random.Random(seed)
    names = [f"T{number}" for number in range(8)]
    broader = {name: chance.sample(names, chance.choice([0, 1, 1, 2])) for name in names}
    headings = {
        f"r{number:02}": [chance.sample(names, chance.randint(1, 3)) for _ in range(2)]
        for number in range(25)
    }
    catalog = library(
        *(concept(name, broader=above) for name, above in broader.items()),
        *(record(id_, id_, *map(" -- ".join, own)) for id_, own in headings.items()),
    )

    def upward(name):
        seen = [name]
        for known in seen:
            seen += set(broader[known]) - set(seen)
        return seen

    index = {}
    for id_, own in headings.items():
        for parts in own:
            keys = upward(parts[0])
            for place, first in enumerate(parts):
                for second in parts[place + 1 :]:
                    keys += (f"{a} -- {b}" for a in upward(first) for b in upward(second))
            for key in keys:
                index.setdefault(key, set()).add(id_)

    labels = [*names, *map(" -- ".join, permutations(names, 2))]
    for _ in range(12):
        a, b, c = chance.sample(labels, 3)
        expected = (index.get(a, set()) | index.get(b, set())) - index.get(c, set())
        expression = f'subject:(("{a}" OR "{b}") NOT "{c}")'
        assert found(catalog, expression, expand="narrower") == " ".join(sorted(expected))


LADDER = ("Life", "Animals", "Birds", "Owls", "Barn owls", "Masked owls", "Sooty owls")
AVIARY = (
    *chain(*LADDER),
    concept("Nests", related=["Birds"]),
    *(record(label, label, label) for label in (*LADDER, "Nests")),
)


def weights(catalog, expression="subject:Birds"):
    records = catalog.query(expression, expand="cost").records
    return {found.id: pytest.approx(found.score / records[0].score, abs=1e-3) for found in records}


def test_the_weight_is_one_less_cost_over_limit(library):
    assert weights(library(*AVIARY)) == {
        "Birds": 1, "Owls": 0.75, "Barn owls": 0.5, "Nests": 0.375,
        "Animals": 0.25, "Masked owls": 0.25,
    }  # fmt: skip


def test_later_steps_can_cost_more(library):
    catalog = library(*AVIARY, settings="{expert.cost_growth: 1}, {expert.related_cost: 9}")
    assert weights(catalog) == {"Birds": 1, "Owls": 0.75, "Barn owls": 0.25, "Animals": 0.25}


def test_the_costs_of_a_coordinations_parts_add_up(library):
    catalog = library(
        *chain("Birds", "Owls", "Barn owls"),
        *chain("America", "Ohio", "Akron"),
        record("same", "A", "Birds -- America"),
        record("near", "B", "Owls -- Ohio"),
        record("far", "C", "Barn owls -- Akron"),
    )
    assert weights(catalog, 'subject:"Birds -- America"') == {"same": 1, "near": 0.5}


def test_the_expansion_is_shown_and_explained(library):
    result = library(*AVIARY).query("subject:Birds", expand="cost")
    assert result.notes[0].startswith("Searched for: subject:Birds OR subject:Owls^0.75 OR ")
    assert result.records[1].why == ["matches subject:Birds through Owls (narrower)"]


def test_too_large_an_expansion_is_refused_not_cut_short(library):
    catalog = library(*AVIARY, settings="{expert.most_headings: 3}")
    with pytest.raises(QueryError, match="more than 3 headings"):
        catalog.query("subject:Life", expand="narrower")
