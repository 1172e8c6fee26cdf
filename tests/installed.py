"""Tries an installed resdom on any system, with nothing but networkx: `python installed.py`."""

import signal
import subprocess
import tempfile
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import networkx as nx

import resdom

GRID = nx.grid_2d_graph(5, 5)
HARD = nx.random_regular_graph(8, 600, seed=1)


def questions():
    assert resdom.solve(GRID, "lights-out").size == 15
    assert resdom.solve(nx.path_graph(90_000), "dominating-set").size == 30_000
    assert len(list(resdom.solutions(nx.cycle_graph(6), "dominating-set"))) == 39
    assert resdom.solve(HARD, "dominating-set", time_limit=0.3).status == "feasible"


def files():
    with tempfile.TemporaryDirectory() as name:
        path = Path(name) / "Zürich.gr"
        for _ in range(2):
            resdom.write(GRID, path, "lights-out")
            resdom.solve(GRID, "dominating-set", proof=path.with_suffix(""))
        assert set(resdom.read(path)) == set(GRID)
        assert "pseudo-Boolean proof" in path.with_suffix(".pbp").read_text("utf-8")
        assert "\n15\n" in subprocess.check_output([resdom.command_path(), path], text=True)
        try:
            resdom.write(GRID, Path(name) / "missing" / "grid.gr")
        except FileNotFoundError:
            return
    raise AssertionError("a missing folder was no error")


def executors():
    with ThreadPoolExecutor(4) as pool:
        results = pool.map(lambda k: resdom.solve(nx.path_graph(3 * k), "lights-out"), range(99))
        assert [result.size for result in results] == list(range(99))
    with ProcessPoolExecutor(2) as pool:
        assert resdom.count(GRID, "dominating-set", objective="min", executor=pool) == 22


def interrupt():
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(2, signal.raise_signal, [signal.SIGINT]).start()
    try:
        resdom.solve(HARD, "dominating-set")
    except KeyboardInterrupt as stop:
        assert nx.is_dominating_set(HARD, stop.result.nodes)
    else:
        raise AssertionError("the solve was not interrupted")


if __name__ == "__main__":
    for check in questions, files, executors, interrupt:
        check()
        print(check.__name__, "passed")
