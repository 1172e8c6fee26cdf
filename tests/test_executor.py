"""Pieces and many graphs on executors: threads, processes and a local Dask cluster."""

import logging
import multiprocessing
import os
import pickle
import random
import signal
import threading
import time
import weakref
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor

import networkx as nx
import pytest
from distributed import Client, LocalCluster, get_worker

import resdom
from resdom._cluster.pool import Pool, Task
from resdom._transport import engine

pytestmark = pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")

GRID = nx.grid_2d_graph(6, 7)
HARD = nx.random_regular_graph(8, 600, seed=1)
WIDE = nx.gnp_random_graph(150, 0.5, seed=1)


class Inline(Executor):
    """Runs each task at once, through pickle, after calling `before`."""

    def __init__(self, before=lambda: None):
        self.before, self.tasks = before, 0

    def submit(self, *call):
        self.tasks += 1
        self.before()
        function, *arguments = pickle.loads(pickle.dumps(call))
        future = Future()
        future.set_result(function(*arguments))
        return future


@pytest.fixture(scope="module")
def client():
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1"}
    with LocalCluster(**options, dashboard_address=None) as cluster, Client(cluster) as client:
        yield client


def answers(G, problem, **arguments):
    result = resdom.solve(G, problem, **arguments)
    if arguments.get("objective") == "any":
        solved = result.status, result.bound
    else:
        solved = result.status, result.weight, result.bound
    counts = resdom.count(G, problem, **arguments), resdom.count_by_size(G, problem, **arguments)
    arguments.pop("objective", None), arguments.pop("size", None)
    return solved, counts[0], list(counts[1].items()), resdom.sizes(G, problem, **arguments)


