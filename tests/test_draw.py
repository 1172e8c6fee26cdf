"""Pictures, judged by what they put where."""

import copy
import io
import math
import random
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
from matplotlib import pyplot

import resdom

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def rendered(*arguments, **options):
    ax = resdom.draw(*arguments, **options)
    ax.figure.savefig(io.BytesIO(), dpi=30)
    return ax


def dots(ax, label):
    found = [c.get_offsets().tolist() for c in ax.collections if c.get_label() == label]
    return {tuple(point) for points in found for point in points}


def places(G):
    """Where each node is drawn."""
    ax = resdom.draw(G, labels=True)
    return {node: text.xy for node, text in zip(G, ax.texts, strict=True)}


def broken(G, nodes, *problem, **conditions):
    pos = {node: (x, 0) for x, node in enumerate(G)}
    ax = resdom.draw(G, nodes, *problem, pos=pos, labels=False, **conditions)
    pyplot.close(ax.figure)
    return {node for node in G if pos[node] in dots(ax, "breaks a condition")}


@pytest.mark.parametrize("periodic", [False, True])
def test_tuple_labels_are_rows_and_columns(periodic):
    G = nx.grid_2d_graph(3, 5, periodic=periodic)
    before = copy.deepcopy(G)
    result = resdom.solve(G, "dominating-set")
    ax = rendered(G, result)
    assert dots(ax, "selected") == {(c, -r) for r, c in result.nodes}
    assert len(dots(ax, "_others")) == 15 - result.size
    assert nx.utils.graphs_equal(G, before)


@pytest.mark.parametrize("shape", [(1, 5), (1, 70), (2, 2), (2, 6), (3, 3), (7, 4)])
def test_a_grid_is_found_under_any_labels(shape):
    grid = nx.grid_2d_graph(*shape)
    cells = random.Random(1).sample(list(grid), len(grid))
    G = nx.empty_graph(len(grid))
    G.add_edges_from((cells.index(u), cells.index(v)) for u, v in grid.edges)
    at = places(G)
    assert len(set(at.values())) == len(G)
    assert {math.dist(at[u], at[v]) for u, v in G.edges} == {1}


def test_every_small_graph_gets_distinct_places():
    parts = [G for G in nx.graph_atlas_g()[1:209] if nx.is_connected(G)]
    G = nx.disjoint_union_all(parts)
    points = np.array(list(dots(resdom.draw(G), "_others")))
    assert len(points) == len(G)
    assert np.isfinite(points).all()


def test_pos_comes_before_the_attribute_and_that_before_the_labels():
    G = nx.grid_2d_graph(1, 2)
    nx.set_node_attributes(G, {(0, 0): (5, 6), (0, 1): [7, 8]}, "pos")
    assert dots(rendered(G, [(0, 0)]), "selected") == {(5, 6)}
    _, ax = pyplot.subplots()
    assert rendered(G, [(0, 0)], pos=dict.fromkeys(G, np.ones(2)), ax=ax) is ax
    assert dots(ax, "selected") == {(1, 1)}
    assert len(pyplot.get_fignums()) == 2


def test_broken_nodes_agree_with_the_definition():
    rng = random.Random(2)
    for kind in [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph] * 3:
        G = nx.empty_graph(9, kind)
        G.add_edges_from(rng.choices(range(9), k=2) for _ in range(16))
        nodes, shift = set(rng.sample(range(9), 4)), {v: rng.randint(-1, 1) for v in G}
        count = {v: sum(G.has_edge(u, v) for u in nodes - {v}) + shift[v] for v in G}
        expected = {v for v in G if count[v] not in ({0, 2} if v in nodes else {1})}
        assert broken(G, nodes, sigma=iter([0, 2]), rho=1, shift=shift) == expected


def test_other_conditions_break_too():
    G = nx.path_graph("abcdef")
    assert broken(G, {"b", "e"}, "perfect-code") == set()
    assert broken(G, {"b", "e"}, "perfect-code", include=["a", "b"], exclude=["e"]) == {"a", "e"}
    relations = [(["b", "c"], [["c"]]), (["e", "f"], [["e"]])]
    assert broken(G, {"b", "e"}, "perfect-code", relations=relations) == {"b", "c"}


def test_a_conflict_is_shown_and_a_distance_is_kept():
    G = nx.grid_2d_graph(1, 5)
    result = resdom.solve(G, "dominating-set", exclude=[(0, 0), (0, 1)])
    assert dots(rendered(G, result), "in the proof") == {(0, 0)}
    ax = rendered(G, {(0, 1)}, "dominating-set", distance=2)
    assert dots(ax, "breaks a condition") == {(4, 0)}


def test_an_infeasible_result_shows_its_proof_and_blames_no_node():
    G = nx.grid_2d_graph(5, 5)
    result = resdom.solve(G, "lights-out", shift={(0, 0): 1})
    ax = rendered(G, result, "lights-out", shift={(0, 0): 1})
    assert ax.get_title().startswith("infeasible")
    assert dots(ax, "in the proof") == {(c, -r) for r, c in result.certificate.multipliers}
    assert not dots(ax, "selected") | dots(ax, "breaks a condition")


