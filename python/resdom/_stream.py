"""Listing and sampling solutions."""

from __future__ import annotations

from collections.abc import Generator
from contextlib import closing
from itertools import chain, islice
from typing import Unpack

from resdom._answer import ask
from resdom._errors import InputError
from resdom._input.convert import GraphLike
from resdom._input.keywords import ListKeywords, QueryKeywords, takes
from resdom._input.settings import sample_fields, truth
from resdom._result import Node
from resdom._transport import engine
from resdom._transport.message import Message
from resdom._transport.progress import Bar


@takes(ListKeywords)
def solutions(
    G: GraphLike[Node],
    problem: str | None = None,
    *,
    ranked: bool = False,
    **keywords: Unpack[ListKeywords[Node]],
) -> Generator[set[Node], None, None]:
    """Iterate over the solutions that `count` counts, each once, in a fixed order.

    The parameters are those of `count`, without `executor` and `pieces`. They are checked
    and copied by the call, so `G` may change afterwards. The engine works only while the
    iterator is being advanced, and only that time counts towards `time_limit`.

    Parameters
    ----------
    ranked : bool
        Yield every solution, from the best to the worst. The objective then only gives the
        order, and its default is that of `solve`. Take the first few with `itertools.islice`.

    Returns
    -------
    generator of sets of nodes
        Closing or dropping it frees the engine's memory.

    Raises
    ------
    InputError
        From the call, if an argument cannot be used.
    LimitError
        From the iterator, if the work cannot fit in memory, or the time limit comes first.

    Examples
    --------
    >>> sorted(map(sorted, resdom.solutions(nx.cycle_graph(6), "perfect-code")))
    [[0, 3], [1, 4], [2, 5]]
    >>> plans = resdom.solutions(nx.path_graph("abc"), "dominating-set", ranked=True)
    >>> [len(nodes) for nodes in plans]
    [1, 2, 2, 2, 3]
    """
    bar = Bar(keywords.get("progress"))
    operation = "ranked" if truth(ranked, "ranked") else "list"
    if ranked and keywords.get("objective") == "any":
        raise InputError('ranked needs the objective "min" or "max": under "any" all are as good')
    request, labels, _ = ask(operation, G, problem, **keywords)
    found = _stream(request, labels, bar)
    next(found)
    return found


@takes(QueryKeywords)
def sample(
    G: GraphLike[Node],
    problem: str | None = None,
    *,
    k: int = 1,
    **keywords: Unpack[QueryKeywords[Node]],
) -> list[set[Node]]:
    """Draw from the solutions that `count` counts, exactly uniformly.

    The other parameters are those of `solutions`, without `ranked` and `up_to_symmetry`.

    Parameters
    ----------
    k : int
        The number of draws. They are independent, so they may repeat.
    seed : int, optional
        Fixes the draws, and a larger `k` only adds to them. The default is 0, so
        equal calls give equal draws.

    Returns
    -------
    list of sets of nodes
        Empty if there is no solution.

    Raises
    ------
    InputError
        If an argument cannot be used.
    LimitError
        If the work cannot fit in memory, or the time limit comes first.

    Examples
    --------
    >>> draws = resdom.sample(nx.cycle_graph(6), "perfect-code", k=4, seed=1)
    >>> [len(nodes) for nodes in draws]
    [2, 2, 2, 2]
    """
    draws = sample_fields(k)
    bar = Bar(keywords.get("progress"))
    request, labels, _ = ask("sample", G, problem, **keywords)
    request.header |= draws
    with closing(_stream(request, labels, bar)) as found:
        next(found)
        return list(found)


def _stream(request: Message, labels: list[Node], bar: Bar) -> Generator[set[Node], None, None]:
    """Yield a placeholder once the engine accepts the request, and then the solutions.

    Taking the placeholder raises any bad argument, and arms the generator's clean-up.
    The bar lasts until the first solutions come.
    """
    with closing(engine.replies(request, bar)) as replies:
        engine.warn_of_loops(engine.checked(next(replies), request, labels))
        yield set()
        with bar:
            first = engine.checked(next(replies), request, labels)
            bar.complete()
        for reply in chain([first], replies):
            if "solutions" in engine.checked(reply, request, labels).parts:
                nodes = map(labels.__getitem__, reply.integers("solutions"))
                for size in reply.integers("solutions_sizes"):
                    yield set(islice(nodes, size))
