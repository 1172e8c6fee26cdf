"""Nodes with a σ and a ρ of their own, in every function and in files."""

import io
import random
import subprocess
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest

import brute_force
import resdom
from resdom._input import sets as own_sets
from seeds import each_seed
from test_properties import METHODS, SETS, assert_best, random_graph

pytestmark = pytest.mark.filterwarnings("error")

PATH = nx.path_graph("abc")
TESTS = SETS | {
    "1": lambda count: count == 1,
    "2..": lambda count: count >= 2,
    "0..1": lambda count: count <= 1,
    "0..2": lambda count: count <= 2,
    (): lambda count: False,
    **{f"{r} mod {m}": brute_force.residue_class(r, m) for m in range(2, 7) for r in range(m)},
}
NAMED = {"dominating-set": ("all", "1.."), "independent-set": ("0", "all")}


def pools(rng, family):
    """Return a named problem or None, and the sets from which each node draws its σ and its ρ."""
    m = rng.randint(2, 6)
    classes = [f"{r} mod {m}" for r in range(m)]
    return {
        "residues": (None, classes, classes),
        "covering": ("dominating-set", ["all", "all", "1.."], ["all", "1..", "2.."]),
        "packing": ("independent-set", ["0", "0..1", "all"], ["all", "all", "0..2"]),
        "mixed": (None, list(TESTS), list(TESTS)),
    }[family]


def random_case(rng, family, directed):
    """Return a graph, the arguments of a problem on it, and every solution."""
    G = random_graph(rng, directed)
    problem, *choices = pools(rng, family)
    planted = {node for node in G if rng.random() < 0.5} if rng.random() < 0.8 else None
    sets = {"sigma": {}, "rho": {}}
    for node in rng.sample(list(G), len(G)):
        for (name, own), pool in zip(sets.items(), choices, strict=True):
            if planted is not None and (node in planted) == (name == "sigma"):
                count = len(planted.intersection(G.pred[node] if directed else G[node]))
                pool = [text for text in pool if TESTS[text](count)]
            if problem is None or rng.random() < 0.6:
                own[node] = rng.choice(pool)
    tests = [
        {node: TESTS[own.get(node, shared)] for node in G}
        for own, shared in zip(sets.values(), NAMED.get(problem, (None, None)), strict=True)
    ]
    conditions = {
        "shift": {node: 1 for node in G if rng.random() < 0.05},
        "include": [node for node in G if rng.random() < 0.04],
        "exclude": [node for node in G if rng.random() < 0.04],
    }
    solutions = brute_force.solutions(G, *tests, **conditions)
    return G, {"problem": problem, **sets, **conditions}, solutions


FAMILIES = ["residues", "covering", "packing", "mixed"]
SETTINGS = [(f, m) for f in FAMILIES for m in METHODS if m != "linear" or f == "residues"]


@pytest.mark.parametrize("directed", [False, True], ids=["undirected", "directed"])
@pytest.mark.parametrize(("family", "method"), SETTINGS)
@each_seed(5, 20)
def test_every_query_agrees_with_the_oracle(seed, family, method, directed):
    rng = random.Random(seed)
    G, stated, solutions = random_case(rng, family, directed)
    for nodes in [{node for node in G if rng.random() < 0.5}, *solutions[:2]]:
        assert resdom.is_solution(G, nodes, **stated) == (nodes in solutions)
    stated["method"] = method
    weights = {node: rng.randint(-2, 6) for node in G}

    def weigh(nodes):
        return sum(map(weights.get, nodes))

    for objective in "min", "max", "any":
        assert_best(resdom.solve(G, objective=objective, **stated), solutions, objective, len)
        result = resdom.solve(G, objective=objective, weight=weights, **stated)
        assert_best(result, solutions, objective, weigh)
    size = rng.randint(0, len(G))
    result = resdom.solve(G, objective="min", size=size, weight=weights, **stated)
    assert_best(result, [nodes for nodes in solutions if len(nodes) == size], "min", weigh)
    by_size = Counter(map(len, solutions))
    assert resdom.sizes(G, **stated) == sorted(by_size)
    assert resdom.count_by_size(G, **stated) == by_size
    assert resdom.count(G, **stated) == len(solutions)
    assert resdom.count(G, objective="min", **stated) == by_size[min(by_size, default=0)]
    listed = Counter(map(frozenset, resdom.solutions(G, **stated)))
    assert listed == Counter(map(frozenset, solutions))
    draws = resdom.sample(G, k=3, **stated)
    assert [nodes in solutions for nodes in draws] == [True] * (3 if solutions else 0)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("seed", range(6))
