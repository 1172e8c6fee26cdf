"""From a public function's arguments to the engine's reply, and from that to a Result."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from typing import Any, TypeVar, Unpack

from resdom._errors import InputError
from resdom._input.convert import GraphLike
from resdom._input.keywords import AnyKeywords
from resdom._input.radius import UnstartedError
from resdom._input.request import prepare
from resdom._input.settings import MAX_PIECES, integer
from resdom._input.weights import Weights, read_exact
from resdom._number import Number
from resdom._result import Certificate, Node, Result, Status, read_stats
from resdom._transport import engine, stopping
from resdom._transport.message import Message
from resdom._transport.progress import Bar

_Answer = TypeVar("_Answer")

_OF_THE_BEST = ("solve", "roles", "frequencies", "ranked")  # they take the problem's objective


def ask(
    operation: str,
    G: GraphLike[Node],
    problem: str | None = None,
    hyperedges: Sequence[Collection[Hashable]] | None = None,
    **keywords: Unpack[AnyKeywords[Node]],
) -> tuple[Message, list[Any], Weights | None]:
    """Return the request for a query, with the labels and the weights that its reply needs."""
    if operation not in _OF_THE_BEST and keywords.get("objective") is None:
        keywords["objective"] = "any"
    request, numbering, weights = prepare(operation, G, problem, hyperedges, **keywords)
    return request, numbering.labels, weights


def answer(
    operation: str,
    read: Callable[[Message, list[Any], Weights | None], _Answer],
    G: GraphLike[Node],
    problem: str | None,
    hyperedges: Sequence[Collection[Hashable]] | None = None,
    **keywords: Unpack[AnyKeywords[Node]],
) -> _Answer:
    """Return what `read` makes of a query's reply, its labels and its weights."""
    progress = keywords.get("progress")
    executor = keywords.get("executor")
    bar = Bar(progress)
    pieces = read_pieces(keywords, provable=operation == "solve")
    labels: list[Any] = []
    reply = weights = None
    try:
        request, labels, weights = ask(operation, G, problem, hyperedges, **keywords)
        if executor is not None:
            from resdom._cluster import split  # slow to import, and seldom needed

            reply = split.run(request, labels, executor, pieces, progress)
        else:
            reply = engine.checked(engine.shown(request, bar), request, labels)
        engine.warn_of_loops(reply)
        return read(reply, labels, weights)
    except UnstartedError as error:
        return read(stopping.nothing_known(), error.labels, None)
    except KeyboardInterrupt as interrupt:
        reply = stopping.last_reply(interrupt, reply)
        if operation in stopping.KEPT:
            stopping.keep(interrupt, read(reply, labels, weights))
        raise


def read_pieces(keywords: Mapping[str, Any], provable: bool = True) -> int | None:
    """Return the argument `pieces`, and check what goes with `executor`."""
    executor, pieces = keywords.get("executor"), keywords.get("pieces")
    if pieces is not None:
        pieces = integer(pieces, "pieces", 1, MAX_PIECES)
        if executor is None:
            raise InputError("pieces needs an executor, such as executor=ProcessPoolExecutor()")
    if executor is not None and provable and keywords.get("proof") is not None:
        raise InputError(
            "proof cannot go with executor: each piece would prove only its own part, "
            "and no file the whole; leave out executor"
        )
    return pieces


def read_result(reply: Message, labels: list[Node], weights: Weights | None) -> Result[Node]:
    """Return the reply to "solve" in the user's labels and weights."""
    status = Status(reply.header["status"])
    stats = read_stats(reply.header["stats"])
    if "selected" not in reply.parts:
        certificate = _certificate(reply, labels)
        return Result(
            status=status,
            nodes=None,
            size=None,
            weight=None,
            bound=None if certificate else read_bound(reply.header, weights, None),
            stats=stats,
            certificate=certificate,
            conflict=_nodes(reply.integers("conflict"), labels)
            if "conflict" in reply.parts
            else None,
            blamed=dict(reply.header.get("blamed") or ()) or None,
        )
    selected = reply.integers("selected")
    broken = reply.integers("broken") if "broken" in reply.parts else ()
    maximising = reply.header.get("objective") == "max"
    weight = weights.total(selected, broken, maximising) if weights else len(selected)
    return Result(
        status=status,
        nodes=_nodes(selected, labels),
        size=len(selected),
        weight=weight,
        bound=read_bound(reply.header, weights, weight),
        stats=stats,
        broken=_nodes(broken, labels),
    )


def _nodes(vertices: Sequence[int], labels: list[Node]) -> set[Node]:
    return set(map(labels.__getitem__, vertices))


def _certificate(reply: Message, labels: list[Node]) -> Certificate[Node] | None:
    if "certificate" not in reply.parts:
        return None
    combined = map(labels.__getitem__, reply.integers("certificate"))
    multipliers = dict(zip(combined, reply.parts["multipliers"], strict=True))
    return Certificate(reply.header["modulus"], multipliers)


def read_bound(
    fields: dict[str, Any], weights: Weights | None, weight: Number | None
) -> Number | None:
    """Return a reply's bound, which the rounding of floats must not take past the weight."""
    if "bound" not in fields:
        return None
    if fields["bound"] == fields.get("weight"):
        return weight
    exact = read_exact(fields["bound"])
    bound = weights.typed(exact) if weights else exact
    if not (isinstance(bound, float) and isinstance(weight, float)):
        return bound
    return min(bound, weight) if exact < read_exact(fields["weight"]) else max(bound, weight)
