"""Counting solutions."""

from __future__ import annotations

from collections.abc import Iterable

from resdom._answer import answer
from resdom._cluster.combine import read_count, read_counts
from resdom._cluster.pool import ExecutorLike
from resdom._input.convert import GraphLike
from resdom._input.decomposition import Decomposition
from resdom._input.relations import Relations
from resdom._input.sets import NodeSets
from resdom._input.settings import Params
from resdom._input.values import NodeValues
from resdom._result import Node


def count(
    G: GraphLike[Node],
    problem: str | None = None,
    *,
    sigma: NodeSets | None = None,
    rho: NodeSets | None = None,
    objective: str | None = None,
    size: int | None = None,
    weight: NodeValues | None = None,
    shift: NodeValues | None = None,
    include: Iterable[Node] | None = None,
    exclude: Iterable[Node] | None = None,
    relations: Relations[Node] | None = None,
    distance: int | None = None,
    penalty: NodeValues | None = None,
    decomposition: Decomposition[Node] | None = None,
    method: str = "auto",
    time_limit: float | None = None,
    memory_limit: int | str | None = None,
    threads: int | None = None,
    seed: int | None = None,
    params: Params | None = None,
    progress: bool | None = None,
    executor: ExecutorLike | None = None,
    pieces: int | None = None,
    proof: None = None,
) -> int:
    """Return the exact number of solutions.

    The parameters are those of `solve`, but there is no default objective, even for
    a named problem. With "min" or "max", only the optimal solutions count.
    `proof` is refused, since the checker certifies no counts.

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
    """
    return answer("count", lambda reply, *_: read_count(reply), **locals())


def count_by_size(
    G: GraphLike[Node],
    problem: str | None = None,
    *,
    sigma: NodeSets | None = None,
    rho: NodeSets | None = None,
    objective: str | None = None,
    size: int | None = None,
    weight: NodeValues | None = None,
    shift: NodeValues | None = None,
    include: Iterable[Node] | None = None,
    exclude: Iterable[Node] | None = None,
    relations: Relations[Node] | None = None,
    distance: int | None = None,
    penalty: NodeValues | None = None,
    decomposition: Decomposition[Node] | None = None,
    method: str = "auto",
    time_limit: float | None = None,
    memory_limit: int | str | None = None,
    threads: int | None = None,
    seed: int | None = None,
    params: Params | None = None,
    progress: bool | None = None,
    executor: ExecutorLike | None = None,
    pieces: int | None = None,
    proof: None = None,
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
    return answer("count_by_size", lambda reply, *_: read_counts(reply), **locals())
