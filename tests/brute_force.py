"""An oracle that tries every subset. It shares no code with resdom."""

from itertools import combinations


def residue_class(residue, modulus):
    """Return the membership test of a residue class."""
    return lambda count: count % modulus == residue


def holds(G, selected, sigma, rho, shift=None):
    """Say whether every node's count passes its test: `sigma` if selected, else `rho`.

    Each is one test for all nodes, or a dict with each node's own.
    """
    counted = G.predecessors if G.is_directed() else G.neighbors
    for node in G:
        count = sum(other in selected for other in set(counted(node)) - {node})
        count += (shift or {}).get(node, 0)
        test = sigma if node in selected else rho
        if not (test[node] if isinstance(test, dict) else test)(count):
            return False
    return True


def solutions(G, sigma, rho, shift=None, include=(), exclude=()):
    """Return every solution, as a list of sets, smallest first."""
    subsets = (set(nodes) for size in range(len(G) + 1) for nodes in combinations(G, size))
    return [
        selected
        for selected in subsets
        if selected.issuperset(include)
        and selected.isdisjoint(exclude)
        and holds(G, selected, sigma, rho, shift)
    ]
