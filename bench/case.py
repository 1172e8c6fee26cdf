"""What a solver is asked."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from families import Graph, Instance

PROBLEMS = {
    "lights-out": ("0 mod 2", "1 mod 2", "min"),
    "all-off": ("1 mod 2", "1 mod 2", "min"),
    "dominating-set": ("all", "1..", "min"),
    "total-dominating-set": ("1..", "1..", "min"),
    "independent-dominating-set": ("0", "1..", "min"),
    "perfect-dominating-set": ("all", "1", "min"),
    "perfect-code": ("0", "1", "min"),
    "independent-set": ("0", "all", "max"),
    "induced-matching": ("1", "all", "max"),
    "2-packing": ("0", "0..1", "max"),
    "vertex-cover": ("all", "all", "min"),
    "clique": ("all", "all", "max"),
    "connected-dominating-set": ("all", "1..", "min"),
}


class Side(NamedTuple):
    """A side constraint: the sum of the selected vertices' factors is from low to high."""

    factors: dict[int, int]
    low: int
    high: int


@dataclass
class Case:
    """An instance, and a query: min, max or count.

    `problem` is one of PROBLEMS or of these, and without it σ and ρ say everything:

    hitting-set        meet each of `sets`
    maximal-covering   each vertex that is not dominated costs its penalty
    budgeted-covering  each of `sets` that is not met costs its penalty
    distance           meet each of `sets` evenly, and one of `observables`, if any, oddly
    decoding           for each of `shots`, meet just the `sets` that it lists oddly
    """

    group: str
    name: str
    instance: Instance
    query: str
    problem: str | None = None
    sets: list[list[int]] = field(default_factory=list)
    penalties: list[int] = field(default_factory=list)
    sides: list[Side] = field(default_factory=list)
    observables: list[list[int]] = field(default_factory=list)
    stabilizers: list[list[int]] = field(default_factory=list)  # they say what `observables` do
    shots: list[list[int]] = field(default_factory=list)
    error_model: str = ""  # the sets and weights of a decoding, in stim's format

    def syndromes(self) -> np.ndarray:
        """Return the shots as rows of bits."""
        rows = np.zeros((len(self.shots), len(self.sets)), bool)
        for row, lit in zip(rows, self.shots, strict=True):
            row[lit] = True
        return rows

    def numbered(self, selections: Iterable[Iterable[int]]) -> list[int]:
        """Return one selection for all the shots, in which column j of shot i is i·n + j."""
        n = self.instance.n
        return [shot * n + j for shot, columns in enumerate(selections) for j in columns]

    def digest(self) -> str:
        """Return a fingerprint, by which results for another instance of this name are known."""
        it = self.instance
        graph = it.n, it.edges, it.sigma, it.rho, it.shifts, it.weights, it.size
        asked = self.query, self.problem, self.sets, self.penalties
        asked += (*self.sides, *self.observables, *self.shots)
        return hashlib.sha256(repr((graph, asked)).encode()).hexdigest()[:12]


def named(group: str, name: str, problem: str, graph: Graph) -> Case:
    """Return the case of a named problem, with its usual objective."""
    sigma, rho, objective = PROBLEMS[problem]
    return Case(group, name, Instance(*graph, sigma, rho), objective, problem)
