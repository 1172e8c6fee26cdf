"""Codes and circuits, as cases about their distance or about decoding their shots."""

import math
import random

from case import Case
from families import Instance

# Bivariate bicycle codes of Bravyi and others (2024): the torus, and two polynomials' exponents.
BICYCLES = {
    "72-12-6": (6, 6, [(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)]),
    "90-8-10": (15, 3, [(9, 0), (0, 1), (0, 2)], [(0, 0), (2, 0), (7, 0)]),
    "108-8-10": (9, 6, [(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)]),
    "144-12-12": (12, 6, [(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)]),
    "288-12-18": (12, 12, [(3, 0), (0, 2), (0, 7)], [(0, 3), (1, 0), (2, 0)]),
    "360-12-24": (30, 6, [(9, 0), (0, 1), (0, 2)], [(0, 3), (25, 0), (26, 0)]),
}
CIRCUITS = {"surface": "surface_code:rotated_memory_x", "colour": "color_code:memory_xyz"}
# An error's weight is its log-odds, as a whole number of these parts.
WEIGHT_PARTS = 1000

Rows = list[list[int]]


def bicycle(code: str, name: str) -> Case:
    """Return the distance of one of a bicycle code's two sides."""
    height, width, first, second = BICYCLES[code]
    cells = [(x, y) for x in range(height) for y in range(width)]

    def rows(left: list[tuple[int, int]], right: list[tuple[int, int]], sign: int) -> Rows:
        return [
            [
                block * len(cells) + (x + sign * dx) % height * width + (y + sign * dy) % width
                for block, terms in enumerate([left, right])
                for dx, dy in terms
            ]
            for x, y in cells
        ]

    n, checks, stabilizers = 2 * len(cells), rows(first, second, 1), rows(second, first, -1)
    case = _distance(name, n, checks, _logicals(n, checks, stabilizers))
    case.stabilizers = stabilizers
    return case


def random_code(length: int, name: str) -> Case:
    """Return the distance of a code with half as many random checks as columns."""
    rng = random.Random(length)
    checks = [[j for j in range(length) if rng.getrandbits(1)] for _ in range(length // 2)]
    return _distance(name, length, checks, [])


def circuit_distance(kind: str, size: int, name: str) -> Case:
    """Return the fewest errors in a memory circuit that flip its observable unseen."""
    chances, checks, observables = _errors(_memory(kind, size, 0.001))
    return _distance(name, len(chances), checks, observables)


def decoding(kind: str, size: int, noise: float, shots: int, name: str) -> Case:
    """Return the likeliest errors behind each of some seeded shots of a memory circuit."""
    chances, checks, _ = _errors(_memory(kind, size, noise))
    weights = [round(WEIGHT_PARTS * math.log((1 - p) / p)) for p in chances]
    instance = Instance(len(chances), [], "all", "all", weights=weights)
    case = Case("decoding", name, instance, "min", "decoding", checks)
    flipped = _transposed(checks, instance.n)
    rng = random.Random(name)
    for _ in range(shots):
        lit: set[int] = set()
        for detectors, chance in zip(flipped, chances, strict=True):
            if rng.random() < chance:
                lit.symmetric_difference_update(detectors)
        case.shots.append(sorted(lit))
    case.error_model = "\n".join(
        f"error({1 / (1 + math.exp(weight / WEIGHT_PARTS))}) " + " ".join(f"D{d}" for d in column)
        for weight, column in zip(weights, flipped, strict=True)
    )
    return case


def _distance(name: str, n: int, checks: Rows, observables: Rows) -> Case:
    instance = Instance(n, [], "all", "all")
    return Case("distances", name, instance, "min", "distance", checks, observables=observables)


def _memory(kind: str, size: int, noise: float):
    import stim  # Only the circuits need it.

    return stim.Circuit.generated(
        CIRCUITS[kind],
        distance=size,
        rounds=size,
        after_clifford_depolarization=noise,
        before_measure_flip_probability=noise,
        after_reset_flip_probability=noise,
        before_round_data_depolarization=noise,
    )


def _errors(circuit) -> tuple[list[float], Rows, Rows]:
    """Return the probability of each error, and the errors of each detector and observable."""
    model = circuit.detector_error_model(flatten_loops=True)
    errors = [line for line in model.flattened() if line.type == "error"]
    checks: Rows = [[] for _ in range(model.num_detectors)]
    observables: Rows = [[] for _ in range(model.num_observables)]
    for column, error in enumerate(errors):
        for target in error.targets_copy():
            rows = checks if target.is_relative_detector_id() else observables
            rows[target.val].append(column)
    return [error.args_copy()[0] for error in errors], checks, observables


def _transposed(rows: Rows, n: int) -> Rows:
    columns: Rows = [[] for _ in range(n)]
    for i, row in enumerate(rows):
        for j in row:
            columns[j].append(i)
    return columns


def _logicals(n: int, checks: Rows, stabilizers: Rows) -> Rows:
    """Return rows, one of which a codeword meets oddly exactly if it is no sum of stabilizers."""
    # Reducing a column of the stabilizers beside its unit vector leaves their kernel behind.
    columns = [_bits(column) << n | 1 << j for j, column in enumerate(_transposed(stabilizers, n))]
    kernel = [word for word in _extend({}, columns) if word >> n == 0]
    span: dict[int, int] = {}
    _extend(span, [_bits(row) for row in checks])
    return [[j for j in range(n) if word >> j & 1] for word in _extend(span, kernel)]


def _bits(members: list[int]) -> int:
    return sum(1 << j for j in members)


def _extend(basis: dict[int, int], words: list[int]) -> list[int]:
    """Add words to a basis that is kept by highest bit, and return those that were new, reduced."""
    added = []
    for word in words:
        while word.bit_length() in basis:
            word ^= basis[word.bit_length()]
        if word:
            basis[word.bit_length()] = word
            added.append(word)
    return added
