"""What a user is told: progress bars, and errors that suggest the fix."""

import re
import sys
import types

import networkx as nx
import pytest

import resdom
from resdom._transport import progress as bars
from stalls import despite_stalls

RING = nx.cycle_graph(6)
HARD = nx.random_regular_graph(8, 400, seed=1)
WIDE = nx.gnp_random_graph(150, 0.5, seed=1)


@pytest.mark.parametrize(
    "function", [resdom.solve, resdom.sizes, resdom.count, resdom.count_by_size, resdom.sample]
)
def test_a_forced_bar_ends_full(function, capsys):
    function(RING, "lights-out", progress=True)
    assert "100%" in capsys.readouterr().err


def test_a_bar_counts_graphs(capsys):
    resdom.solve_many([RING, None, RING], "lights-out", progress=True)
    assert "3/3" in capsys.readouterr().err


@despite_stalls
def test_a_search_shows_its_bounds_in_the_given_weights(capsys):
    weight = dict.fromkeys(HARD, 1024.0)
    resdom.solve(
        HARD, "dominating-set", weight=weight, method="search", time_limit=1, progress=True
    )
    shown = capsys.readouterr().err
    best, bound = map(float, re.findall(r"best (\d+), bound (\d+)", shown)[-1])
    assert best >= 400 / 9 * 1024
    assert bound < best
    assert "100%" not in shown
    assert "best" not in shown.rstrip().split("\r")[-1]


def test_a_late_bar_counts_the_time_before_it(capsys, monkeypatch):
    now = [0.0]
    monkeypatch.setattr(bars, "time", types.SimpleNamespace(monotonic=lambda: now[0]))
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    with bars.Bar(None, "graph", 900) as bar:
        now[0] = 100.0
        bar(200)
        bar._shown.refresh()
    assert re.search(r"200/900 \[01:4\d<.* (2\.00|1\.9\d)graph/s", capsys.readouterr().err)


@pytest.mark.parametrize(
    ("progress", "place", "patience", "shown"),
    [
        (None, "terminal", 0, True),
        (None, "terminal", 60, False),
        (None, "file", 0, False),
        (None, "terminal without tqdm", 0, False),
        (False, "terminal", 0, False),
    ],
)
def test_when_a_bar_appears(progress, place, patience, shown, capsys, monkeypatch):
    monkeypatch.setattr(bars, "_PATIENCE_SECONDS", patience)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: "terminal" in place)
    if "without" in place:
        hide_tqdm(monkeypatch)
    resdom.solve(HARD, "dominating-set", method="search", time_limit=0.5, progress=progress)
    out, err = capsys.readouterr()
    assert (out, bool(err)) == ("", shown)


@pytest.mark.parametrize("progress", [None, True])
def test_a_notebook_keeps_only_a_bar_that_was_asked_for(progress, capsys, monkeypatch):
    shown = []
    handle = types.SimpleNamespace(update=lambda data, raw: shown.append(data))
    monkeypatch.setattr("IPython.display.display", lambda *_, **__: handle)
    monkeypatch.setattr("IPython.get_ipython", lambda: types.SimpleNamespace(kernel=None))
    monkeypatch.setattr(bars, "_PATIENCE_SECONDS", 0)
    with bars.Bar(progress) as bar:
        bar(0.5)
    assert shown[0]["text/plain"].startswith("resdom: ")
    assert bool(shown[-1]) == bool(progress)
    assert capsys.readouterr() == ("", "")


def hide_tqdm(monkeypatch):
    monkeypatch.setitem(sys.modules, "tqdm", None)


def test_forcing_a_bar_needs_tqdm(monkeypatch):
    hide_tqdm(monkeypatch)
    with pytest.raises(resdom.InputError, match="pip install tqdm"):
        resdom.solutions(RING, "lights-out", progress=True)


@pytest.mark.parametrize(
    ("call", "fix"),
    [
        (lambda: resdom.solve("lights-out", RING), "(G, 'lights-out')"),
        (lambda: resdom.count("lights-out", RING), "(G, 'lights-out')"),
        (lambda: resdom.solve("graph.gr", "lights-out"), "resdom.read(path)"),
        (lambda: resdom.solve(RING, ({0}, {1})), "sigma="),
        (lambda: resdom.solve(RING, "even"), "sigma="),
        (lambda: resdom.solve(RING, "1 mod 3"), "sigma="),
        (lambda: resdom.is_solution({0, 3}, RING, "lights-out"), "is_solution(G, nodes, ...)"),
        (lambda: resdom.is_solution(RING, "all-off", {0}), "is_solution(G, nodes, 'all-off')"),
        (lambda: resdom.is_solution(RING, resdom.solve(RING, "all-off"), "all-off"), ".nodes"),
        (lambda: resdom.solve(RING, "lights-out", pieces=2), "executor="),
        (lambda: resdom.solve(RING, "lights-out", executor=2), "ProcessPoolExecutor()"),
        (lambda: resdom.solve(RING, "lights-out", progress="yes"), "True, False or None"),
    ],
)
def test_a_mistake_suggests_its_fix(call, fix):
    with pytest.raises(resdom.InputError, match=re.escape(fix)):
        call()


def test_a_wide_graph_suggests_arguments():
    with pytest.raises(resdom.LimitError, match=r"width.*memory_limit=.*executor=.*time_limit="):
        resdom.solve(WIDE, "dominating-set", method="treewidth")
    with pytest.raises(resdom.LimitError, match=r"width.*memory_limit=.*include=.*executor="):
        resdom.count(WIDE, "dominating-set", method="treewidth")
