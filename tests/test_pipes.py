"""The worker's pipes as Windows reads them, with a thread."""

import signal
import threading

import networkx as nx
import pytest

import resdom
from resdom._transport import engine, pipes, worker

HARD = nx.random_regular_graph(8, 600, seed=1)


@pytest.fixture(autouse=True)
def threaded(monkeypatch):
    monkeypatch.setattr(engine, "_can_host", lambda: False)
    monkeypatch.setattr(pipes, "Pipe", pipes.ThreadedPipe)
    worker._end_idle()
    yield
    worker._end_idle()


def test_more_than_a_pipe_holds_goes_each_way():
    assert resdom.solve(nx.path_graph(90_000), "dominating-set").size == 30_000
    assert len(list(resdom.solutions(nx.cycle_graph(6), "dominating-set"))) == 39


def test_ctrl_c_keeps_the_work():
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
            resdom.solve(HARD, "dominating-set", method="search")
    finally:
        signal.signal(signal.SIGINT, previous)
    assert nx.is_dominating_set(HARD, caught.value.result.nodes)


def test_a_lost_worker_is_an_error_and_is_replaced():
    resdom.solve(nx.path_graph(3), "lights-out")
    threading.Timer(0.1, worker._idle[0].process.kill).start()
    with pytest.raises(resdom.ResdomError, match="worker process"):
        resdom.solve(HARD, "dominating-set", method="search")
    assert resdom.count(nx.cycle_graph(6), "perfect-code") == 3
