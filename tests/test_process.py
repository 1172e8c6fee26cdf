"""Living in the user's process: limits, signals, threads and leaks."""

import json
import os
import pickle
import re
import signal
import subprocess
import sys
import textwrap
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import networkx as nx
import pytest

import resdom
from extension import core, needs_extension


@pytest.fixture(scope="module")
def slow():
    """Arguments that keep the engine busy for many seconds."""
    return {"G": nx.grid_2d_graph(20, 400), "problem": "lights-out", "method": "treewidth"}


def while_waiting(monkeypatch, action):
    """Run action(job) on another thread, once the caller waits for the engine."""
    start = core.start

    def start_and_act(job, request):
        start(job, request)
        threading.Timer(0.05, action, [job]).start()

    monkeypatch.setattr(core, "start", start_and_act)


def run_python(source):
    command = [sys.executable, "-c", textwrap.dedent(source)]
    return subprocess.run(command, stdout=subprocess.PIPE, check=True, timeout=120).stdout


def test_the_time_limit_is_a_status(slow):
    result = resdom.solve(**slow, time_limit=0)
    assert (result.status, result.nodes, result.size) == ("unknown", None, None)


@pytest.mark.parametrize("seconds", [0, 0.3])
@pytest.mark.parametrize("method", ["auto", "search"])
@pytest.mark.parametrize(("problem", "sign"), [("dominating-set", 1), ("independent-set", -1)])
def test_a_wide_graph_gets_a_solution_and_a_bound(problem, sign, method, seconds):
    G = nx.random_regular_graph(8, 600, seed=1)
    result = resdom.solve(G, problem, method=method, time_limit=seconds)
    assert result.status == "feasible"
    assert resdom.is_solution(G, result.nodes, problem)
    assert sign * result.bound < sign * result.size


def test_sizes_raises_at_the_time_limit():
    with pytest.raises(resdom.LimitError, match="time limit"):
        resdom.sizes(nx.grid_2d_graph(16, 60), "lights-out", method="treewidth", time_limit=0)


