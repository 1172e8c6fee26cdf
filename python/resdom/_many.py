"""Solving one problem on many graphs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sized
from itertools import islice
from typing import TYPE_CHECKING, Any, Unpack

import networkx as nx

from resdom._answer import ask, read_result
from resdom._errors import InputError, ResdomError
from resdom._input import constraints
from resdom._input.convert import GraphLike
from resdom._input.keywords import ManyKeywords, takes
from resdom._input.radius import UnstartedError
from resdom._input.sets import OwnSets, is_own, read_own
from resdom._input.settings import MAX_MEMBERS
from resdom._input.weights import Weights
from resdom._result import Node, Result
from resdom._transport import engine, stopping
from resdom._transport.message import Message
from resdom._transport.progress import Bar

if TYPE_CHECKING:
    from resdom._cluster.pool import ExecutorLike

_Place = tuple[int, Message, list[Any], Weights | None]  # a graph's index, and what `ask` gave


@takes(ManyKeywords)
def solve_many(
    graphs: Iterable[GraphLike[Node]],
    problem: str | None = None,
    *,
    executor: ExecutorLike | None = None,
    **keywords: Unpack[ManyKeywords[Node]],
) -> list[Result[Node] | ResdomError]:
    """Solve each graph as `solve` would, with the same arguments and limits for each.

    Parameters
    ----------
    graphs : iterable of networkx graphs
        It is read only a few graphs ahead of the work, and no graph is kept.
    executor : concurrent.futures.Executor or dask.distributed.Client, optional
        Runs one task for each graph. By default they are solved here, one by one.
    proof : None
        It is refused, since a proof is of one graph.

    Returns
    -------
    list
        In the order of `graphs`: each one's Result, or the exception that `solve`
        would have raised for it.

    Raises
    ------
    InputError
        If an argument cannot be used with any graph.
    KeyboardInterrupt
        On Ctrl-C. Its `result` is the list so far, with None for a graph that was passed over.

    Examples
    --------
    >>> good, bad = resdom.solve_many([nx.path_graph(6), "oops"], "dominating-set")
    >>> good.size, type(bad).__name__
    (2, 'InputError')
    """
    from resdom._cluster.pool import Pool, Task, run_here  # slow to import, and seldom needed

    if keywords.get("proof") is not None:
        raise InputError(
            "proof names the files of one graph's proof: call solve for each, with its own prefix"
        )
    if isinstance(graphs, nx.Graph) or getattr(graphs, "ndim", None) == 2:  # or one matrix
        raise InputError("graphs is a single graph: call solve(G, ...), or pass [G]")
    if isinstance(graphs, Mapping):
        raise InputError("graphs is a mapping: pass its .values()")
    if isinstance(graphs, str | bytes) or not isinstance(graphs, Iterable):
        raise InputError('the graphs come first, as in solve_many([G, H], "dominating-set")')
    arguments = _reusable(keywords)
    _check_shared(problem, arguments)
    pool = None if executor is None else Pool(executor)
    total = len(graphs) if isinstance(graphs, Sized) else None
    results: dict[int, Result[Node] | ResdomError] = {}

    def tasks() -> Iterator[tuple[_Place, Task]]:
        for index, graph in enumerate(graphs):
            try:
                request, labels, weights = ask("solve", graph, problem, **arguments)
            except UnstartedError:
                results[index] = read_result(stopping.nothing_known(), [], None)
            except ResdomError as error:
                results[index] = _bare(error)
            else:
                yield (index, request, labels, weights), Task(request)

    def tick() -> None:
        bar(len(results))

    def receive(place: _Place, reply: Message) -> None:
        index, request, labels, weights = place
        try:
            engine.checked(reply, request, labels)
        except ResdomError as error:
            results[index] = _bare(error)
        else:
            engine.warn_of_loops(reply)
            results[index] = read_result(reply, labels, weights)
        tick()

    try:
        with Bar(keywords.get("progress"), "graph", total) as bar:
            if pool:
                pool.run(tasks(), receive, tick, total)
            else:
                for place, task in tasks():
                    run_here(place, task, receive, tick)
            tick()
    except KeyboardInterrupt as interrupt:
        stopping.keep(interrupt, list(map(results.get, range(max(results, default=-1) + 1))))
        raise
    return [results[index] for index in range(len(results))]


def _bare(error: ResdomError) -> ResdomError:
    """Drop the frames that would keep a graph alive."""
    error.__context__ = None
    return error.with_traceback(None)


def _reusable(keywords: Mapping[str, Any]) -> dict[str, Any]:
    """Turn iterators, which the first graph would use up, into lists, and read sets once."""
    arguments = dict(keywords)
    for name, value in keywords.items():
        match name:
            case "sigma" | "rho" if is_own(value):
                arguments[name] = read_own(value, name)
            case "sigma" | "rho" | "size" if isinstance(value, Iterator):  # it may be endless
                arguments[name] = list(islice(value, MAX_MEMBERS + 1))
            case "include" | "exclude" | "start" | "zero_injection":
                arguments[name] = _as_lists(value, 1)
            case "constraints":
                arguments[name] = constraints.reusable(value)
            case "relations":
                arguments[name] = _reusable_relations(value)
    return arguments


def _reusable_relations(given: Any) -> Any:
    relations = _as_lists(given, 2)
    for relation in relations if isinstance(relations, list) else ():
        if isinstance(relation, list) and len(relation) == 2:
            scope, accepted = relation
            relation[:] = _as_lists(scope, 1), _as_lists(accepted, 2)
    return relations


def _as_lists(value: Any, depth: int) -> Any:
    if depth and isinstance(value, Iterator | list | tuple):
        return [_as_lists(item, depth - 1) for item in value]
    return value


def _check_shared(problem: str | None, arguments: dict[str, Any]) -> None:
    """Raise what is wrong whatever the graph, by solving the empty one with no nodes named."""
    unnamed = dict(arguments)
    for name, value in arguments.items():
        match name:
            case "sigma" | "rho" if isinstance(value, OwnSets):
                unnamed[name] = value.without_nodes()
            case "constraints":
                unnamed[name] = constraints.without_terms(value)
            case "zero_injection" if isinstance(value, list | set | frozenset):
                unnamed[name] = []
            case "include" | "exclude" | "relations" | "start" | "zero_injection":
                if isinstance(value, Iterable) and not isinstance(value, str | bytes):
                    del unnamed[name]
            case "weight" | "shift" | "penalty" if hasattr(value, "items"):
                del unnamed[name]
            case "decomposition" if isinstance(value, nx.Graph | tuple | list):
                del unnamed[name]
    request, labels, _ = ask("solve", nx.Graph(), problem, **unnamed)
    reply = engine.exchange(request)
    if reply.header.get("error", {}).get("kind") == "input":
        engine.checked(reply, request, labels)
