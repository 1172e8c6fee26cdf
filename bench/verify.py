"""The benchmark's own verifier, which shares no code with resdom or with the peers' models."""

import networkx as nx
from case import Case
from sets import sets_of


def value(case: Case, selected: list[int]) -> int | None:
    """Return the weight of a selection, with its penalties, or None if it is no solution."""
    instance, chosen = case.instance, set(selected)
    if len(chosen) != len(selected):
        return None
    if case.problem == "decoding":
        return _decoded_weight(case, selected)
    if not chosen <= set(range(instance.n)):
        return None
    for factors, low, high in case.sides:
        if not low <= sum(factors.get(v, 0) for v in chosen) <= high:
            return None
    if case.problem == "budgeted-covering":
        losses = zip(case.sets, case.penalties, strict=True)
        return sum(loss for members, loss in losses if chosen.isdisjoint(members))
    sigma, rho = sets_of(instance)
    broken = [
        v
        for v, around in enumerate(instance.neighbours())
        if instance.shift(v) + len(chosen.intersection(around))
        not in (sigma if v in chosen else rho)
    ]
    if (broken and not case.penalties) or not _meets_the_rest(case, chosen):
        return None
    return sum(map(instance.weight, chosen)) + sum(case.penalties[v] for v in broken)


def _odd(sets: list[list[int]], chosen: set[int]) -> list[int]:
    """Return the numbers of the sets that hold an odd number of the chosen."""
    return [i for i, members in enumerate(sets) if len(chosen.intersection(members)) % 2]


def _decoded_weight(case: Case, selected: list[int]) -> int | None:
    errors: list[set[int]] = [set() for _ in case.shots]
    for number in selected:
        shot, column = divmod(number, case.instance.n)
        errors[shot].add(column)
    checks = [set(members) for members in case.sets]
    for columns, lit in zip(errors, case.shots, strict=True):
        if [i for i, check in enumerate(checks) if len(check & columns) % 2] != lit:
            return None
    return sum(case.instance.weight(column) for columns in errors for column in columns)


def _meets_the_rest(case: Case, chosen: set[int]) -> bool:
    """Check what σ and ρ do not say."""
    edges = case.instance.edges
    inside = nx.empty_graph(chosen)
    inside.add_edges_from(edge for edge in edges if chosen.issuperset(edge))
    match case.problem:
        case "vertex-cover":
            return all(chosen.intersection(edge) for edge in edges)
        case "hitting-set":
            return all(chosen.intersection(members) for members in case.sets)
        case "distance":
            is_trivial = not (_odd(case.observables, chosen) if case.observables else chosen)
            return not is_trivial and not _odd(case.sets, chosen)
        case "clique":
            return 2 * inside.number_of_edges() == len(chosen) * (len(chosen) - 1)
        case "connected-dominating-set":
            return nx.number_connected_components(inside) == 1
    return case.instance.size in (None, len(chosen))
