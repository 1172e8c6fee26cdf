"""Times a solver, in a process that it keeps from case to case."""

import importlib
import multiprocessing
import os
import time
from dataclasses import dataclass
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess

import codes
from case import Case
from families import grid_graph
from peers import Answer
from solvers import Solver
from suite import pose

# A solver that keeps to the limit gets this long to hand over its best solution.
GRACE_SECONDS = 0.5
QUICK_SECONDS = 0.1
WARM_UP_TASKS = {"ganak": "count-independent-set", "toulbar2": "lights-out"}


@dataclass
class Trial:
    """The time from the edge list to the answer, and whether the process died instead."""

    seconds: float
    answer: Answer
    crashed: bool = False


class Runner:
    """A solver's process, which sleeps between runs and is replaced if it overruns or dies.

    Solvers cannot share a process: OR-Tools brings a HiGHS of its own, which clashes with highspy.
    """

    def __init__(self, solver: Solver) -> None:
        self._solver = solver
        self._child: tuple[BaseProcess, Connection] | None = None

    def run(self, case: Case, limit: float) -> Trial:
        """Return a trial, or the best of three if it is quick."""
        trials = [self._run_once(case, limit)]
        if trials[0].answer.proved and trials[0].seconds < QUICK_SECONDS:
            trials += [self._run_once(case, limit) for _ in range(2)]
        return min(trials, key=lambda trial: (not trial.crashed, trial.seconds))

    def close(self) -> None:
        """End the process."""
        if self._child:
            process, pipe = self._child
            process.kill()
            process.join()
            pipe.close()
            self._child = None

    def _run_once(self, case: Case, limit: float) -> Trial:
        pipe = self._start()
        pipe.send((case, limit))
        try:
            if not pipe.poll(limit + GRACE_SECONDS):
                self.close()
                return Trial(limit + GRACE_SECONDS, Answer(False))
            seconds, answer = pipe.recv()
        except EOFError:
            self.close()
            return Trial(limit, Answer(False), crashed=True)
        answer.proved &= seconds < limit
        return Trial(seconds, answer)

    def _start(self) -> Connection:
        if not self._child:
            context = multiprocessing.get_context("spawn")
            pipe, theirs = context.Pipe()
            arguments = theirs, self._solver.module, self._solver.threads
            process = context.Process(target=_serve, args=arguments)
            process.start()
            theirs.close()
            self._child = process, pipe
            try:
                pipe.recv()
            except EOFError:
                raise SystemExit(f"{self._solver.name} is installed, but does not start") from None
        return self._child[1]


def _warm_up(module: str) -> Case:
    if module == "tesseract":
        return codes.decoding("surface", 3, 0.01, 1, "")
    return pose("", "", WARM_UP_TASKS.get(module, "independent-set"), grid_graph(3, 3), 0)


def _serve(pipe: Connection, module: str, threads: int) -> None:
    """Neither the solver's import nor its first call, on a tiny graph, is timed."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # Standard output is for the report.
    solver = importlib.import_module(f"peers.{module}")
    solver.answer(_warm_up(module), threads, 10)
    pipe.send("warm")
    while True:
        case, limit = pipe.recv()
        start = time.perf_counter()
        answer = solver.answer(case, threads, limit)
        pipe.send((time.perf_counter() - start, answer))