@needs_extension
def test_ctrl_c_interrupts_and_frees_the_job(slow, monkeypatch):
    unfinished = []

    def interrupt(job):
        if not core.wait(job, 0):
            unfinished.append(job)
        os.kill(os.getpid(), signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
            while_waiting(patch, interrupt)
            resdom.solve(**slow)
    finally:
        signal.signal(signal.SIGINT, previous)
    (job,) = unfinished
    assert core.wait(job, 0)
    with pytest.raises(ValueError, match="no reply"):
        core.result(job)
    assert resdom.solve(nx.path_graph(3), "lights-out").nodes == {1}


@needs_extension
def test_other_threads_run_during_a_wait(slow, monkeypatch):
    """Were the GIL held through the one long wait, the other thread would find the job done."""
    wait = core.wait
    monkeypatch.setattr(core, "wait", lambda job, _: wait(job, 600_000))
    done = []
    while_waiting(monkeypatch, lambda job: done.append(wait(job, 0)))
    assert resdom.solve(**slow, time_limit=1).status == "unknown"
    assert done == [False]


def test_a_broken_pipe_is_still_an_exception():
    """Go's runtime installs its own handler of SIGPIPE, which Python had ignored."""
    output = run_python("""
        import os, networkx as nx, resdom

        resdom.solve(nx.path_graph(3), "lights-out")
        reader, writer = os.pipe()
        os.close(reader)
        try:
            os.write(writer, b"x")
        except BrokenPipeError:
            print("caught")
    """)
    assert output == b"caught\n"


def test_the_limit_on_open_files_stays():
    output = run_python("""
        import resource, networkx as nx, resdom

        hard = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
        resource.setrlimit(resource.RLIMIT_NOFILE, (100, hard))
        resdom.solve(nx.path_graph(3), "lights-out")
        print(resource.getrlimit(resource.RLIMIT_NOFILE)[0])
    """)
    assert output == b"100\n"


def test_the_glue_avoids_what_newer_headers_compile_differently():
    """On one Python no run can show these. test_packaging runs a wheel across versions."""
    source = (Path(__file__).parent.parent / "pybind" / "core.c").read_text()
    assert re.findall(r'Py_RETURN_\w+|Py_(?:None|True|False)\b|"[^"\n]*#[^"\n]*"', source) == []


@needs_extension
def test_the_glue_keeps_reference_counts():
    request, job = b"no message", core.new_id()

    def counts_after(rounds):
        for _ in range(rounds):
            core.start(job, request)
            assert core.wait(job, 60_000)
            assert not core.forked()
            assert core.bounds(job) is None
            core.advance(job, request)
            core.release(job)
        return [sys.getrefcount(value) for value in (None, True, False, request, job)]

    before = counts_after(1)
    assert counts_after(1000) == pytest.approx(before, abs=200)


@pytest.fixture
def second_interpreter():
    """Source that defines elsewhere(code), which runs code in another interpreter."""
    pytest.importorskip("_testcapi")
    return "from _testcapi import run_in_subinterp as elsewhere"


def test_interpreters_keep_their_jobs_apart(second_interpreter):
    output = run_python(f"""
        {second_interpreter}
        import networkx as nx, resdom

        found = resdom.solutions(nx.cycle_graph(6), "dominating-set")
        assert elsewhere("import resdom; assert resdom.lights_out('#').size == 1") == 0
        print(len(list(found)))
    """)
    assert output == b"39\n"


@needs_extension
def test_a_fork_is_noticed_whichever_interpreter_started_the_engine(second_interpreter):
    output = run_python(f"""
        {second_interpreter}
        import os, signal, psutil, resdom

        assert elsewhere("import resdom; resdom.lights_out('#')") == 0
        if os.fork() == 0:
            signal.alarm(30)
            print(resdom.lights_out("#").size, len(psutil.Process().children()), flush=True)
            os._exit(0)
        os.wait()
    """)
    assert output == b"1 1\n"


def test_threads_solve_side_by_side():
    with ThreadPoolExecutor(8) as pool:
        results = pool.map(lambda k: resdom.solve(nx.path_graph(3 * k), "lights-out"), range(200))
        assert [result.size for result in results] == list(range(200))


def test_results_and_exceptions_pickle():
    path = nx.path_graph("ab")
    for result in (
        resdom.solve(path, "dominating-set", weight=0.5),
        resdom.solve(path, "lights-out", shift={"a": 1}),
        resdom.lights_out("#."),
    ):
        assert pickle.loads(pickle.dumps(result)) == result
    for error in resdom.InputError("a"), resdom.ResdomError("b"), resdom.LimitError("c", 1, 2.0, 3):
        copy = pickle.loads(pickle.dumps(error))
        assert (type(copy), copy.args, vars(copy)) == (type(error), error.args, vars(error))


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_ten_thousand_solves_leak_nothing():
    output = run_python("""
        import gc, json, os, sys, networkx as nx, resdom

        def usage_after(solves):
            for k in range(solves):
                resdom.solve(G, ["lights-out", "dominating-set"][k % 2], time_limit=3600)
            gc.collect()
            resident = int(open("/proc/self/statm").read().split()[1]) * os.sysconf("SC_PAGESIZE")
            threads, files = (len(os.listdir(f"/proc/self/{name}")) for name in ("task", "fd"))
            return resident, sys.getallocatedblocks(), threads, files

        G = nx.cycle_graph(6)
        before = usage_after(2000)
        print(json.dumps([late - early for early, late in zip(before, usage_after(10_000))]))
    """)
    resident, objects, threads, files = json.loads(output)
    assert resident < 4 << 20
    assert objects < 1000
    assert threads <= os.cpu_count() + 2
    assert files == 0
