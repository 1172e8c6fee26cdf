"""Solving one problem on many graphs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sized
from itertools import islice
from typing import Any

import networkx as nx

from resdom._answer import ask, read_result
from resdom._cluster.pool import ExecutorLike, Pool, Task, run_here
from resdom._errors import InputError, ResdomError
from resdom._input.convert import GraphLike
from resdom._input.decomposition import Decomposition
from resdom._input.relations import Relations
from resdom._input.sets import NodeSets, OwnSets, is_own, read_own
from resdom._input.settings import MAX_MEMBERS, Params
from resdom._input.values import NodeValues, Weights
from resdom._result import Node, Result
from resdom._transport import engine, stopping
from resdom._transport.message import Message
from resdom._transport.progress import Bar

_Place = tuple[int, Message, list[Any], Weights | None]  # a graph's index, and what `ask` gave


def solve_many(
    graphs: Iterable[GraphLike[Node]],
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
    proof: None = None,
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
    arguments = dict(locals())
    del arguments["graphs"], arguments["progress"], arguments["executor"]
    if proof is not None:
        raise InputError(
            "proof names the files of one graph's proof: call solve for each, with its own prefix"
        )
    if isinstance(graphs, nx.Graph) or getattr(graphs, "ndim", None) == 2:  # or one matrix
        raise InputError("graphs is a single graph: call solve(G, ...), or pass [G]")
    if isinstance(graphs, Mapping):
        raise InputError("graphs is a mapping: pass its .values()")
    if isinstance(graphs, str | bytes) or not isinstance(graphs, Iterable):
        raise InputError('the graphs come first, as in solve_many([G, H], "dominating-set")')
    _make_reusable(arguments)
    _check_shared(arguments)
    pool = None if executor is None else Pool(executor)
    total = len(graphs) if isinstance(graphs, Sized) else None
    results: dict[int, Result[Node] | ResdomError] = {}

    def tasks() -> Iterator[tuple[_Place, Task]]:
        for index, graph in enumerate(graphs):
            try:
                request, labels, weights = ask("solve", G=graph, **arguments)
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
        with Bar(progress, "graph", total) as bar:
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


def _make_reusable(arguments: dict[str, Any]) -> None:
    """Turn iterators, which the first graph would use up, into lists, and read sets once."""

    def listed(value: Any, depth: int) -> Any:
        if depth and isinstance(value, Iterator | list | tuple):
            return [listed(item, depth - 1) for item in value]
        return value

    for name in "sigma", "rho":
        if is_own(arguments[name]):
            arguments[name] = read_own(arguments[name], name)
        elif isinstance(arguments[name], Iterator):  # it may be endless
            arguments[name] = list(islice(arguments[name], MAX_MEMBERS + 1))
    for name in "include", "exclude":
        arguments[name] = listed(arguments[name], 1)
    relations = arguments["relations"] = listed(arguments["relations"], 2)
    for relation in relations if isinstance(relations, list) else ():
        if isinstance(relation, list) and len(relation) == 2:
            relation[:] = listed(relation[0], 1), listed(relation[1], 2)


def _check_shared(arguments: dict[str, Any]) -> None:
    """Raise what is wrong whatever the graph, by solving the empty one with no nodes named."""
    unnamed = dict(arguments)
    for name in "include", "exclude", "relations":
        if isinstance(unnamed[name], Iterable) and not isinstance(unnamed[name], str | bytes):
            unnamed[name] = None
    for name in "sigma", "rho":
        if isinstance(unnamed[name], OwnSets):
            unnamed[name] = unnamed[name].without_nodes()
    for name in "weight", "shift", "penalty":
        if hasattr(unnamed[name], "items"):
            unnamed[name] = None
    if isinstance(unnamed["decomposition"], nx.Graph | tuple | list):
        unnamed["decomposition"] = None
    request, labels, _ = ask("solve", G=nx.Graph(), **unnamed)
    reply = engine.exchange(request)
    if reply.header.get("error", {}).get("kind") == "input":
        engine.checked(reply, request, labels)
