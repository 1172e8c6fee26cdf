"""OR-Tools CP-SAT: the linear model, and XOR constraints too for parity."""

from ortools.sat.python import cp_model
from sets import sets_of
from suite import Case

from peers import Answer
from peers.rows import linear_model, parity_rows


def answer(case: Case, threads: int, limit: float) -> Answer:
    """Solve the case."""
    linear, n = linear_model(case.instance), case.instance.n
    model = cp_model.CpModel()
    x = [model.new_int_var(0, top, "") for top in linear.tops]
    for terms, low, high in linear.rows:
        total = cp_model.LinearExpr.weighted_sum([x[v] for v in terms], list(terms.values()))
        model.add_linear_constraint(
            total, int(max(low, cp_model.INT32_MIN)), int(min(high, cp_model.INT32_MAX))
        )
    if sets_of(case.instance)[0].modulus == 2:
        for vertices, odd in parity_rows(case.instance):
            model.add_bool_xor([*(x[v] for v in vertices), not odd])
    if case.query != "any":
        total = cp_model.LinearExpr.weighted_sum(x[:n], list(map(case.instance.weight, range(n))))
        model.minimize(total if case.query == "min" else -total)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = threads
    # Alone, a worker would leave the clauses out of its LP, and lose its best bound.
    solver.parameters.linearization_level = 1 if case.query == "any" else 2
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Answer(status == cp_model.INFEASIBLE)
    return Answer(status == cp_model.OPTIMAL, [v for v in range(n) if solver.value(x[v])])
