"""The integer program that a capable user would write for each problem."""

from case import Case
from families import Instance
from sets import sets_of

from peers import connected
from peers.conflicts import conflicts, edge_cliques
from peers.program import Program


def program_of(case: Case, connect: connected.Connect = connected.by_flow) -> Program:
    """Return the case's program."""
    instance, sign = case.instance, -1 if case.query == "max" else 1
    program = Program([1] * instance.n, [sign * instance.weight(v) for v in range(instance.n)])
    near = instance.neighbours()
    if case.problem in ("independent-set", "independent-dominating-set", "clique"):
        for clique in edge_cliques(conflicts(case)):
            program.add(dict.fromkeys(clique, 1), high=1)
    match case.problem:
        case None | "lights-out" | "all-off":
            _residues(program, instance, near)
        case "dominating-set" | "independent-dominating-set":
            _neighbourhoods(program, near, low=1)
        case "total-dominating-set":
            for around in near:
                program.add(dict.fromkeys(around, 1), low=1)
        case "perfect-dominating-set":
            _neighbourhoods(program, near, low=1)
            for v, around in enumerate(near):
                if len(around) > 1:
                    program.add(dict.fromkeys(around, 1) | {v: 1 - len(around)}, high=1)
        case "perfect-code":
            _neighbourhoods(program, near, low=1, high=1)
        case "2-packing":
            _neighbourhoods(program, near, high=1)
        case "vertex-cover":
            for clique in edge_cliques(conflicts(case)):
                program.add(dict.fromkeys(clique, 1), low=len(clique) - 1)
        case "induced-matching":
            _induced_matching(program, case, near)
        case "connected-dominating-set":
            connect(program, near)
        case "hitting-set":
            for members in case.sets:
                program.add(dict.fromkeys(members, 1), low=1)
        case "maximal-covering":
            _maximal_covering(program, case, near)
        case "budgeted-covering":
            for members, loss in zip(case.sets, case.penalties, strict=True):
                missed = program.variable(cost=loss)
                program.continuous.add(missed)
                program.add(dict.fromkeys([*members, missed], 1), low=1)
        case "distance":
            _distance(program, case)
    for side in case.sides:
        program.add(*side)
    return program


def _neighbourhoods(program: Program, near: list[list[int]], **bounds: int) -> None:
    for v, around in enumerate(near):
        program.add(dict.fromkeys([v, *around], 1), **bounds)


def _residues(program: Program, instance: Instance, near: list[list[int]]) -> None:
    """Add one equation for each vertex, with an integer for the multiple of the modulus."""
    sigma, rho = sets_of(instance)
    modulus = sigma.modulus
    own = (rho.low - sigma.low) % modulus
    for v, around in enumerate(near):
        target = (rho.low - instance.shift(v)) % modulus
        multiple = program.variable(max(0, len(around) + own - target) // modulus)
        program.add(dict.fromkeys(around, 1) | {v: own, multiple: -modulus}, target, target)
        if modulus == 2:
            program.parities.append((around + [v] * own, target == 1))


def _distance(program: Program, case: Case) -> None:
    """Make each check even, and an observable odd. Without observables, take any column."""
    odd = [program.variable() for _ in case.observables]
    flagged = [[*members, flag] for members, flag in zip(case.observables, odd, strict=True)]
    for members in case.sets + flagged:
        half = program.variable(len(members) // 2)
        program.add(dict.fromkeys(members, 1) | {half: -2}, 0, 0)
        program.parities.append((members, False))
    program.add(dict.fromkeys(odd or range(case.instance.n), 1), low=1)


def _induced_matching(program: Program, case: Case, near: list[list[int]]) -> None:
    """Add a variable for each edge. At most one matched edge touches each clique."""
    edge = {(u, v): program.variable() for v, around in enumerate(near) for u in around if u < v}
    for v, around in enumerate(near):
        program.add({edge[min(u, v), max(u, v)]: 1 for u in around} | {v: -1}, 0, 0)
    for clique in edge_cliques(conflicts(case)):
        inside = {edge[u, v]: -1 for u in clique for v in clique if u < v}
        program.add(dict.fromkeys(clique, 1) | inside, high=1)


def _maximal_covering(program: Program, case: Case, near: list[list[int]]) -> None:
    """Add a variable for each vertex that says that it is not covered."""
    sites = case.instance.size or 0
    program.add(dict.fromkeys(range(len(near)), 1), sites, sites)
    for v, around in enumerate(near):
        missed = program.variable(cost=case.penalties[v])
        program.add(dict.fromkeys([v, *around, missed], 1), low=1)
