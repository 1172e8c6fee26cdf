"""HiGHS on the linear model, with no gap allowed."""

import highspy
from suite import Case

from peers import Answer
from peers.rows import linear_model


def answer(case: Case, threads: int, limit: float) -> Answer:
    """Solve the case."""
    linear, n = linear_model(case.instance), case.instance.n
    solver = highspy.Highs()
    options = {"output_flag": False, "threads": threads, "time_limit": limit, "mip_rel_gap": 0.0}
    for name, value in options.items():
        solver.setOptionValue(name, value)
    sign = {"min": 1, "max": -1, "any": 0}[case.query]
    for column, top in enumerate(linear.tops):
        solver.addCol(sign * case.instance.weight(column) if column < n else 0, 0, top, 0, [], [])
        solver.changeColIntegrality(column, highspy.HighsVarType.kInteger)
    for terms, low, high in linear.rows:
        solver.addRow(low, high, len(terms), list(terms), list(terms.values()))
    solver.run()
    status, solution = solver.getModelStatus(), solver.getSolution()
    if not solution.value_valid:
        return Answer(status == highspy.HighsModelStatus.kInfeasible)
    selected = [v for v, value in enumerate(solution.col_value[:n]) if value > 0.5]
    return Answer(status == highspy.HighsModelStatus.kOptimal, selected)
