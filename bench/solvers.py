"""Which solvers take part, and in which cases."""

import shutil
from collections.abc import Callable
from dataclasses import dataclass
from importlib import metadata

from results import OURS
from suite import Entry

INDEPENDENT = ("independent-set", "weighted-independent-set", "vertex-cover")


@dataclass(frozen=True)
class Solver:
    """A module of `peers`, the package that it needs, and its threads: 0 for its default.

    A solver that is not `exact` finishes without a proof.
    """

    name: str
    module: str
    package: str
    threads: int
    suits: Callable[[Entry], bool]
    exact: bool = True

    def takes(self, entry: Entry) -> bool:
        """Say whether the solver runs this case."""
        return self.suits(entry) and (entry.raced or self.name == OURS)

    def version(self) -> str | None:
        """Return the package and its version, or None if it is not installed."""
        if self.package == "cliquer":
            return "the cliquer command" if shutil.which("cliquer") else None
        try:
            return f"{self.package} {metadata.version(self.package)}"
        except metadata.PackageNotFoundError:
            return None


def _optimum(entry: Entry) -> bool:
    return entry.group not in ("counts", "decoding")


def _own_optimum(entry: Entry) -> bool:
    return _optimum(entry) and entry.family != "public"


def _packing(entry: Entry) -> bool:
    return entry.task in (*INDEPENDENT, "2-packing", "clique")


def _dense_clique(entry: Entry) -> bool:
    return entry.task == "clique" or (entry.task in INDEPENDENT and entry.family == "dense")


def _narrow_residues(entry: Entry) -> bool:
    return entry.group == "residues" and entry.family in ("grid", "10-tree", "file")


def _decoding(entry: Entry) -> bool:
    return entry.group == "decoding"


SOLVERS = {
    solver.name: solver
    for solver in [
        Solver(OURS, "ours", "resdom", 0, lambda _: True),
        Solver("HiGHS", "highs", "highspy", 0, _optimum),
        Solver("SCIP", "scip", "pyscipopt", 1, _optimum),
        Solver("CP-SAT-1", "cpsat", "ortools", 1, _own_optimum),
        Solver("CP-SAT-8", "cpsat", "ortools", 8, _optimum),
        Solver("KaMIS", "kamis", "chszlablib", 1, _packing),
        Solver("cliquer", "cliquer", "cliquer", 1, _dense_clique),
        Solver("toulbar2", "toulbar2", "pytoulbar2", 1, _narrow_residues),
        Solver("Ganak", "ganak", "pyganak", 1, lambda entry: entry.group == "counts"),
        Solver("Tesseract", "tesseract", "tesseract-decoder", 1, _decoding, exact=False),
    ]
}
