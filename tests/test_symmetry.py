"""Counting and listing up to symmetry."""

import itertools
import subprocess
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest
from networkx.algorithms.isomorphism import GraphMatcher

import resdom


def queens(side):
    squares = itertools.product(range(side), repeat=2)
    return nx.Graph(
        ((a, b), (c, d))
        for (a, b), (c, d) in itertools.combinations(squares, 2)
        if a == c or b == d or abs(a - c) == abs(b - d)
    )


@pytest.mark.parametrize(
    ("G", "problem", "objective", "orbits"),
    [
        (queens(8), "independent-set", "max", 12),
        pytest.param(queens(8), "dominating-set", "min", 638, marks=pytest.mark.long),
        (nx.complete_graph(40), "dominating-set", None, 40),
        (nx.cycle_graph(6), "independent-set", None, 5),
        (nx.cycle_graph(6, nx.DiGraph), "lights-out", None, 1),
        (nx.hypercube_graph(7), "perfect-code", None, 1),  # Hamming's
        (nx.Graph(), "clique", None, 1),
        (nx.cycle_graph(4), "perfect-code", None, 0),
    ],
)
def test_known_numbers(G, problem, objective, orbits):
    asked = {"objective": objective, "up_to_symmetry": True}
    assert resdom.count(G, problem, **asked) == orbits
    assert sum(resdom.count_by_size(G, problem, **asked).values()) == orbits
    assert len(list(resdom.solutions(G, problem, **asked))) == orbits


def test_a_count_too_large_to_list():
    G = nx.grid_2d_graph(4, 30)
    every, orbits = (resdom.count(G, "independent-set", up_to_symmetry=up) for up in (False, True))
    assert every < 4 * orbits < every + every // 10**6


@pytest.mark.parametrize("problem", ["vertex-cover", "clique", "connected-dominating-set"])
@pytest.mark.parametrize("weight", [1, {v: 0.1 + (v == 0) / 3 for v in range(10)}])
def test_against_networkx(problem, weight):
    G = nx.petersen_graph()
    group = [g for g in GraphMatcher(G, G).isomorphisms_iter() if weight == 1 or g[0] == 0]

    def least(nodes):
        return min(tuple(sorted(map(g.get, nodes))) for g in group)

    want = sorted({least(nodes) for nodes in resdom.solutions(G, problem)})
    asked = {"weight": weight, "up_to_symmetry": True}
    assert resdom.count(G, problem, **asked) == len(want)
    assert sorted(map(least, resdom.solutions(G, problem, ranked=True, **asked))) == want


def test_only_the_graphs_automorphisms_count():
    """The rows of total domination do not tell a path's two halves apart, but the path does."""
    G = nx.path_graph(4)
    assert resdom.count(G, "total-dominating-set", up_to_symmetry=True) == 3


def test_what_it_cannot_go_with():
    G = nx.path_graph(3)
    with ThreadPoolExecutor() as pool, pytest.raises(resdom.InputError, match="executor"):
        resdom.count(G, "dominating-set", up_to_symmetry=True, executor=pool)
    with pytest.raises(resdom.InputError, match="True or False"):
        resdom.solutions(G, "dominating-set", up_to_symmetry="no")
    with pytest.raises(resdom.LimitError, match="time limit"):
        resdom.count(nx.hypercube_graph(9), "dominating-set", up_to_symmetry=True, time_limit=0.05)


def test_the_command(binary):
    def lines(*arguments):
        command = [binary, *arguments, "--problem", "dominating-set", "--up-to-symmetry"]
        return subprocess.check_output(
            command, input="1 2\n2 3\n3 4\n4 1\n", text=True
        ).splitlines()

    assert lines("count") == ["4"]
    assert lines("count", "--by-size") == ["2 2", "3 1", "4 1"]
    assert len(lines("list", "--objective", "min")) == 2
