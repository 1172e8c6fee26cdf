"""SCIP on the integer program."""

import math
import time

import pyscipopt
from case import Case

from peers import Answer
from peers.rows import program_of


def answer(case: Case, threads: int, limit: float) -> Answer:
    """Solve the case, on the one thread that SCIP's usual search has."""
    deadline = time.perf_counter() + limit
    program, model = program_of(case), pyscipopt.Model()
    model.hideOutput()
    x = []
    for v, (top, cost) in enumerate(zip(program.tops, program.costs, strict=True)):
        whole = "B" if top == 1 else "I"
        x.append(model.addVar(vtype="C" if v in program.continuous else whole, ub=top, obj=cost))
    for terms, low, high in program.rows:
        total = pyscipopt.quicksum(factor * x[v] for v, factor in terms.items())
        ends = [None if math.isinf(end) else end for end in (low, high)]
        model.addCons(pyscipopt.ExprCons(total, *ends))
    model.setParam("limits/time", max(0.0, deadline - time.perf_counter()))
    model.optimize()
    if not model.getNSols():
        return Answer(model.getStatus() == "infeasible")
    best = model.getBestSol()
    selected = [v for v in range(case.instance.n) if best[x[v]] > 0.5]
    return Answer(model.getStatus() == "optimal", selected)
