"""Which nodes are in all, some or none of the optimal solutions."""

from __future__ import annotations

from typing import Literal, Unpack

from resdom._answer import answer
from resdom._input.convert import GraphLike
from resdom._input.keywords import QueryKeywords, takes
from resdom._result import Node, Status
from resdom._transport.message import Message

Role = Literal["always", "sometimes", "never", "unknown"]
ROLES: tuple[Role, ...] = ("always", "sometimes", "never", "unknown")


@takes(QueryKeywords)
def roles(
    G: GraphLike[Node],
    problem: str | None = None,
    **keywords: Unpack[QueryKeywords[Node]],
) -> dict[Node, Role]:
    """Say of each node whether it is in all, some or none of the optimal solutions.

    The parameters are those of `solve`, and so is the default objective. Under
    ``objective="any"`` every solution counts. `proof` is refused, since the checker
    certifies no roles.

    Returns
    -------
    dict
        "always", "sometimes" or "never" for each node, or "unknown" if the time limit came
        first. Empty if there is no solution. `draw` colours a graph by it.

    Raises
    ------
    InputError
        If an argument cannot be used.
    LimitError
        If the work cannot fit in memory.
    KeyboardInterrupt
        On Ctrl-C. Its `result` holds the roles so far.

    Examples
    --------
    >>> resdom.roles(nx.path_graph("abc"), "dominating-set")
    {'a': 'never', 'b': 'always', 'c': 'never'}
    >>> resdom.roles(nx.path_graph("ab"), "dominating-set")
    {'a': 'sometimes', 'b': 'sometimes'}
    """
    return answer("roles", _read_roles, G, problem, **keywords)


def _read_roles(reply: Message, labels: list[Node], _: object) -> dict[Node, Role]:
    if reply.header["status"] == Status.INFEASIBLE:
        return {}
    found: dict[Node, Role] = dict.fromkeys(labels, "unknown")
    for role in ROLES:
        if role in reply.parts:
            found.update((labels[v], role) for v in reply.integers(role))
    return found
