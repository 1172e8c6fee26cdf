"""A part of an instance as a model for OR-Tools' CP-SAT."""

import math
import struct
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from importlib.metadata import version
from itertools import groupby, islice
from threading import Event

from ortools.sat.python import cp_model

from resdom._message import Message, int32s

_OLDEST_VERSION = (9, 15)  # as in pyproject.toml
# CP-SAT reasons in integers, but compares and reports objectives as doubles.
_MAX_TOTAL_WEIGHT = 2**40
# The solver's memory is beyond the reach of memory_limit.
_MAX_ARCS = 2_000_000
_WAIT_SECONDS = 0.01


def solve(question: Message, stop: Event) -> Message:
    """Answer a question of internal/protocol/peer.go, or decline it by claiming nothing."""
    if tuple(map(int, version("ortools").split(".")[:2])) < _OLDEST_VERSION:
        return Message({"error": "this OR-Tools is too old"})
    weights = [weight for (weight,) in struct.iter_unpack("<q", question.parts["weights"])]
    unit = math.gcd(*weights) or 1
    weights = [weight // unit for weight in weights]
    arcs = len(question.parts["predecessors"]) // 4
    if sum(map(abs, weights)) > _MAX_TOTAL_WEIGHT or arcs > _MAX_ARCS:
        return Message({"proved": False})
    part = _Part(question, weights, stop)
    if stop.is_set():  # the model may be incomplete
        return Message({"proved": False})
    solver = _solver(question.header["effort"], question.header["seed"])
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(solver.solve, part.model)
        while not wait([running], _WAIT_SECONDS).done:
            if stop.is_set():  # again and again: it does nothing before the search has begun
                solver.stop_search()
    status = running.result()
    if status == cp_model.MODEL_INVALID:
        return Message({"error": solver.solution_info()})
    answer = Message({"proved": status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)})
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        selected = [v for v, x in enumerate(part.selected) if solver.boolean_value(x)]
        answer.parts["selected"] = int32s(selected)
        answer.header["bound"] = unit * math.floor(solver.best_objective_bound)
    return answer


def _solver(effort: float, seed: int) -> cp_model.CpSolver:
    """Return a solver whose answer depends on neither the clock nor the cores."""
    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.num_workers = 1
    parameters.max_deterministic_time = effort
    parameters.random_seed = seed % 2**31
    parameters.absolute_gap_limit = parameters.relative_gap_limit = 0
    parameters.linearization_level = 2  # clauses go into the linear relaxation too
    parameters.catch_sigint_signal = False
    return solver


def _runs(allowed: bytes) -> list[list[int]]:
    """Return the first and last index of each run of ones."""
    runs, start = [], 0
    for flag, group in groupby(allowed):
        end = start + len(list(group))
        if flag:
            runs.append([start, end - 1])
        start = end
    return runs


def _cliques(conflicts: list[set[int]], stop: Event) -> Iterator[list[int]]:
    """Yield maximal cliques that cover every edge, greedily."""
    uncovered = [set(others) for others in conflicts]
    for v, others in enumerate(uncovered):
        while others and not stop.is_set():
            clique = [v, min(others)]
            common = conflicts[v] & conflicts[clique[1]]
            while common:
                clique.append(min(common & others or common))
                common &= conflicts[clique[-1]]
            for u in clique:
                uncovered[u].difference_update(clique)
            yield clique


class _Part:
    """The model of a question, with one variable in `selected` for each vertex."""

    def __init__(self, question: Message, weights: list[int], stop: Event) -> None:
        self.model = cp_model.CpModel()
        self.selected = [self.model.new_bool_var("") for _ in weights]
        self.model.minimize(cp_model.LinearExpr.weighted_sum(self.selected, weights))
        self._conflicts: list[set[int]] = [set() for _ in weights]
        end = 0
        for v, row in enumerate(question.rows("predecessors", list(range(len(weights))))):
            if stop.is_set():
                return
            start, end = end, end + len(row) + 1
            sigma, rho = (question.parts[name][start:end] for name in ("sigma", "rho"))
            self._add_vertex(v, row, sigma, rho)
        for clique in _cliques(self._conflicts, stop):
            self.model.add_at_most_one(self.selected[v] for v in clique)
        cells = iter(question.parts["accepted"])
        scopes = question.rows("scopes", self.selected)
        for scope, count in zip(scopes, question.integers("accepted_counts"), strict=True):
            accepted = [list(islice(cells, len(scope))) for _ in range(count)]
            self.model.add_allowed_assignments(scope, accepted)
        if "hint" in question.parts:
            hint = set(question.integers("hint"))
            for v, x in enumerate(self.selected):
                self.model.add_hint(x, v in hint)

    def _add_vertex(self, v: int, row: Sequence[int], sigma: bytes, rho: bytes) -> None:
        """Require that the number selected in `row` is one that `sigma` or `rho` marks."""
        model, x = self.model, self.selected[v]
        count = cp_model.LinearExpr.sum([self.selected[u] for u in row])
        inside, outside = _runs(sigma), _runs(rho)
        if not inside:
            model.add(x == 0)
        if not outside:
            model.add(x == 1)
        if not inside and not outside:
            return
        inside, outside = inside or outside, outside or inside
        # The convex hull of the two cases.
        low, low_inside = outside[0][0], inside[0][0]
        high, high_inside = outside[-1][1], inside[-1][1]
        if low or low_inside:
            model.add(count + (low - low_inside) * x >= low)
        if high_inside == 0 and high == len(row):  # cliques say this more tightly
            self._conflicts[v].update(row)
            for u in row:
                self._conflicts[u].add(v)
        elif min(high, high_inside) < len(row):
            model.add(count + (high - high_inside) * x <= high)
        if len(inside) == len(outside) == 1 or self._add_residues(x, count, sigma, rho):
            return
        for runs, case in (inside, x), (outside, ~x):
            if len(runs) > 1:
                domain = cp_model.Domain.from_intervals(runs)
                model.add_linear_expression_in_domain(count, domain).only_enforce_if(case)

    def _add_residues(
        self, x: cp_model.IntVar, count: cp_model.LinearExpr, sigma: bytes, rho: bytes
    ) -> bool:
        """Add one equation if the counts of each case are a class of one modulus, and say so."""
        inside, outside = ([c for c, flag in enumerate(marks) if flag] for marks in (sigma, rho))
        if not inside or not outside:
            return False
        modulus = math.gcd(*(c - counts[0] for counts in (inside, outside) for c in counts))
        if any(
            counts[-1] - counts[0] != modulus * (len(counts) - 1) for counts in (inside, outside)
        ):
            return False
        steps = self.model.new_int_var(0, max(len(inside), len(outside)) - 1, "")
        self.model.add(count + (outside[0] - inside[0]) * x == outside[0] + modulus * steps)
        return True
