"""The optional peer: its model against the oracle, and its life inside a solve."""

import os
import random
import signal
import subprocess
import sys
import threading
from itertools import combinations, permutations

import networkx as nx
import pytest

import brute_force
import resdom
from resdom import _cpsat, _peer
from resdom._message import Message, int32s, int64s

SETS = [
    lambda count: True,
    lambda count: False,
    lambda count: count == 0,
    lambda count: count == 1,
    lambda count: count >= 1,
    lambda count: count >= 2,
    lambda count: count in (1, 2),
    lambda count: count in (0, 2),
    lambda count: count == 1 or count % 3 == 0,
    *(brute_force.residue_class(r, m) for m in (2, 3) for r in range(m)),
]
ALL, _, ZERO, _, SOME = SETS[:5]


def question(G, sigma, rho, weights, shift=None, include=(), exclude=(), relations=()):
    rows = [list(G.pred[v] if G.is_directed() else G[v]) for v in G]
    counts = [(v, c + (shift or {}).get(v, 0)) for v in G for c in range(len(rows[v]) + 1)]
    cells = [v in nodes for scope, accepted in relations for nodes in accepted for v in scope]
    parts = {
        "predecessors": int32s([u for row in rows for u in row]),
        "predecessors_sizes": int32s(list(map(len, rows))),
        "weights": int64s(weights),
        "sigma": bytes(v not in exclude and sigma(count) for v, count in counts),
        "rho": bytes(v not in include and rho(count) for v, count in counts),
        "scopes": int32s([v for scope, _ in relations for v in scope]),
        "scopes_sizes": int32s([len(scope) for scope, _ in relations]),
        "accepted_counts": int32s([len(accepted) for _, accepted in relations]),
        "accepted": bytes(cells),
    }
    return Message({"effort": 10, "seed": 2**64 - 1}, parts)


@pytest.mark.parametrize("seed", range(8))
def test_the_model_agrees_with_the_oracle(seed):
    rng = random.Random(seed)
    solvable = 0
    for _ in range(50):
        n, directed, density = rng.randint(1, 8), rng.random() < 0.3, rng.uniform(0.2, 0.8)
        G = nx.empty_graph(n, nx.DiGraph if directed else nx.Graph)
        pairs = (permutations if directed else combinations)(G, 2)
        G.add_edges_from([pair for pair in pairs if rng.random() < density])
        sigma, rho = rng.choice([rng.choices(SETS, k=2)] * 4 + [(ZERO, ALL), (ZERO, SOME)])
        conditions = {
            "shift": {v: rng.randint(-2, 2) for v in G if rng.random() < 0.15},
            "include": [v for v in G if rng.random() < 0.05],
            "exclude": [v for v in G if rng.random() < 0.05],
        }
        solutions = brute_force.solutions(G, sigma, rho, **conditions)
        relations = []
        while rng.random() < 0.3:
            scope = rng.sample(range(n), min(n, 3))
            accepted = [{v for v in scope if rng.random() < 0.5} for _ in range(rng.randrange(9))]
            relations.append((scope, accepted))
            solutions = [nodes for nodes in solutions if nodes.intersection(scope) in accepted]
        base, unit = rng.choice([(0, 1), (0, 1), (0, 0), (2**36, 1), (0, 2**55)])
        weights = [unit * (base + rng.randint(-4, 9)) for _ in G]
        asked = question(G, sigma, rho, weights, relations=relations, **conditions)
        if solutions and rng.random() < 0.5:
            asked.parts["hint"] = int32s(rng.choice(solutions))
        answer = _peer.answer(asked)
        assert answer.header.get("proved"), answer
        assert ("selected" in answer.parts) == bool(solutions)
        if solutions:
            solvable += 1
            selected = set(answer.integers("selected"))
            assert selected in solutions
            best = min(sum(weights[v] for v in nodes) for nodes in solutions)
            assert sum(weights[v] for v in selected) == best == answer.header["bound"]
    assert solvable >= 10


