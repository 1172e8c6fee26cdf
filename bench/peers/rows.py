"""The linear model that a careful user would write."""

import math
from dataclasses import dataclass, field

from families import Instance
from sets import sets_of


@dataclass
class Model:
    """Integer variables from 0 to their tops, the vertices first, and rows low ≤ sum ≤ high."""

    tops: list[int]
    rows: list[tuple[dict[int, int], float, float]] = field(default_factory=list)

    def add(self, terms: dict[int, int], low: float, high: float) -> None:
        """Add a row, without its zero terms."""
        self.rows.append(({v: k for v, k in terms.items() if k}, low, high))


def linear_model(instance: Instance) -> Model:
    """Return one equation for each residue constraint, and tight rows for ranges."""
    sigma, rho = sets_of(instance)
    model = Model([1] * instance.n)
    if sigma.high == 0:
        for u, v in instance.edges:
            model.add({u: 1, v: 1}, -math.inf, 1)
    for v, around in enumerate(instance.neighbours()):
        count = dict.fromkeys(around, 1)
        if sigma.modulus > 1:
            modulus = sigma.modulus
            own, target = (rho.low - sigma.low) % modulus, (rho.low - instance.shift(v)) % modulus
            model.add(count | {v: own, len(model.tops): -modulus}, target, target)
            model.tops.append((len(around) + own) // modulus)
            continue
        shift = instance.shift(v)
        off, on = (max(0, counts.low - shift) for counts in (rho, sigma))
        if off or on:
            model.add(count | {v: off - on}, off, math.inf)
        off, on = (int(min(len(around), counts.high - shift)) for counts in (rho, sigma))
        if off < len(around) or (on < len(around) and sigma.high):
            model.add(count | {v: off - on}, -math.inf, off)
    if instance.size is not None:
        model.add(dict.fromkeys(range(instance.n), 1), instance.size, instance.size)
    return model


def parity_rows(instance: Instance) -> list[tuple[list[int], bool]]:
    """Return the vertices of each equation mod 2, and whether their sum is odd."""
    sigma, rho = sets_of(instance)
    return [
        (around + [v] * (sigma != rho), (rho.low - instance.shift(v)) % 2 == 1)
        for v, around in enumerate(instance.neighbours())
    ]
