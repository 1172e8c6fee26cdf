"""Counting, listing and sampling from Python."""

import os
import random
import signal
import time
from collections import Counter
from itertools import islice

import networkx as nx
import pytest

import brute_force
import resdom
from extension import core, needs_extension
from seeds import each_seed
from test_process import run_python
from test_properties import random_case, random_graph


def random_set(rng):
    """Return a union of random terms, as text and as a test."""
    terms = {}
    for _ in range(rng.randint(1, 3)):
        low, m = rng.randrange(4), rng.randint(2, 4)
        text, members = rng.choice(
            [
                (f"{low}", [low]),
                (f"{low}..{low + m - 1}", range(low, low + m)),
                (f"{low}..", range(low, 99)),
                (f"{low % m} mod {m}", range(low % m, 99, m)),
            ]
        )
        terms[text] = members
    return ",".join(terms), lambda count: any(count in members for members in terms.values())


def general_case(rng, directed):
    G = random_graph(rng, directed)
    (sigma, in_sigma), (rho, in_rho) = random_set(rng), random_set(rng)
    conditions = {
        "shift": {node: rng.randint(0, 2) for node in G if rng.random() < 0.4},
        "include": [node for node in G if rng.random() < 0.04],
        "exclude": [node for node in G if rng.random() < 0.04],
    }
    arguments = {"sigma": sigma, "rho": rho, **conditions}
    return G, arguments, brute_force.solutions(G, in_sigma, in_rho, **conditions)


@pytest.mark.parametrize("directed", [False, True], ids=["undirected", "directed"])
@pytest.mark.parametrize(
    ("case", "method"),
    [(general_case, "auto"), (general_case, "treewidth"), (random_case, "linear")],
)
@each_seed(15, 60)
def test_every_question_agrees_with_the_oracle(seed, case, method, directed):
    rng = random.Random(5000 + seed)
    G, arguments, every = case(rng, directed)
    weight = {node: rng.randint(-2, 3) if seed % 2 else 1 for node in G}
    arguments |= {"method": method, "weight": weight}
    assert resdom.sizes(G, **arguments) == sorted(set(map(len, every)))
    for size in None, rng.randint(0, len(G) + 1):
        for objective in None, "min", "max":
            wanted = [frozenset(nodes) for nodes in every if size in (None, len(nodes))]
            if objective and wanted:
                totals = {nodes: sum(map(weight.get, nodes)) for nodes in wanted}
                best = {"min": min, "max": max}[objective](totals.values())
                wanted = [nodes for nodes in wanted if totals[nodes] == best]
            query = arguments | {"size": size, "objective": objective}
            assert resdom.count(G, **query) == len(wanted)
            by_size = resdom.count_by_size(G, **query)
            assert list(by_size.items()) == sorted(Counter(map(len, wanted)).items())
            assert Counter(map(frozenset, resdom.solutions(G, **query))) == Counter(wanted)
            draws = resdom.sample(G, k=5, seed=seed, **query)
            assert len(draws) == (5 if wanted else 0)
            assert all(nodes in wanted for nodes in draws)
            if objective:
                assert resdom.solve(G, **query).nodes in (wanted or [None])


def test_a_count_may_be_too_long_to_print():
    assert resdom.count(nx.empty_graph(15_000), "independent-set") == 2**15_000


@pytest.mark.parametrize(
    ("G", "problem"),
    [(nx.lollipop_graph(3, 5), "dominating-set"), (nx.grid_2d_graph(4, 4), "lights-out")],
)
def test_draws_are_uniform(G, problem):
    count, each = resdom.count(G, problem), 200
    seen = Counter(map(frozenset, resdom.sample(G, problem, k=count * each, seed=1)))
    assert len(seen) == count
    chi_square, freedom = sum((n - each) ** 2 / each for n in seen.values()), count - 1
    # Wilson and Hilferty's transform gives a nearly standard normal variable.
    variance = 2 / (9 * freedom)
    assert abs((chi_square / freedom) ** (1 / 3) - 1 + variance) < 4 * variance**0.5


PLENTY = nx.path_graph(200), "dominating-set"


def test_the_seed_alone_fixes_the_draws():
    draws = resdom.sample(*PLENTY, k=40, seed=3)
    assert resdom.sample(*PLENTY, k=7, seed=3, threads=1) == draws[:7]
    assert resdom.sample(*PLENTY, seed=4) != draws[:1]
    assert resdom.sample(*PLENTY, k=0) == []
    with pytest.raises(resdom.InputError, match="k must be"):
        resdom.sample(*PLENTY, k=-1)


@pytest.mark.parametrize(
    "bad",
    [
        {"objective": "best"},
        {"method": "linear"},
        {"include": ["z"]},
        {"sigma": "0"},
        {"decomposition": nx.empty_graph([frozenset({0})])},
    ],
)
def test_bad_arguments_raise_at_the_call(bad):
    with pytest.raises(resdom.InputError):
        resdom.solutions(*PLENTY, **bad)


def test_the_iterator_has_its_own_copy_and_warns_at_the_call():
    G = nx.cycle_graph(6)
    G.add_edge(0, 0)
    with pytest.warns(resdom.SelfLoopWarning) as caught:
        found = resdom.solutions(G, "perfect-code", method="linear")
    assert [warning.filename for warning in caught] == [__file__]
    G.clear()
    assert sorted(map(sorted, found)) == [[0, 3], [1, 4], [2, 5]]


def test_the_time_limit_counts_only_the_engine():
    found = resdom.solutions(nx.path_graph(30), "dominating-set", time_limit=0.5)
    next(found)
    time.sleep(0.6)
    assert len(list(islice(found, 100))) == 100
    with pytest.raises(resdom.LimitError, match="time limit"):
        sum(1 for _ in resdom.solutions(*PLENTY, time_limit=0.02))


@pytest.fixture
def jobs(monkeypatch):
    """The ids of the jobs that a test starts."""
    started, start = [], core.start
    monkeypatch.setattr(core, "start", lambda job, data: (started.append(job), start(job, data)))
    return started


def assert_released(job):
    assert core.wait(job, 0)
    with pytest.raises(ValueError, match="no reply"):
        core.result(job)


@needs_extension
@pytest.mark.parametrize("taken", [0, 1, 50])
def test_closing_or_dropping_frees_the_job(jobs, taken):
    closed, dropped = resdom.solutions(*PLENTY), resdom.solutions(*PLENTY)
    assert list(islice(closed, taken)) == list(islice(dropped, taken))
    assert all(map(core.result, jobs))
    closed.close()
    assert_released(jobs[0])
    del dropped
    assert_released(jobs[1])


@needs_extension
def test_ctrl_c_interrupts_the_iterator(jobs, monkeypatch):
    found = resdom.solutions(nx.grid_2d_graph(20, 400), "lights-out", method="treewidth")
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
            # The iterator asks for the progress between two waits.
            patch.setattr(core, "progress", lambda job: os.kill(os.getpid(), signal.SIGINT))
            next(found)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert_released(jobs[0])


def test_dropped_iterators_leave_no_memory_and_an_open_one_lets_python_exit():
    output = run_python("""
        import resource, networkx as nx, resdom

        G = nx.grid_2d_graph(5, 30)
        for _ in range(2):
            for _ in range(50):
                found = resdom.solutions(G, "dominating-set")
                next(found), next(found)
            print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
    """)
    first, second = map(int, output.split())
    assert second < 1.2 * first
