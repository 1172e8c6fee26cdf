"""An integer program, as HiGHS and CP-SAT are given it."""

import math
from dataclasses import dataclass, field

Row = tuple[dict[int, int], float, float]


@dataclass
class Program:
    """Variables from 0 to their tops, the vertices first, rows low ≤ sum ≤ high, and costs.

    The total cost is minimised. Every variable is an integer, but for those in `continuous`.
    `parities` repeat the equations mod 2: some variables, and whether their sum is odd.
    """

    tops: list[int] = field(default_factory=list)
    costs: list[int] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    continuous: set[int] = field(default_factory=set)
    parities: list[tuple[list[int], bool]] = field(default_factory=list)

    def variable(self, top: int = 1, cost: int = 0) -> int:
        """Add a variable, and return its index."""
        self.tops.append(top)
        self.costs.append(cost)
        return len(self.tops) - 1

    def add(self, terms: dict[int, int], low: float = -math.inf, high: float = math.inf) -> None:
        """Add a row, without its zero terms."""
        self.rows.append(({v: k for v, k in terms.items() if k}, low, high))
