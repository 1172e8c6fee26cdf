"""Runs one solver on one case in a process of its own, and checks what it says."""

import importlib
import multiprocessing
import time
from dataclasses import dataclass, replace
from multiprocessing.connection import Connection

from families import grid
from peers import Answer
from sets import is_solution
from suite import Case

# A solver that keeps to the limit gets this long to hand over its best solution.
GRACE_SECONDS = 0.5
QUICK_SECONDS = 0.1


@dataclass
class Trial:
    """The time from the edge list to the answer; the limit if the answer is not proved."""

    seconds: float
    answer: Answer
    crashed: bool = False

    def value(self, case: Case) -> int | None:
        """Return the weight or the count."""
        selected = self.answer.selected
        return self.answer.count if selected is None else sum(map(case.instance.weight, selected))


def run(module: str, case: Case, threads: int, limit: float) -> Trial:
    """Return the trial, or the best of three if it is quick."""
    trials = [_run_once(module, case, threads, limit)]
    while len(trials) < 3 and trials[0].seconds < QUICK_SECONDS:
        trials.append(_run_once(module, case, threads, limit))
    return min(trials, key=lambda trial: trial.seconds)


def _run_once(module: str, case: Case, threads: int, limit: float) -> Trial:
    """Neither the solver's import nor its first call, on a tiny graph, is timed."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.Process(target=_serve, args=(sender, module, case, threads, limit))
    child.start()
    sender.close()
    try:
        receiver.recv()
        try:
            if not receiver.poll(limit + GRACE_SECONDS):
                return Trial(limit, Answer(False))
            seconds, answer = receiver.recv()
        except EOFError:
            return Trial(limit, Answer(False), crashed=True)
    finally:
        child.kill()
        child.join()
    answer.proved &= seconds < limit
    return Trial(seconds if answer.proved else limit, answer)


def _serve(sender: Connection, module: str, case: Case, threads: int, limit: float) -> None:
    solver = importlib.import_module(f"peers.{module}")
    solver.answer(
        replace(case, instance=grid(3, case.instance.sigma, case.instance.rho)), threads, 1
    )
    sender.send("warm")
    start = time.perf_counter()
    answer = solver.answer(case, threads, limit)
    sender.send((time.perf_counter() - start, answer))


def faults(case: Case, trials: dict[str, Trial]) -> list[str]:
    """Return each invalid selection, and each proved claim that another answer contradicts."""
    found = []
    valid = {}
    for name, trial in trials.items():
        selected = trial.answer.selected
        if selected is not None and not is_solution(case.instance, selected):
            found.append(f"{name} gave an invalid selection")
        elif (value := trial.value(case)) is not None:
            valid[name] = value
    for name, trial in trials.items():
        claim = trial.value(case)
        for other, value in valid.items():
            if trial.answer.proved and _refutes(case.query, value, claim):
                found.append(f"{name} claims {claim}, but {other} has {value}")
    return found


def _refutes(query: str, value: int, claim: int | None) -> bool:
    if claim is None:
        return True
    return {"min": value < claim, "max": value > claim, "count": value != claim, "any": False}[
        query
    ]
