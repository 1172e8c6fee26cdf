"""The networkx backend, against brute force and against networkx's own tests."""

import math
import os
import pickle
import random
import re
import subprocess
import sys
from itertools import combinations

import networkx as nx
import pytest
from networkx.algorithms import approximation as approx

import resdom
from resdom import _backend
from resdom_backend_info import get_info

pytestmark = pytest.mark.filterwarnings("error")

SERVED = sorted(get_info()["functions"].keys() & nx.utils.backends._registered_algorithms)
KINDS = [nx.Graph, nx.MultiGraph, nx.DiGraph, nx.MultiDiGraph]


def function(name):
    return getattr(nx, name, None) or getattr(approx, name)


def graphs(kind):
    """Small graphs with loops, parallel edges, and weights that may be missing or negative."""
    rng = random.Random(1)
    for _ in range(40):
        nodes = rng.sample([0, 1, "a", "b", (0, 1), 2.5, frozenset()], rng.randint(1, 7))
        G = kind()
        G.add_nodes_from(nodes)
        G.add_edges_from(rng.choices(nodes, k=2) for _ in range(rng.randint(0, 10)))
        for node in nodes[1:]:
            G.nodes[node][7] = rng.choice([-1, 0, 0.5, 2, 5])
        yield G


def subsets(items):
    return [set(s) for k in range(len(items) + 1) for s in combinations(items, k)]


def assert_best(answer, candidates, cost):
    assert type(answer) is set
    assert answer in candidates
    assert cost(answer) == min(map(cost, candidates))


def weigher(G, key):
    return lambda nodes: sum(G.nodes[node].get(key, 1) for node in nodes)


@pytest.mark.parametrize("kind", KINDS)
def test_dominating_sets(kind):
    for G in graphs(kind):
        valid = [s for s in subsets(G) if nx.is_dominating_set(G, s)]
        assert_best(nx.dominating_set(G, backend="resdom"), valid, len)
        first = next(iter(G))
        holding = [s for s in valid if first in s]
        assert_best(nx.dominating_set(G, first, backend="resdom"), holding, len)
        for s in subsets(G)[::5]:
            assert nx.is_dominating_set(G, iter([*s, "absent"]), backend="resdom") == (s in valid)
        for key in [] if G.is_directed() else [None, 7]:
            answer = approx.min_weighted_dominating_set(G, key, backend="resdom")
            assert_best(answer, valid, weigher(G, key))


@pytest.mark.parametrize("key", [None, 7])
@pytest.mark.parametrize("kind", KINDS)
def test_vertex_covers(kind, key):
    for G in graphs(kind):
        valid = [s for s in subsets(G) if all(u in s or v in s for u, v in G.edges())]
        answer = approx.min_weighted_vertex_cover(G, weight=key, backend="resdom")
        assert_best(answer, valid, weigher(G, key))


@pytest.mark.parametrize(
    ("name", "joined"), [("maximum_independent_set", False), ("max_clique", True)]
)
def test_independent_sets_and_cliques_ignore_loops(name, joined):
    for G in graphs(nx.Graph):
        valid = [s for s in subsets(G) if all(G.has_edge(*e) == joined for e in combinations(s, 2))]
        assert function(name)(G) in valid
        assert_best(function(name)(G, backend="resdom"), valid, lambda s: -len(s))


def test_heavy_cliques():
    for G in graphs(nx.Graph):
        G.remove_edges_from(list(nx.selfloop_edges(G)))
        nx.set_node_attributes(G, {node: int(G.nodes[node].get(7, 1)) for node in G}, "weight")
        nodes, weight = nx.max_weight_clique(G, backend="resdom")
        assert weight == weigher(G, "weight")(nodes) == nx.max_weight_clique(G)[1]
        assert all(G.has_edge(*pair) for pair in combinations(nodes, 2))
        assert approx.large_clique_size(G, backend="resdom") == nx.max_weight_clique(G, None)[1]


@pytest.mark.skipif("connected_dominating_set" not in SERVED, reason="networkx is too old")
def test_connected_dominating_sets():
    for G in graphs(nx.Graph):
        valid = [s for s in subsets(G) if nx.is_connected_dominating_set(G, s)]
        for s in subsets(G)[::3]:
            assert nx.is_connected_dominating_set(G, s, backend="resdom") == (s in valid)
        if valid:
            assert_best(nx.connected_dominating_set(G, backend="resdom"), valid, len)
        else:
            with pytest.raises(nx.NetworkXError, match="connected"):
                nx.connected_dominating_set(G, backend="resdom")


