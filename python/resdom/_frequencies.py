"""How often each node is in an optimal solution."""

from __future__ import annotations

from fractions import Fraction
from typing import Unpack

from resdom._answer import answer
from resdom._input.convert import GraphLike
from resdom._input.keywords import QueryKeywords, takes
from resdom._input.weights import read_exact
from resdom._result import Node
from resdom._transport.message import Message


@takes(QueryKeywords)
def frequencies(
    G: GraphLike[Node],
    problem: str | None = None,
    **keywords: Unpack[QueryKeywords[Node]],
) -> dict[Node, Fraction]:
    """Return for each node the exact share of the optimal solutions that hold it.

    The parameters are those of `roles`. It takes about as long as `count` does.

    Returns
    -------
    dict
        A Fraction from 0 to 1 for each node. Empty if there is no solution.

    Raises
    ------
    InputError
        If an argument cannot be used.
    LimitError
        If the work cannot fit in memory, or the time limit comes first.

    Examples
    --------
    >>> shares = resdom.frequencies(nx.path_graph("abcde"), "dominating-set")
    >>> shares["a"], shares["b"], shares["c"]
    (Fraction(1, 3), Fraction(2, 3), Fraction(0, 1))
    """
    return answer("frequencies", _read_frequencies, G, problem, **keywords)


def _read_frequencies(reply: Message, labels: list[Node], _: object) -> dict[Node, Fraction]:
    if "share_at" not in reply.parts:
        return {}
    shares = [Fraction(read_exact(share)) for share in reply.header["shares"]]
    return dict(zip(labels, map(shares.__getitem__, reply.integers("share_at")), strict=True))