def test_pieces_and_many_graphs_agree_with_the_oracle(seed, family):
    G, stated, solutions = random_case(random.Random(100 + seed), family, seed % 3 == 0)
    with ThreadPoolExecutor(2) as executor:
        split = stated | {"executor": executor, "pieces": 4}
        assert resdom.count(G, **split) == len(solutions)
        assert resdom.sizes(G, **split) == sorted(set(map(len, solutions)))
        results = resdom.solve_many([G, G], objective="min", executor=executor, **stated)
        for result in resdom.solve(G, objective="min", **split), *results:
            assert_best(result, solutions, "min", len)


@pytest.mark.parametrize("family", FAMILIES[:3])
@pytest.mark.parametrize("name", ["own.gr", "own.col"])
def test_a_file_keeps_the_solutions(binary, tmp_path, family, name):
    for seed in range(5):
        G, stated, solutions = random_case(random.Random(200 + seed), family, seed == 0)
        number = {node: v for v, node in enumerate(G, 1)}
        for key in "sigma", "rho", "shift":
            stated[key] = {number[node]: value for node, value in stated[key].items()}
        for key in "include", "exclude":
            stated[key] = list(map(number.get, stated[key]))
        if not G:
            continue
        resdom.write(nx.relabel_nodes(G, number), tmp_path / name, **stated)
        H = resdom.read(tmp_path / name, directed=G.is_directed())
        found = set(map(frozenset, resdom.solutions(H, **H.graph)))
        assert found == {frozenset(map(number.get, nodes)) for nodes in solutions}
        printed = subprocess.run([binary, "count", tmp_path / name], capture_output=True).stdout
        assert int(printed) == len(solutions)


def read(text):
    return resdom.read(io.BytesIO(text.encode()))


def rewritten(G, **arguments):
    file = io.BytesIO()
    resdom.write(G, file, **arguments)
    return read(file.getvalue().decode()).graph


def test_read_fills_a_shared_set_in_but_not_a_problems():
    G = read("p tw 2 0\nc resdom sigma all\nc resdom rho 1..\nc resdom rho-at 2 0\n")
    assert G.graph == rewritten(G) == {"sigma": "all", "rho": {1: "1..", 2: "0"}}
    G = read("p ds 2 0\nc resdom rho-at 2 0\n")
    assert G.graph == rewritten(G) == {"problem": "dominating-set", "rho": {2: "0"}}
    assert rewritten(G, problem="all-off") == {"problem": "all-off", "rho": {2: "0"}}
    assert rewritten(G, sigma={1: 3}) == G.graph | {"sigma": {1: "3"}}


def test_write_refuses_what_a_file_cannot_say(tmp_path):
    with pytest.raises(resdom.InputError, match="the rho of 'b' is empty"):
        resdom.write(PATH, tmp_path / "a.gr", "dominating-set", rho={"b": []})
    with pytest.raises(resdom.InputError, match="holds only the graph"):
        resdom.write(PATH, tmp_path / "a.csv", "dominating-set", rho={"b": 1})


