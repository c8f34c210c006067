import random
from itertools import combinations

import pytest

from knowledge_sources.search.branch_and_bound import Move, browse

WEIGHTS = {"narrower": 1, "related": 2, "broader": 3}
INVERSE = {"narrower": "broader", "related": "related", "broader": "narrower"}


def random_graph(chance):
    graph = {str(node): {} for node in range(chance.randint(5, 40))}
    for _ in range(chance.randint(3, 45)):
        one, other = chance.sample(sorted(graph), 2)
        graph[one][other] = kind = chance.choice(sorted(WEIGHTS))
        graph[other][one] = INVERSE[kind]
    return graph


def run(graph, sources, expanded=None):
    def moves_from(path):
        if expanded is not None:
            expanded.append(path.cost)
        return [Move(kind, WEIGHTS[kind], n, len(graph[n])) for n, kind in graph[path.end].items()]

    return browse({source: len(graph[source]) for source in sources}, moves_from, 2)


def exhaustive_costs(graph, source):
    costs = {}
    for near, kind in graph[source].items():
        one_link = len(graph[source]) * WEIGHTS[kind] * len(graph[near])
        costs.setdefault(near, []).append(one_link)
        for far, next_kind in graph[near].items():
            costs.setdefault(far, []).append(one_link * WEIGHTS[next_kind] * len(graph[far]))
    return {node: min(found) for node, found in costs.items() if node != source}


@pytest.mark.parametrize("seed", range(40))
def test_a_single_source_finds_every_cheapest_path_within_two_links(seed):
    graph = random_graph(random.Random(seed))
    (group,) = run(graph, ["0"])
    assert {n: paths[0].cost for n, paths in group.paths.items()} == exhaustive_costs(graph, "0")


@pytest.mark.parametrize("seed", range(40))
def test_concept_groups_are_those_of_an_exhaustive_search(seed):
    chance = random.Random(seed)
    graph = random_graph(chance)
    sources = chance.sample(sorted(graph), 4)
    reach = {source: {source, *exhaustive_costs(graph, source)} for source in sources}
    expected = {source: frozenset([source]) for source in sources}
    for one, other in combinations(sources, 2):
        if reach[one] & reach[other]:
            merged = expected[one] | expected[other]
            expected.update(dict.fromkeys(merged, merged))

    expanded = []
    groups = run(graph, sources, expanded)
    assert {frozenset(group.sources) for group in groups} == set(expected.values())
    sizes = [len(group.sources) for group in groups]
    assert sizes == sorted(sizes, reverse=True)
    assert expanded == sorted(expanded)


def test_the_search_stops_once_all_sources_connect():
    graph = {
        "a": {"m": "broader"},
        "b": {"m": "broader"},
        "m": {"a": "narrower", "b": "narrower", "far": "related"},
        "far": {"m": "related"},
    }
    (group,) = run(graph, ["a", "b"])
    assert list(group.paths) == ["m"]
