"""Relations, and the generators, from Python."""

import itertools
import pickle
import random
import re
from pathlib import Path

import networkx as nx
import pytest

import brute_force
import resdom
from resdom import generate

MOD3 = {"sigma": "0 mod 3", "rho": "1 mod 3"}


def subsets(nodes):
    return [set(c) for k in range(len(nodes) + 1) for c in itertools.combinations(nodes, k)]


@pytest.mark.parametrize("seed", range(40))
def test_relations_agree_with_brute_force(seed):
    rng = random.Random(seed)
    G = nx.relabel_nodes(nx.gnp_random_graph(8, 0.3, seed), dict(enumerate("abcdefgh")))
    scopes = [rng.sample(list(G), rng.randint(1, 4)) for _ in range(2)]
    relations = [(s, [a for a in subsets(s) if rng.random() < 0.7]) for s in scopes]
    stated, sigma, rho = rng.choice(
        [
            ({"problem": "dominating-set"}, lambda c: True, lambda c: c > 0),
            ({"problem": "lights-out"}, lambda c: c % 2 == 0, lambda c: c % 2 == 1),
        ]
    )
    expected = [
        nodes
        for nodes in brute_force.solutions(G, sigma, rho)
        if all(nodes & set(scope) in accepted for scope, accepted in relations)
    ]
    stated["relations"] = relations
    assert resdom.solve(G, **stated).size == (len(expected[0]) if expected else None)
    assert resdom.sizes(G, **stated) == sorted(set(map(len, expected)))
    assert resdom.count(G, **stated) == sum(resdom.count_by_size(G, **stated).values())
    assert sorted(map(sorted, resdom.solutions(G, **stated))) == sorted(map(sorted, expected))
    assert all(nodes in expected for nodes in resdom.sample(G, k=3, **stated))
    for nodes in rng.sample(subsets(list(G)), 10) + expected[:3]:
        assert resdom.is_solution(G, nodes, **stated) == (nodes in expected)


@pytest.mark.parametrize(
    ("relations", "message"),
    [
        (3, "list of"),
        ([([0],)], "pair"),
        ([([], [])], "at least one node"),
        ([([0, 0], [])], "none twice"),
        ([([9], [])], "9 is not a node"),
        ([([0], [[1]])], "accepts 1, which is not in its scope"),
        ([([0], [0])], "collection of nodes"),
    ],
)
def test_bad_relations(relations, message):
    with pytest.raises(resdom.InputError, match=message):
        resdom.solve(nx.path_graph(3), "lights-out", relations=relations)


@pytest.mark.parametrize("seed", range(30))
def test_formulas(seed):
    rng = random.Random(seed)
    clauses = [
        [rng.choice([v, -v]) for v in rng.sample(range(1, 5), rng.randint(1, 3))] for _ in range(7)
    ]

    def holds(values):
        return all(any(values[abs(x)] == (x > 0) for x in clause) for clause in clauses)

    G = generate.sat(clauses, ["lights-out", "all-off"][seed % 2], variables=4, path=True)
    result = resdom.solve(G, decomposition=G.graph["decomposition"], **generate.arguments(G))
    if any(holds(dict(enumerate(v, 1))) for v in itertools.product([False, True], repeat=4)):
        assert result.size == G.graph["budget"]
        assert holds(generate.assignment(G, result.nodes))
    elif result.nodes is not None:
        with pytest.raises(resdom.InputError, match="past the budget"):
            generate.assignment(G, result.nodes)


@pytest.mark.parametrize("nodes", [3, 4])
def test_colouring_a_clique_without_relations(nodes):
    differ = list(itertools.permutations(range(3), 2))
    pairs = itertools.combinations(range(nodes), 2)
    constraints = [{"scope": pair, "accept": differ} for pair in pairs]
    problem = {"domain": 3, "variables": nodes, "constraints": constraints}
    G = generate.csp(problem, **MOD3, path=True)
    H = pickle.loads(pickle.dumps(generate.plain(G)))
    assert "relations" not in generate.arguments(H)
    assert nx.utils.edges_equal(H.subgraph(G).edges, G.edges)
    for graph in G, H:
        result = resdom.solve(graph, objective="any", **generate.arguments(graph))
        if nodes == 3:
            assert sorted(generate.assignment(graph, result.nodes).values()) == [0, 1, 2]
        else:
            assert result.status == "infeasible"


def test_plain_keeps_labels_weights_and_choices():
    G = nx.cycle_graph(["a", 0, "c", 2, "e", "f"])
    stated = {
        "weight": dict.fromkeys(G, 1) | {"a": 0.5, 0: 7},
        "exclude": ["c"],
        "relations": [(["a"], [[]])],
    }
    H = generate.plain(G, **MOD3, **stated)
    result = resdom.solve(H, **generate.arguments(H))
    assert result.weight == resdom.solve(G, **MOD3, **stated).weight == 8
    assert generate.assignment(H, result.nodes) == {node: node in (0, "e") for node in G}
    assert G.graph == {}


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: generate.sat([[0]]), ValueError, "clause 1"),
        (lambda: generate.sat([1]), ValueError, "collection"),
        (lambda: generate.sat([[1]], "perfect-code"), ValueError, "lights-out or all-off"),
        (lambda: generate.sat([range(1, 41)]), resdom.LimitError, "would have"),
        (lambda: generate.csp({"domain": 3}, **MOD3), ValueError, "missing"),
        (lambda: generate.csp({"domain": object()}, **MOD3), ValueError, "only mappings"),
        (lambda: generate.plain(nx.path_graph(2), "odd", "odd"), ValueError, "easy"),
        (lambda: generate.is_easy("all", "1.."), ValueError, "residue classes"),
        (lambda: generate.arguments(nx.Graph()), ValueError, "from resdom.generate"),
        (lambda: generate.assignment(generate.sat([[1]]), []), ValueError, "not a solution"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_the_map_of_the_paper_names_real_files_and_tests():
    root = Path(__file__).parent.parent
    page = (root / "docs/internals/paper.md").read_text()
    tests = "".join(path.read_text() for path in root.glob("gosrc/**/*_test.go"))
    assert [name for name in re.findall(r"`(Test\w+)`", page) if f"func {name}(" not in tests] == []
    files = re.findall(r"`(\S+\.go)`", page)
    assert [name for name in files if not any(root.glob(f"gosrc/**/{name}"))] == []