@pytest.mark.parametrize("two", ["2", 2, np.int64(2), [2], {2}, range(2, 3), np.array([2])])
def test_a_nodes_set_takes_every_form(two):
    assert resdom.solve(PATH, sigma="all", rho={"a": (), "b": two, "c": 0}).nodes == {"a", "c"}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"sigma": "all", "rho": {"a": 1, "c": 1}}, "rho leaves out 'b'.*name a problem"),
        ({"rho": dict.fromkeys(PATH, 1)}, "give both sigma and rho"),
        ({"problem": "all-off", "sigma": "all", "rho": {"a": 1}}, "not both"),
        ({"problem": "all-off", "rho": {"z": 1}}, "rho: 'z' is not a node"),
        ({"problem": "all-off", "sigma": {"b": "2..1"}}, "the sigma of 'b': bad set"),
        ({"problem": "all-off", "rho": {"a": 1, "b": True}}, "the rho of 'b' must be an integer"),
        ({"problem": "all-off", "rho": {"a": [1], "b": [1.0]}}, "rho of 'b' must be an integer"),
        ({"problem": "all-off", "rho": {"b": None}}, "the rho of 'b' must be an integer"),
        ({"problem": "all-off", "rho": {"b": {"a": 1}}}, "the rho of 'b' is a mapping"),
        ({"problem": "all-off", "rho": {"b": "1.."}, "method": "linear"}, "linear"),
    ],
)
@pytest.mark.parametrize("function", [resdom.solve, resdom.count, resdom.solutions])
def test_bad_mappings_are_refused_by_the_call(function, arguments, message):
    with pytest.raises(resdom.InputError, match=message):
        function(PATH, **arguments)


def test_a_defaultdict_supplies_the_other_sets_and_is_unchanged():
    rho = defaultdict(lambda: "all")
    assert resdom.solve(PATH, "dominating-set", rho=rho).size == 0
    assert resdom.solve_many([PATH, PATH], sigma="all", rho=rho)[1].size == 0
    assert not rho
    rho[next(iter(PATH))] = "1.."
    assert resdom.solve(PATH, sigma="all", rho=rho).size == 1


def test_solve_many_reads_a_mapping_once_and_checks_its_sets_first():
    good, again, bad = resdom.solve_many(
        [PATH, PATH, nx.path_graph(2)], "dominating-set", rho={"a": iter([0])}
    )
    assert good.nodes == again.nodes == {"c"}
    assert "'a' is not a node" in str(bad)
    with pytest.raises(resdom.InputError, match="rho: bad set"):
        resdom.solve_many([PATH], "dominating-set", rho={"a": "some"})


def test_residues_of_their_own_go_to_elimination():
    G = nx.grid_2d_graph(20, 20)
    lit = {node: sum(node) % 3 == 0 for node in G}
    sigma = {node: "even" if lit[node] else "odd" for node in G}
    rho = {node: "odd" if lit[node] else "even" for node in G}
    own = resdom.solve(G, sigma=sigma, rho=rho)
    shifted = resdom.solve(G, "lights-out", shift={node: int(not lit[node]) for node in G})
    assert (own.status, own.size) == (shifted.status, shifted.size)
    assert own.stats.nullity == shifted.stats.nullity is not None


def test_equal_values_are_checked_and_sent_once(monkeypatch):
    checked, set_terms = [], own_sets.set_terms
    monkeypatch.setattr(
        own_sets, "set_terms", lambda *call: checked.append(call) or set_terms(*call)
    )
    forms = [lambda: "".join(["1", ".."]), lambda: {1, 2}, lambda: range(3), lambda: np.int64(4)]
    own = own_sets.read_own({v: forms[v % 4]() for v in range(1000)}, "rho")
    assert len(checked) == len(own.table) == 4
    assert own.places == [0, 1, 2, 3] * 250


def test_the_generators_refuse_a_mapping():
    rho = dict.fromkeys(PATH, "1 mod 3")
    for call in (
        lambda: resdom.generate.plain(PATH, "0 mod 3", rho),
        lambda: resdom.generate.is_easy("0 mod 3", rho),
        lambda: resdom.generate.csp({"domain": 3, "variables": 0}, "0 mod 3", rho),
    ):
        with pytest.raises(resdom.InputError, match="rho is a mapping, but"):
            call()