def test_edge_dominating_sets():
    for G in graphs(nx.Graph):
        edges = [(u, v) for u, v in G.edges if u != v]
        valid = [s for s in subsets(edges) if all({*e} & {v for f in s for v in f} for e in edges)]
        answer = approx.min_edge_dominating_set(G, backend="resdom")
        assert_best(answer, valid, len)
        assert nx.is_matching(G, answer)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", [name for name in SERVED if not name.startswith("is_")])
def test_the_same_graphs_are_refused(name, kind):
    def outcome(G, **backend):
        try:
            return type(function(name)(G, **backend))
        except (nx.NetworkXException, ValueError) as error:
            return type(error)

    G = nx.path_graph(3, kind)
    nx.set_node_attributes(G, 1, "weight")
    assert outcome(G, backend="resdom") == outcome(G)
    if name == "dominating_set":  # networkx lets a StopIteration escape
        assert nx.dominating_set(kind(), backend="resdom") == set()
    else:
        assert outcome(kind(), backend="resdom") == outcome(kind())


def test_changes_are_seen_and_the_graph_keeps_nothing():
    G = nx.star_graph(2)
    assert approx.min_weighted_dominating_set(G, "cost", backend="resdom") == {0}
    G.nodes[0]["cost"] = 3
    assert approx.min_weighted_dominating_set(G, "cost", backend="resdom") == {1, 2}
    assert b"resdom" not in pickle.dumps(G)


def test_limits():
    hard = nx.random_regular_graph(8, 400, seed=1)
    with pytest.raises(resdom.LimitError, match="before a proof"):
        approx.min_weighted_dominating_set(hard, backend="resdom", time_limit=0.05, threads=1)
    with pytest.raises(TypeError, match="but not objective"):
        approx.maximum_independent_set(hard, backend="resdom", objective="min")


def test_priority_takes_only_the_calls_that_ask_for_an_optimum(monkeypatch):
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["resdom"])
    G = nx.grid_2d_graph(6, 6)
    assert len(approx.min_weighted_dominating_set(G)) == 10
    monkeypatch.setattr(_backend, "solve", None)
    assert nx.edge_connectivity(G) == 2


# Of one size and with no pattern, so no scaling fits them into the engine's integers.


@pytest.mark.parametrize("name", ["min_weighted_dominating_set", "min_weighted_vertex_cover"])
@pytest.mark.parametrize("weights", [[math.inf, 1, 2], [1, math.nan, 2]])
def test_weights_that_cannot_be_solved_are_left_to_networkx(name, weights, monkeypatch):
    G = nx.path_graph(len(weights))
    nx.set_node_attributes(G, dict(enumerate(weights)), "cost")
    expected = function(name)(G, "cost")
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["resdom"])
    assert function(name)(G, "cost") == function(name)(G=G, weight="cost") == expected
    with pytest.raises(NotImplementedError):
        function(name)(G, "cost", backend="resdom")
    assert "weight" in _backend.can_run(name, (G, "cost"), {})
    assert _backend.can_run(name, (G,), {}) is True


def test_one_huge_weight_gets_an_answer(monkeypatch):
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["resdom"])
    G = nx.star_graph(2)
    G.nodes[0]["cost"] = 2**70
    assert approx.min_weighted_dominating_set(G, "cost") == {1, 2}


def test_the_info_lists_what_is_served():
    dispatched = nx.utils.backends._registered_algorithms
    assert sorted(dispatched.keys() & vars(_backend)) == SERVED
    assert all("resdom" in function(name).backends for name in SERVED)


def test_importing_networkx_does_not_import_resdom():
    probe = "import sys, networkx; print(*[name for name in sys.modules if 'resdom' in name])"
    output = subprocess.check_output([sys.executable, "-W", "error", "-c", probe], text=True)
    assert output.split() == ["resdom_backend_info"]


def test_networkxs_own_tests(tmp_path):
    modules = [
        "networkx.algorithms.tests.test_dominating",
        "networkx.algorithms.tests.test_max_weight_clique",
        "networkx.algorithms.approximation.tests.test_clique",
        "networkx.algorithms.approximation.tests.test_dominating_set",
        "networkx.algorithms.approximation.tests.test_vertex_cover",
    ]
    options = ["-q", "-p", "no:cacheprovider", "-k", "not watts", "--log-file=log"]
    finished = subprocess.run(
        [sys.executable, "-m", "pytest", *options, "--log-file-level=DEBUG", "--pyargs", *modules],
        env=os.environ | {"NETWORKX_TEST_BACKEND": "resdom", "NETWORKX_FALLBACK_TO_NX": "True"},
        cwd=tmp_path,
        capture_output=True,
        text=True,
        check=False,
    )
    assert finished.returncode == 0, finished.stdout + finished.stderr
    calls = re.findall(
        r"Using backend 'resdom' for call to '(\w+)'", (tmp_path / "log").read_text()
    )
    assert sorted(set(calls)) == SERVED
