"""What `solve` returns.

Stored pickles name this module, so its classes must stay importable from it.
"""

from collections.abc import Hashable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, Generic, TypeVar

from resdom import _html
from resdom._number import Number

Node = TypeVar("Node", bound=Hashable)


class Status(StrEnum):
    """What is known about a query. Each member equals its name in lower case.

    Attributes
    ----------
    OPTIMAL
        A solution, proved best. Under the objective "any", every solution is.
    FEASIBLE
        A solution, but the time limit or the gap came before a proof.
    INFEASIBLE
        Proved to have no solution.
    UNKNOWN
        The time limit came before either.
    """

    OPTIMAL = "optimal"
    FEASIBLE = "feasible"
    INFEASIBLE = "infeasible"
    UNKNOWN = "unknown"

    def __repr__(self) -> str:
        return repr(self.value)


@dataclass(frozen=True)
class Stats:
    """How an answer was found.

    Attributes
    ----------
    method : str
        "direct", "reduce", "linear", "treewidth" or "search".
    width : int
        The width of the widest decomposition or trellis used, or -1 if none was.
    states : int
        The number of states in the largest table.
    seconds : float
        The time spent in the engine.
    nullity : int or None
        The number of free parameters of the linear system. None if it was not solved.
    decided : int
        The number of nodes that linear algebra or the reductions decided.
    parts : int
        The number of independent parts that the other nodes fell into.
    largest_part : int
        The number of nodes in the largest.
    engines : dict
        How many parts each engine solved, by its name.
    found_by : list of str
        The engines whose solutions make up the answer, or "presolve".
    proved_by : list of str
        Those that proved it.
    spent : dict
        The seconds that each engine, and "presolve", worked.
    rules : dict
        How often each rule of presolve applied, by its name.
    """

    method: str
    width: int
    states: int
    seconds: float
    nullity: int | None
    decided: int
    parts: int
    largest_part: int
    engines: dict[str, int] = field(hash=False)
    found_by: list[str] = field(default_factory=list, hash=False)
    proved_by: list[str] = field(default_factory=list, hash=False)
    spent: dict[str, float] = field(default_factory=dict, hash=False)
    rules: dict[str, int] = field(default_factory=dict, hash=False)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Give the fields that an older version's pickle lacks their defaults."""
        vars(self).update(vars(Stats(**state)))


def read_stats(fields: dict[str, Any]) -> Stats:
    """Return the statistics in a reply."""
    # Go writes an empty list or map as null.
    given = {name: value for name, value in fields.items() if value is not None}
    given.setdefault("engines", {})
    if given["nullity"] < 0:
        given["nullity"] = None
    return Stats(**given)


def summary(status: Status, **numbers: Number | None) -> str:
    """Return a status with those of its numbers that are known, on one line."""
    known = ", ".join(f"{name}={value}" for name, value in numbers.items() if value is not None)
    return f"{status}: {known}" if known else str(status)


def effort(stats: Stats) -> str:
    """Return how an answer was found, in a few words."""
    width = f", width {stats.width}" if stats.width >= 0 else ""
    return f"{stats.method}{width}, {stats.seconds:.3f} s"


@dataclass(frozen=True)
class Certificate(Generic[Node]):
    """A proof that a residue problem has no solution.

    With σ = s and ρ = r mod m, and x(v) = 1 for a selected node and 0 for any other,
    each node v has the equation (r - s) x(v) + Σ x(u) ≡ r - shift(v), summed over the
    neighbours u that it counts. Adding up the equations, each times its multiplier, and
    putting in the included and excluded nodes, leaves 0 ≡ something that is not 0.

    Attributes
    ----------
    modulus : int
        m.
    multipliers : dict
        From nodes to integers. A node that is left out has 0.
    """

    modulus: int
    multipliers: dict[Node, int]


@dataclass(frozen=True)
class Result(Generic[Node]):
    """The answer to a query.

    Attributes
    ----------
    status : Status
        "optimal", "feasible", "infeasible" or "unknown".
    nodes : set or None
        The selected nodes, verified. None without a solution.
    size : int or None
        Their number.
    weight : number or None
        Their total weight: a float if any weight is one, else a Fraction if any is,
        else a Decimal if any is, else an int.
    bound : number or None
        No solution has a better weight. If the status is "optimal" it equals `weight`, or
        with floats may differ by 1e-12 of that. None if there is no solution, or if the
        objective is "any".
    stats : Stats
        How the answer was found.
    certificate : Certificate or None
        The proof, verified, if the status is "infeasible" because the problem's
        linear system has no solution. The method "treewidth" gives none.
    broken : set or None
        The nodes that pay their penalty, which `weight` includes. None without a solution.
    conflict : set or None
        If the status is "infeasible", a few nodes whose conditions cannot all hold, even
        if all other nodes may break theirs. None if no small set of that kind is found.
        It is empty if `blamed` alone is the cause.
    blamed : dict or None
        The constraints in the conflict, if it has any: each one's index or name in
        `constraints`, or "size", with a few words that describe it. Without nodes in
        `conflict`, they cannot hold while every node keeps its condition.
    """

    status: Status
    nodes: set[Node] | None
    size: int | None
    weight: Number | None
    bound: Number | None
    stats: Stats
    certificate: Certificate[Node] | None = None
    broken: set[Node] | None = field(default=None, compare=False)
    conflict: set[Any] | None = field(default=None, compare=False)
    blamed: dict[int | str, str] | None = field(default=None, compare=False)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Fill in the fields that older pickles lack."""
        proof = state.get("certificate")
        vars(self).update(
            broken=None if state["nodes"] is None else set(),
            conflict=set(proof.multipliers) if proof else None,
            blamed=None,
        )
        vars(self).update(state)

    def __repr__(self) -> str:
        text = summary(self.status, size=self.size, weight=self.weight, bound=self.bound)
        causes = [_html.some_nodes(self.conflict)] if self.conflict and not self.certificate else []
        if self.blamed:
            causes.append(_html.some_texts(self.blamed.values()))
        if causes:
            text += f": conflict at {' and '.join(causes)}"
        return f"<Result {text}>"

    def _repr_html_(self) -> str:
        return _html.table(self._shown())

    def _shown(self) -> dict[str, object]:
        conflict = self.conflict
        certificate = None
        if proof := self.certificate:
            conflict = None  # the certificate names the same nodes
            equations = _html.some_nodes(proof.multipliers)
            certificate = f"mod {proof.modulus}, the equations of {equations}"
        return {
            "status": self.status,
            "size": self.size,
            "weight": self.weight,
            "bound": self.bound,
            "nodes": None if self.nodes is None else _html.some_nodes(self.nodes),
            "broken": _html.some_nodes(self.broken) if self.broken else None,
            "conflict": _html.some_nodes(conflict) if conflict else None,
            "blamed": _html.some_texts(self.blamed.values()) if self.blamed else None,
            "certificate": certificate,
            "method": effort(self.stats),
        }
