"""Counting solutions."""

from __future__ import annotations

from typing import Unpack

from resdom._answer import answer
from resdom._cluster.combine import read_count, read_counts
from resdom._input.convert import GraphLike
from resdom._input.keywords import CountKeywords, takes
from resdom._result import Node


@takes(CountKeywords)
def count(
    G: GraphLike[Node],
    problem: str | None = None,
    **keywords: Unpack[CountKeywords[Node]],
) -> int:
    """Return the exact number of solutions.

    The parameters are those of `solve`, but there is no default objective, even for
    a named problem. With "min" or "max", only the optimal solutions count.
    `proof` is refused, since the checker certifies no counts.

    Parameters
    ----------
    up_to_symmetry : bool, optional
        Count two solutions once if an automorphism of the graph takes one to the other, and keeps
        all weights, shifts, constraints and other data. It cannot go with `length`, `decomposition`
        or `executor`.

    Returns
    -------
    int
        Of any size, and 0 if there is no solution.

    Raises
    ------
    InputError
        If an argument cannot be used.
    LimitError
        If the work cannot fit in memory, or the time limit comes first.

    Examples
    --------
    >>> resdom.count(nx.cycle_graph(4), "dominating-set")
    11
    >>> resdom.count(nx.cycle_graph(4), "dominating-set", objective="min")
    6
    >>> resdom.count(nx.cycle_graph(4), "dominating-set", objective="min", up_to_symmetry=True)
    2
    """
    return answer("count", lambda reply, *_: read_count(reply), G, problem, **keywords)


@takes(CountKeywords)
def count_by_size(
    G: GraphLike[Node],
    problem: str | None = None,
    **keywords: Unpack[CountKeywords[Node]],
) -> dict[int, int]:
    """Return how many solutions have each number of nodes.

    The parameters are those of `count`.

    Returns
    -------
    dict
        From each size that has solutions, ascending, to their exact number.

    Raises
    ------
    InputError
        If an argument cannot be used.
    LimitError
        If the work cannot fit in memory, or the time limit comes first.

    Examples
    --------
    The domination polynomial of a square is 6x² + 4x³ + x⁴:

    >>> resdom.count_by_size(nx.cycle_graph(4), "dominating-set")
    {2: 6, 3: 4, 4: 1}
    """
    return answer("count_by_size", lambda reply, *_: read_counts(reply), G, problem, **keywords)
