"""Ctrl-C keeps the work that has been done."""

import json
import multiprocessing
import os
import signal
import subprocess
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import networkx as nx
import pytest

import resdom
from resdom._transport import progress
from stalls import despite_stalls

HARD = nx.random_regular_graph(8, 600, seed=1)
SETS = {v: {v, *HARD[v]} for v in HARD}


@pytest.fixture
def interrupted(monkeypatch):
    """Return the result of a call that gets Ctrl-C after some of its short waits."""

    def call(function, *arguments, waits=15, **options):
        ticks = iter(range(waits, -(10**9), -1))

        def tick(*_):
            if next(ticks) == 0:
                os.kill(os.getpid(), signal.SIGINT)

        monkeypatch.setattr(progress.Bar, "__call__", tick)
        with pytest.raises(KeyboardInterrupt) as caught:
            function(*arguments, **options)
        assert vars(caught.value).keys() == {"result"}
        return caught.value.result

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield call
    signal.signal(signal.SIGINT, previous)


def check(result, weight=1):
    assert result.status == "feasible"
    assert nx.is_dominating_set(HARD, result.nodes)
    assert 0 <= result.bound < result.weight == weight * result.size


def test_solving(interrupted):
    check(interrupted(resdom.solve, HARD, "dominating-set", weight=0.25), weight=0.25)
    check(interrupted(resdom.set_cover, SETS))
    check(interrupted(resdom.hitting_set, SETS))


def test_a_board(interrupted):
    for waits in 30, 150, 750:  # a busy machine takes longer to find the first solution
        result = interrupted(resdom.lights_out, [[1] * 123] * 123, time_limit=600, waits=waits)
        if result.presses:
            break
    assert result.status == "feasible"
    assert result.bound < result.size == sum(map(sum, result.presses))


def test_roles_and_many_graphs(interrupted):
    assert interrupted(resdom.roles, HARD, "dominating-set") == dict.fromkeys(HARD, "unknown")
    first, second = interrupted(resdom.solve_many, [[(0, 1)], HARD, HARD], "dominating-set")
    assert first.status == "optimal"
    check(second)


@despite_stalls
def test_threads(interrupted):
    with ThreadPoolExecutor(1) as pool:
        check(interrupted(resdom.solve, HARD, "dominating-set", executor=pool, pieces=4))
        (only,) = interrupted(resdom.solve_many, [HARD, HARD], "dominating-set", executor=pool)
        check(only)


def test_processes(interrupted):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        resdom.solve([(0, 1)], "dominating-set", executor=pool)  # so that its worker has started
        check(interrupted(resdom.solve, HARD, "dominating-set", executor=pool, pieces=2))


def test_before_the_solver_has_begun(interrupted):
    def rows():
        raise KeyboardInterrupt
        yield

    assert repr(interrupted(resdom.solve, rows(), "dominating-set")) == "<Result unknown>"
    assert repr(interrupted(resdom.hitting_set, rows())) == "<Result unknown>"
    assert repr(interrupted(resdom.lights_out, rows())) == "<BoardResult unknown>"


@despite_stalls
def test_json_holds_the_best_solution_at_a_stop(binary, tmp_path):
    resdom.write(HARD, tmp_path / "g.gr", "dominating-set")
    command = [binary, "--json", "--time-limit", "0.5", tmp_path / "g.gr"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    answer = json.loads(done.stdout)
    assert (done.returncode, answer["status"]) == (3, "feasible")
    assert nx.is_dominating_set(HARD, set(map(int, answer["vertices"])))