def test_weights_that_doubles_would_blur_are_declined():
    answer = _peer.answer(question(nx.path_graph(2), ALL, SOME, [2**60 + 1, 2**60]))
    assert answer == Message({"proved": False})


HARD = nx.random_regular_graph(8, 400, seed=1)


def test_an_unfinished_answer_is_the_same_each_time():
    asked = question(nx.gnm_random_graph(200, 900, seed=1), ALL, SOME, [1] * 200)
    asked.header["effort"] = 0.2
    answer = _peer.answer(asked)
    assert not answer.header["proved"]
    assert 0 < answer.header["bound"] < len(answer.integers("selected"))
    assert _peer.answer(asked) == answer


@pytest.fixture
def watch(monkeypatch):
    """Calls back with each question that a solve asks, and collects the answers."""
    solve = _cpsat.solve

    def watch(callback):
        answers = []

        def watched(asked, stop):
            callback(asked)
            answers.append(solve(asked, stop))
            return answers[-1]

        monkeypatch.setattr(_cpsat, "solve", watched)
        return answers

    monkeypatch.delenv("RESDOM_PEER", raising=False)
    return watch


def join_peer():
    for thread in threading.enumerate():
        if thread.name == "resdom peer":
            thread.join(60)
            assert not thread.is_alive()


@pytest.mark.parametrize("seconds", [0, 0.5])
def test_the_time_limit_stops_the_peer(seconds):
    asked = question(HARD, ALL, SOME, [1] * 400)
    asked.header.update(effort=1e6, seconds=seconds)
    assert not _peer.answer(asked).header.get("proved")
    join_peer()


def test_a_solve_takes_the_peers_solution_and_its_word(monkeypatch):
    solve, sizes = _cpsat.solve, []

    def overconfident(asked, stop):
        asked.header["effort"] = 0.3
        answer = solve(asked, stop)
        answer.header["proved"] = True
        sizes.append(len(answer.integers("selected")))
        return answer

    monkeypatch.delenv("RESDOM_PEER", raising=False)
    monkeypatch.setattr(_cpsat, "solve", overconfident)
    unrefuted = dict.fromkeys(["local", "lns", "cut"], False)
    result = resdom.solve(HARD, "dominating-set", time_limit=120, params=unrefuted)
    assert (result.stats.engines, [result.size]) == ({"peer": 1}, sizes)
    assert nx.is_dominating_set(HARD, result.nodes)


def test_ctrl_c_stops_the_peer(watch):
    def interrupt(asked):
        asked.header["effort"] = 1e6
        allowances.append(asked.header["seconds"])
        threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()

    allowances = []
    answers = watch(interrupt)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            resdom.solve(HARD, "dominating-set", time_limit=120)
    finally:
        signal.signal(signal.SIGINT, previous)
    join_peer()
    assert [answer.header["proved"] for answer in answers] == [False]
    assert 0 < allowances[0] < 120


def test_a_broken_peer_is_an_error_for_the_engine(watch):
    watch(lambda asked: 1 / 0)
    assert "ZeroDivisionError" in _peer.answer(Message()).header["error"]


def test_the_peer_can_be_turned_off(monkeypatch):
    monkeypatch.delenv("RESDOM_PEER", raising=False)
    assert _peer.available()
    monkeypatch.setenv("RESDOM_PEER", "0")
    assert not _peer.available()


@pytest.mark.parametrize("installed", [False, True])
def test_an_easy_solve_does_not_load_or_need_it(installed):
    source = f"""import sys, networkx as nx, resdom
if not {installed}: sys.modules["ortools"] = None
assert resdom.solve(nx.petersen_graph(), "dominating-set").size == 3
assert not sys.modules.get("ortools")"""
    subprocess.run([sys.executable, "-c", source], check=True, timeout=120)