@pytest.mark.parametrize("seed", range(6))
def test_pieces_agree_with_the_whole(seed):
    rng, executor, solvable = random.Random(seed), Inline(), 0
    for _ in range(40):
        n = rng.randint(0, 12)
        G = nx.gnp_random_graph(n, rng.uniform(0.1, 0.7), rng, directed=rng.random() < 0.2)
        sigma, rho = rng.choice(
            [("all", "1.."), (0, "all"), ("even", "odd"), ("1 mod 3", "1 mod 3"), ("0..1", "1..2")]
        )
        big = rng.choice([0, 0, 2**57])
        arguments = {
            "sigma": sigma,
            "rho": rho,
            "objective": rng.choice([None, "min", "max", "any"]),
            "size": rng.choice([None, None, None, n // 2]),
            "weight": rng.choice([None, {v: big + rng.randint(-2, 3) for v in G}]),
            "include": [v for v in G if rng.random() < 0.05],
            "exclude": [v for v in G if rng.random() < 0.05],
            "relations": [([0, 1], [[], [0], [1]])] if n > 1 and rng.random() < 0.2 else None,
            "method": rng.choice(["auto", "treewidth"]),
        }
        whole = answers(G, None, **arguments)
        pieces = rng.choice([1, 2, 3, 7, 16])
        assert answers(G, None, **arguments, executor=executor, pieces=pieces) == whole
        solvable += whole[1] > 0
    assert solvable > 10
    assert executor.tasks > 2 * 4 * 40


@pytest.mark.parametrize("pieces", [1, 5, 8])
def test_tasks_are_as_many_as_asked_and_carry_no_labels(pieces):
    G = nx.relabel_nodes(GRID, {node: threading.Lock() for node in GRID})
    executor = Inline()
    result = resdom.solve(G, "dominating-set", executor=executor, pieces=pieces)
    assert (result.size, executor.tasks) == (11, pieces)
    assert resdom.is_solution(G, result.nodes, "dominating-set")


def test_ties_do_not_depend_on_the_executor():
    for objective in "min", "any":
        arguments = {"objective": objective, "pieces": 16}
        expected = resdom.solve(GRID, "dominating-set", executor=Inline(), **arguments).nodes
        with ThreadPoolExecutor(5) as pool:
            assert (
                resdom.solve(GRID, "dominating-set", executor=pool, **arguments).nodes == expected
            )


def test_certificates_and_warnings_survive():
    G = nx.Graph(["ab", "aa"])
    with pytest.warns(resdom.SelfLoopWarning) as caught:
        result = resdom.solve(G, "lights-out", shift={"a": 1}, executor=Inline())
    assert [warning.filename for warning in caught] == [__file__]
    assert result.certificate.multipliers == {"a": 1, "b": 1}


def test_a_wrong_piece_is_caught():
    class Faulty(Inline):
        def submit(self, *call):
            future = super().submit(*call)
            future.result().parts["selected"] = b""
            return future

    with pytest.raises(resdom.ResdomError, match="does not hold"):
        resdom.solve(GRID, "dominating-set", executor=Faulty())


@pytest.mark.parametrize(("problem", "sign"), [("dominating-set", 1), ("independent-set", -1)])
def test_one_deadline_serves_all_pieces(problem, sign):
    with ThreadPoolExecutor(2) as pool:
        result = resdom.solve(HARD, problem, time_limit=0.3, executor=pool, pieces=4096)
    assert result.status == "feasible"
    assert resdom.is_solution(HARD, result.nodes, problem)
    assert sign * result.bound < sign * result.size


def test_pieces_that_never_run_prove_nothing():
    class Stalled(Inline):
        def submit(self, *call):
            return Future() if self.tasks else super().submit(*call)

    result = resdom.solve(GRID, "dominating-set", time_limit=0.1, executor=Stalled())
    assert result.status == "feasible"
    assert result.bound < 11 <= result.size
    with pytest.raises(resdom.LimitError, match="time limit"):
        resdom.count(GRID, "dominating-set", time_limit=0.1, executor=Stalled())


def test_ctrl_c_ends_running_and_waiting_pieces():
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    futures = []

    class Interrupted(ThreadPoolExecutor):
        def submit(self, *call):
            futures.append(super().submit(*call))
            if len(futures) == 4:
                while not futures[0].running():
                    time.sleep(0.01)
                threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
            return futures[-1]

    try:
        # Leaving the pool waits for its running piece, which by itself would not end.
        with Interrupted(1) as pool, pytest.raises(KeyboardInterrupt):
            resdom.solve(HARD, "dominating-set", method="search", executor=pool, pieces=4)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert [future.cancelled() for future in futures] == [False, True, True, True]


def test_local_workers_share_the_memory():
    with pytest.raises(resdom.LimitError) as whole:
        resdom.count(WIDE, "dominating-set", method="treewidth")
    with ThreadPoolExecutor(4) as pool, pytest.raises(resdom.LimitError) as piece:
        resdom.count(WIDE, "dominating-set", method="treewidth", executor=pool)
    assert piece.value.limit < whole.value.limit / 2


def die_once(marker, function, *arguments):
    """Kill the worker process that first gets here."""
    try:
        marker.touch(exist_ok=False)
    except FileExistsError:
        return function(*arguments)
    os.kill(os.getpid(), signal.SIGKILL)


def make_fatal(executor, marker, monkeypatch):
    submit = executor.submit
    monkeypatch.setattr(
        executor, "submit", lambda *call, **options: submit(die_once, marker, *call, **options)
    )


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_processes_and_a_killed_one(method, tmp_path, monkeypatch):
    expected = answers(GRID, "dominating-set", objective="min")
    with ProcessPoolExecutor(2, multiprocessing.get_context(method)) as pool:
        assert answers(GRID, "dominating-set", objective="min", executor=pool) == expected
        make_fatal(pool, tmp_path / "died", monkeypatch)
        assert (
            answers(GRID, "dominating-set", objective="min", executor=pool, pieces=16) == expected
        )
        assert resdom.solve_many([GRID], "dominating-set", executor=pool)[0].size == 11
    assert (tmp_path / "died").exists()


def test_dask(client):
    expected = answers(GRID, "dominating-set", objective="min")
    for executor in client, client.get_executor():
        assert answers(GRID, "dominating-set", objective="min", executor=executor) == expected
    assert resdom.solve(HARD, "independent-set", time_limit=0.3, executor=client).nodes
    with pytest.raises(resdom.LimitError, match="pieces="):
        resdom.count(WIDE, "dominating-set", method="treewidth", executor=client)
    results = resdom.solve_many([GRID, None, GRID], "dominating-set", executor=client)
    assert results[0].size == results[2].size == 11


def interrupted_on_dask(client, monkeypatch, seconds):
    """Return the result of a search that gets Ctrl-C some time after its first task is sent."""
    timer = threading.Timer(seconds, os.kill, [os.getpid(), signal.SIGINT])

    def submit(*call, submit=client.submit, **options):
        if timer.ident is None:
            timer.start()
        return submit(*call, **options)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt) as caught:
            patch.setattr(client, "submit", submit)
            resdom.solve(HARD, "dominating-set", method="search", executor=client, pieces=64)
    finally:
        signal.signal(signal.SIGINT, previous)
    return caught.value.result


@pytest.mark.parametrize("elsewhere", [False, True])
def test_ctrl_c_frees_the_dask_workers_and_keeps_their_work(client, monkeypatch, elsewhere):
    if elsewhere:  # the workers then cannot see the caller's files
        monkeypatch.setattr("resdom._cluster.pool._place", lambda path: ("another machine", 0, 0))
    for seconds in 1, 5, 25:  # on a busy machine the workers take longer to begin
        result = interrupted_on_dask(client, monkeypatch, seconds)
        if engines := result.stats.spent.keys() - {"presolve"}:
            break
    assert nx.is_dominating_set(HARD, result.nodes)
    assert engines
    for worker in client.nthreads():
        assert client.submit(abs, -1, workers=[worker], pure=False).result(30) == 1


def test_a_killed_dask_worker(client, tmp_path, monkeypatch):
    make_fatal(client, tmp_path / "died", monkeypatch)
    found = resdom.count_by_size(GRID, "dominating-set", executor=client, pieces=16)
    assert found == resdom.count_by_size(GRID, "dominating-set")
    assert (tmp_path / "died").exists()


@pytest.fixture
def threaded():
    """A client whose workers are in this process, so that they see what a test patches."""
    options = {"processes": False, "protocol": "tcp://", "host": "127.0.0.1"}
    options |= {"dashboard_address": "127.0.0.1:0", "scheduler_kwargs": {"dashboard": False}}
    with (
        LocalCluster(n_workers=0, threads_per_worker=3, **options) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        yield client


def before_each_task(monkeypatch, action):
    run = Task.run
    monkeypatch.setattr(Task, "run", lambda *call: (action(), run(*call))[1])


def test_dask_workers_that_join_late_get_work(threaded, monkeypatch):
    """With no worker, four tasks are taken ahead. These six end only if all run at once."""
    together = threading.Barrier(6, timeout=30)
    before_each_task(monkeypatch, together.wait)

    def graphs():
        yield GRID
        threaded.cluster.scale(3)
        threaded.wait_for_workers(3)
        yield from [GRID] * 5

    results = resdom.solve_many(graphs(), "dominating-set", executor=threaded)
    assert [result.size for result in results] == [11] * 6


def test_only_the_chosen_dask_workers_count(threaded, monkeypatch):
    threaded.cluster.scale(2)
    threaded.wait_for_workers(2)
    worker, used = threaded.cluster.workers[1], []
    threaded.sync(worker.set_resources, licence=5)
    for options, slots in [
        ({}, 6),
        ({"workers": worker.address}, 3),
        ({"workers": [worker.name]}, 3),
        ({"workers": ["127.0.0.1"]}, 6),
        ({"workers": [worker.name], "allow_other_workers": True}, 6),
        ({"resources": {"licence": 2}}, 2),
    ]:
        assert Pool(threaded.get_executor(**options)).slots == slots, options
    before_each_task(monkeypatch, lambda: used.append(get_worker().address))
    resdom.count(GRID, "dominating-set", executor=threaded.get_executor(workers=[worker.address]))
    assert used == [worker.address] * 4


def test_cancelling_dask_tasks_logs_no_error(threaded, caplog):
    """The first piece answers, and the others are cancelled as they finish."""
    threaded.cluster.scale(2)
    threaded.wait_for_workers(2)
    for _ in range(10):
        assert resdom.solve(
            GRID, "dominating-set", objective="any", executor=threaded, pieces=64
        ).nodes
    assert [record for record in caplog.records if record.levelno >= logging.ERROR] == []


@pytest.fixture(params=["here", "threads"])
def executor(request):
    with ThreadPoolExecutor(2) as pool:
        yield pool if request.param == "threads" else None


def test_many_keeps_order_and_the_good_graphs(executor):
    graphs = [nx.path_graph(3 * k) for k in range(30, 0, -1)]
    graphs[3:6] = "no graph", nx.path_graph("ab"), WIDE
    arguments = {"include": iter([1]), "relations": iter([(iter([0]), iter([iter([])]))])}
    results = resdom.solve_many(
        iter(graphs), "dominating-set", method="treewidth", executor=executor, **arguments
    )
    errors = [type(error) for error in results[3:6]]
    assert errors == [resdom.InputError, resdom.InputError, resdom.LimitError]
    assert [r.size for r in results[:3] + results[6:]] == [30, 29, 28, *range(24, 0, -1)]


def test_many_reads_only_a_little_ahead(executor, monkeypatch):
    alive, solved, exchange = weakref.WeakSet(), [], engine.exchange
    monkeypatch.setattr(engine, "exchange", lambda *call: (exchange(*call), solved.append(1))[0])

    def graphs():
        for taken in range(100):
            assert taken - len(solved) <= 8
            assert len(alive) <= 2
            alive.add(G := nx.path_graph(3))
            yield G

    assert len(resdom.solve_many(graphs(), "lights-out", executor=executor)) == 100


@pytest.mark.parametrize(
    "wrong",
    [
        {"problem": "light-out"},
        {"problem": None},
        {"method": "linear"},
        {"objective": "best"},
        {"weight": [3]},
        {"include": "a"},
        {"time_limit": -1},
        {"executor": ThreadPoolExecutor},
        {"graphs": GRID},
        {"graphs": nx.to_numpy_array(GRID)},
        {"graphs": nx.to_scipy_sparse_array(GRID)},
        {"graphs": "lights-out"},
    ],
)
def test_many_raises_what_is_wrong_for_all(wrong):
    with pytest.raises(resdom.InputError):
        resdom.solve_many(**{"graphs": [], "problem": "dominating-set"} | wrong)
