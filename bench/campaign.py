"""Runs solvers on cases, one run at a time, and stores each result as it comes."""

import sys
from contextlib import ExitStack, closing
from functools import partial
from pathlib import Path

import results
import verify
from case import Case
from results import Run
from solvers import SOLVERS, Solver
from suite import Entry
from trial import Runner, Trial


def run(entries: list[Entry], solvers: list[Solver], limit: float, path: Path, again: bool) -> None:
    """Make the runs that the file lacks. `again` first drops those of these cases and solvers."""
    chosen = {(entry.name, solver.name) for entry in entries for solver in solvers}
    runs = [
        old
        for old in results.load(path)
        if not ((old.case, old.solver) in chosen and (again or old.status == "absent"))
    ]
    if other := {old.limit for old in runs} - {limit}:
        raise SystemExit(f"{path} has a limit of {other.pop():g} s: use that, or other --results")
    results.save(path, runs)
    with ExitStack() as stack:
        runners = {solver: stack.enter_context(closing(Runner(solver))) for solver in solvers}
        for number, entry in enumerate(entries, 1):
            stored = [old for old in runs if old.case == entry.name]
            case = entry.build()
            digest = case.digest()
            if any(old.digest != digest for old in stored):
                raise SystemExit(f"{path} has another instance named {entry.name}")
            entrants = [name for name, solver in SOLVERS.items() if solver.takes(entry)]
            record = partial(Run, case.name, case.group, case.query, digest, entrants, limit)
            for solver in solvers:
                if solver.name not in entrants or any(old.solver == solver.name for old in stored):
                    continue
                if version := solver.version():
                    trial = runners[solver].run(case, limit)
                    status, value = judge(case, trial, solver.exact)
                    new = record(solver.name, version, status, round(trial.seconds, 6), value)
                else:
                    new = record(solver.name, None, "absent")
                runs.append(new)
                results.save(path, runs)
                told = f"{case.name}: {solver.name}: {new.status}, {new.seconds:.3f} s"
                print(f"{number}/{len(entries)} {told}", file=sys.stderr)


def judge(case: Case, trial: Trial, exact: bool = True) -> tuple[str, int | None]:
    """Verify an answer, and return its status and its value."""
    if trial.crashed:
        return "crashed", None
    answer = trial.answer
    finished = "proved" if exact else "unproved"
    status = finished if answer.proved else "open"
    if answer.selected is None:
        return status, answer.count
    value = verify.value(case, answer.selected)
    return "invalid" if value is None else status, value
