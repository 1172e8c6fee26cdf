"""Cases with side constraints: budgets and quotas."""

import math
import random

from case import Case, Side
from families import Instance

SITES, CLIENTS = 200, 800
DISTRICTS = [0, 1, 1, 2, 2, 2, 3, 3, 3, 3]  # the district of a vertex, by its last digit


def add_budget(case: Case, prices: list[int]) -> None:
    """Allow the price of a cheap solution, or half of it where a large solution is wanted."""
    price = sum(prices[v] for v in _cheap_solution(case.instance, prices))
    budget = price // 2 if case.query == "max" else price
    case.sides.append(Side(dict(enumerate(prices)), 0, budget))


def add_quotas(case: Case) -> None:
    """Ask of four districts of unequal size that each hold a quarter of a cheap solution's size."""
    instance = case.instance
    quota = len(_cheap_solution(instance, instance.weights)) // 4
    for district in sorted(set(DISTRICTS)):
        members = [v for v in range(instance.n) if DISTRICTS[v % len(DISTRICTS)] == district]
        case.sides.append(Side(dict.fromkeys(members, 1), quota, instance.n))


def covering(radius: float, budget: int, name: str) -> Case:
    """Return sites with prices, and clients with a loss if no site is chosen within the radius."""
    rng = random.Random(1)
    sites, clients = ([(rng.random(), rng.random()) for _ in range(n)] for n in (SITES, CLIENTS))
    reach = [
        [site for site, place in enumerate(sites) if math.dist(place, home) < radius]
        for home in clients
    ]
    prices = {site: rng.randint(20, 100) for site in range(SITES)}
    losses = [rng.randint(1, 100) for _ in clients]
    instance = Instance(SITES, [], "all", "all", weights=[0] * SITES)
    sides = [Side(prices, 0, budget)]
    return Case("sides", name, instance, "min", "budgeted-covering", reach, losses, sides)


def _cheap_solution(instance: Instance, prices: list[int]) -> list[int]:
    """Return an independent dominating set, taken greedily from the cheapest vertex up."""
    near, chosen, dominated = instance.neighbours(), [], set()
    for v in sorted(range(instance.n), key=prices.__getitem__):
        if v not in dominated:
            chosen.append(v)
            dominated.update(near[v])
    return chosen
