"""OR-Tools CP-SAT: the integer program, and XOR constraints too for parity."""

import time

from case import Case
from ortools.sat.python import cp_model

from peers import Answer
from peers.connected import by_tree
from peers.rows import program_of


def answer(case: Case, threads: int, limit: float) -> Answer:
    """Solve the case with this many workers."""
    deadline = time.perf_counter() + limit
    program, model = program_of(case, by_tree), cp_model.CpModel()
    x = [
        model.new_bool_var("") if top == 1 else model.new_int_var(0, top, "")
        for top in program.tops
    ]
    for terms, low, high in program.rows:
        total = cp_model.LinearExpr.weighted_sum([x[v] for v in terms], list(terms.values()))
        model.add_linear_constraint(
            total, int(max(low, cp_model.INT32_MIN)), int(min(high, cp_model.INT32_MAX))
        )
    for variables, odd in program.parities:
        model.add_bool_xor([*(x[v] for v in variables), not odd])
    model.minimize(cp_model.LinearExpr.weighted_sum(x, program.costs))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = max(0, deadline - time.perf_counter())
    solver.parameters.num_workers = threads
    if threads == 1:
        # Alone, a worker would leave the clauses out of its LP, and lose its best bound.
        solver.parameters.linearization_level = 2
    status = solver.solve(model)
    if status == cp_model.MODEL_INVALID:
        raise ValueError(model.validate())
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Answer(status == cp_model.INFEASIBLE)
    selected = [v for v in range(case.instance.n) if solver.value(x[v])]
    return Answer(status == cp_model.OPTIMAL, selected)