def test_labels_are_not_mathtext():
    G = nx.path_graph([r"$\nonsense{$", "$x$", "a\0b", "long" * 99], nx.DiGraph)
    names = [text.get_text() for text in rendered(G, ["$x$"]).texts]
    assert names[:3] == [r"$\nonsense{$", "$x$", "a b"]
    assert len(names[3]) < 30
    assert [text.get_text() for text in rendered(G, labels={"$x$": 5}).texts] == ["5"]


@pytest.mark.parametrize("order", [0, 1, 2, 600, 20_000])
def test_any_order(order):
    G = nx.full_rary_tree(3, order)
    ax = rendered(G, list(G)[:1])
    assert len(dots(ax, "selected") | dots(ax, "_others")) == order
    assert len(ax.texts) == (order if order < 10 else 0)


def test_holes_and_lamps():
    ax = rendered(resdom.lights_out("#_#"))
    assert dots(ax, "press") == {(0, 0), (2, 0)}
    assert ax.images[0].get_array().mask.tolist() == [[False, True, False]]
    G = nx.path_graph("abc")
    ax = rendered(G, resdom.lights_out(G, 3))
    assert ax.get_title() == "optimal: 2 presses"
    assert [text.get_text() for text in ax.texts] == ["a", "b×2", "c"]
    G = nx.path_graph(2)
    assert "no presses clear it" in rendered(G, resdom.lights_out(G, lit={0: 1})).get_title()


def test_boards():
    ax = rendered(resdom.lights_out(["##.", "#.."]))
    assert ax.images[0].get_array().tolist() == [[1, 1, 0], [1, 0, 0]]
    assert (ax.get_title(), dots(ax, "press")) == ("optimal: 1 press", {(0, 0)})
    assert dots(rendered(resdom.lights_out("#.")), "in the proof") == {(0, 0), (1, 0)}
    assert [t.get_text() for t in rendered(resdom.lights_out([[1, 1, 0]], 4)).texts] == ["3"]
    large = resdom.lights_out(["#" * 70] * 3)
    assert (rendered(large).images[1].get_array()[..., 3] // 255).tolist() == large.presses


def test_counts():
    ax = rendered(resdom.count_by_size(nx.cycle_graph(6), "dominating-set"))
    assert [bar.get_height() for bar in ax.patches] == [3, 14, 15, 6, 1]
    assert ax.get_title() == "39 solutions"
    ax = rendered({1: 1, 2: 0, 3: 10**5000 - 1})
    assert ax.lines[0].get_xydata().tolist() == [[1, 0], [3, pytest.approx(5000)]]
    assert r"1.00 \times 10^{5000}" in ax.get_title()
    assert rendered({}).get_title() == "0 solutions"


PATH = nx.path_graph(2)


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        (({0}, PATH), {}, "graph first"),
        (({1: 2}, {0}), {}, "graph first"),
        (({1: 0.5},), {}, "whole numbers"),
        ((PATH, {5}), {}, "5 is not a node"),
        ((PATH, "dominating-set"), {}, "collection of nodes"),
        ((PATH, {0}, "dominating"), {}, "dominating"),
        ((PATH, {0}), {"shift": {0: 1}}, "problem"),
        ((PATH,), {"pos": {0: (0, 0), 1: (0, math.nan)}}, "for 1"),
        ((PATH,), {"labels": "name"}, "bool or a mapping"),
        ((PATH,), {"ax": []}, "Axes"),
    ],
)
def test_bad_arguments_leave_no_figure(arguments, options, message):
    with pytest.raises(resdom.InputError, match=message):
        resdom.draw(*arguments, **options)
    assert not pyplot.get_fignums()


def test_without_matplotlib_the_error_names_the_extra():
    script = "import sys; sys.modules.update(matplotlib=None, numpy=None); import resdom"
    command = [sys.executable, "-c", f"{script}; resdom.draw({{}})"]
    error = subprocess.run(command, capture_output=True, text=True, check=False).stderr
    assert "ImportError: resdom.draw needs matplotlib" in error
    assert 'extra "draw"' in error


def test_a_title_tells_of_constraints_and_penalties():
    G = nx.path_graph("abc")
    rules = {"$1 or $2": (["b"], 0)}
    title = rendered(G, {"b"}, "dominating-set", constraints=rules).get_title()
    assert title == r"1 selected, none broken, fails constraints['\$1 or \$2']"
    refuted = resdom.solve(G, "dominating-set", size="..0")
    assert rendered(G, refuted).get_title() == "infeasible: conflict at size (..0)"
    stated = {"sets": {"north": [1]}, "penalty": {1: 5, 2: 5}}
    H = resdom.incidence_graph(**stated, cover=True)
    assert rendered(H, resdom.set_cover(**stated)).get_title().endswith("weight 6, 1 broken")


def test_frequencies_are_drawn_as_roles():
    G = nx.path_graph("abcde")
    assert (
        rendered(G, resdom.frequencies(G, "dominating-set")).get_title() == "4 sometimes, 1 never"
    )
