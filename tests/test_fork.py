"""A child that is forked after the engine has run does its work in a worker process."""

import multiprocessing
import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import psutil
import pytest

import resdom
from resdom._answer import ask
from resdom._transport import engine

pytestmark = pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")

FORK = multiprocessing.get_context("fork")
RING = nx.cycle_graph("abcdef")
HARD = nx.random_regular_graph(8, 600, seed=1)


def in_child(function):
    resdom.solve(RING, "lights-out")
    with FORK.Pool(1) as pool:
        return pool.apply_async(function).get(60)


def workers():
    return psutil.Process().children()


def everything():
    return [
        resdom.solve(RING, "dominating-set", weight=dict.fromkeys(RING, 1) | {"a": 0.5}).nodes,
        resdom.solve(nx.path_graph(30_000), "dominating-set").nodes,  # more than a pipe holds
        resdom.sizes(RING, "lights-out"),
        resdom.count(RING, "dominating-set"),
        resdom.count_by_size(RING, "dominating-set"),
        list(zip(*(resdom.solutions(RING, "dominating-set") for _ in range(2)), strict=True)),
        resdom.sample(RING, "dominating-set", k=9),
        resdom.is_solution(RING, {"a", "d"}, "perfect-code"),
        resdom.tree_decomposition(RING)[0],
        resdom.lights_out("##\n##").presses,
        repr(resdom.solve_many([RING], "lights-out", include=["z"])),
    ]


def test_every_function_agrees_with_the_parent():
    assert in_child(everything) == everything()


def reuse():
    resdom.solve(RING, "lights-out")
    first = workers()
    descriptors = psutil.Process().num_fds()
    for _ in range(100):
        resdom.solve(RING, "lights-out")
        with pytest.raises(resdom.InputError, match="sigma"):
            resdom.solve(RING, sigma="often", rho=1)
    assert len(first) == 1
    assert workers() == first
    assert psutil.Process().num_fds() == descriptors
    first[0].kill()  # an idle worker's death costs nothing
    os.waitid(os.P_PID, first[0].pid, os.WEXITED | os.WNOWAIT)
    with ThreadPoolExecutor(6) as pool:
        sizes = pool.map(lambda k: resdom.solve(nx.path_graph(3 * k), "lights-out").size, range(50))
        assert list(sizes) == list(range(50))


def stop():
    assert resdom.solve(HARD, "dominating-set", time_limit=0.1).status == "feasible"
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        resdom.solve(HARD, "dominating-set", method="search")
    assert nx.is_dominating_set(HARD, caught.value.result.nodes)
    assert not workers()
    next(resdom.solutions(RING, "dominating-set"))
    assert not workers()
    assert resdom.count(RING, "perfect-code") == 3
    threading.Timer(0.1, workers()[0].kill).start()
    with pytest.raises(resdom.ResdomError, match="worker process was killed by signal 9"):
        resdom.solve(HARD, "dominating-set", method="search")
    assert resdom.count(RING, "perfect-code") == 3


def converse():
    class EnoughError(Exception):
        pass

    def watch(done, bounds):
        if bounds and 0 <= done < 1 and bounds[1] < bounds[0]:
            raise EnoughError

    G = nx.random_regular_graph(8, 200, seed=1)
    request, _, _ = ask("solve", G=G, problem="dominating-set", method="auto", time_limit=50)
    with pytest.raises(EnoughError):
        engine.exchange(request, watch)


def fork_again():
    found = resdom.solutions(RING, "dominating-set")
    next(found)
    if (grandchild := os.fork()) == 0:
        code = 1
        try:
            with pytest.raises(resdom.ResdomError, match=r"call resdom\.solutions again"):
                list(found)
            code = resdom.count(RING, "dominating-set")
        finally:
            os._exit(code)
    assert os.waitstatus_to_exitcode(os.waitpid(grandchild, 0)[1]) == 39
    assert len(list(found)) == 38


@pytest.mark.parametrize("scenario", [reuse, stop, converse, fork_again])
def test_in_a_child(scenario):
    resdom.solve(RING, "lights-out")
    child = FORK.Process(target=scenario, daemon=True)
    child.start()
    child.join(60)
    assert child.exitcode == 0


def test_the_worker_dies_with_its_parent():
    def running(process):
        try:
            return process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    def until(condition):
        deadline = time.monotonic() + 30
        while not condition():
            assert time.monotonic() < deadline
            time.sleep(0.01)

    resdom.solve(RING, "lights-out")
    child = FORK.Process(target=resdom.solve, args=(HARD, "dominating-set"), daemon=True)
    child.start()
    until(psutil.Process(child.pid).children)
    (worker,) = psutil.Process(child.pid).children()
    until(lambda: worker.cpu_times().user > 0.05)
    child.kill()
    child.join()
    until(lambda: not running(worker))
