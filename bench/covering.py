"""Races budgeted maximal covering, with 200 sites and 800 clients, against HiGHS."""

import argparse
import math
import random
import time
from dataclasses import dataclass

import highspy

import resdom

SITES, CLIENTS = 200, 800


@dataclass
class Plan:
    """Sites with prices, and clients with the loss if no chosen site reaches them."""

    reaches: dict[int, set[int]]
    prices: dict[int, int]
    losses: dict[int, int]
    budget: int


def random_plan(radius: float, budget: int, seed: int) -> Plan:
    """Return sites and clients at random points of the unit square."""
    rng = random.Random(seed)
    sites, clients = ([(rng.random(), rng.random()) for _ in range(n)] for n in (SITES, CLIENTS))
    reaches = {
        site: {client for client, home in enumerate(clients) if math.dist(place, home) < radius}
        for site, place in enumerate(sites)
    }
    prices = {site: rng.randint(20, 100) for site in reaches}
    return Plan(reaches, prices, {client: rng.randint(1, 100) for client in range(CLIENTS)}, budget)


def by_resdom(plan: Plan, limit: float) -> int | None:
    """Return the least loss, or None at the limit."""
    result = resdom.set_cover(
        plan.reaches,
        universe=range(CLIENTS),
        weight=0,
        penalty=plan.losses,
        constraints=[(plan.prices, f"..{plan.budget}")],
        time_limit=limit,
    )
    return result.weight if result.status == "optimal" else None


def by_highs(plan: Plan, limit: float) -> int | None:
    """Return the same from the usual model, in which only the sites are whole."""
    solver, n = highspy.Highs(), SITES + CLIENTS
    for name, value in {"output_flag": False, "mip_rel_gap": 0.0, "time_limit": limit}.items():
        solver.setOptionValue(name, value)
    solver.addCols(n, [0] * SITES + list(plan.losses.values()), [0] * n, [1] * n, 0, [], [], [])
    solver.changeColsIntegrality(SITES, range(SITES), [highspy.HighsVarType.kInteger] * SITES)
    solver.addRow(0, plan.budget, SITES, range(SITES), list(plan.prices.values()))
    for client in range(CLIENTS):
        members = [site for site in range(SITES) if client in plan.reaches[site]] + [SITES + client]
        solver.addRow(1, highspy.kHighsInf, len(members), members, [1] * len(members))
    solver.run()
    proved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return round(solver.getObjectiveValue()) if proved else None


def main() -> None:
    """Print a row for each radius and budget."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=10, help="seconds for each run")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    print("| radius | budget | loss | resdom | HiGHS |\n|---|---|---|---|---|")
    for radius in 0.07, 0.1:
        for budget in 400, 800, 1600:
            plan, losses, times = random_plan(radius, budget, options.seed), set(), []
            for solve in by_resdom, by_highs:
                began = time.perf_counter()
                loss = solve(plan, options.limit)
                times.append("unproved" if loss is None else f"{time.perf_counter() - began:.2f} s")
                losses |= {loss} - {None}
            if len(losses) > 1:
                raise SystemExit(f"the optima differ: {losses}")
            print(f"| {radius} | {budget} | {min(losses, default='')} | {' | '.join(times)} |")


if __name__ == "__main__":
    main()
