"""`distance` with `length`: a radius along shortest paths.

The engine joins the nodes that are within it, once, and the request then holds that graph.
"""

from __future__ import annotations

import math
import struct
from collections.abc import Hashable, Iterable
from typing import Any

import networkx as nx

from resdom._errors import InputError, LimitError
from resdom._input.collections import is_bool
from resdom._input.graph import Numbering
from resdom._input.values import attribute_names
from resdom._number import as_number
from resdom._transport import engine, stopping
from resdom._transport.message import Message, int32s

_LIMITS = ("nanoseconds", "memory_limit")


class UnstartedError(LimitError):
    """The time limit came before a question that has a status could be asked."""

    labels: list[Any]


def read_radius(distance: object, length: object) -> float:
    """Check the two arguments, and return the radius."""
    if not isinstance(length, str):
        raise InputError(f"length must be an edge attribute's name, not {type(length).__name__}")
    if distance is None:
        raise InputError("length needs a distance: the radius, in the unit of the lengths")
    radius = _as_length(distance)
    if radius is None or math.isinf(radius):
        raise InputError(f"distance must be a finite number, at least 0, not {distance!r:.40}")
    return radius


def within_radius(
    operation: str, numbering: Numbering[Any], length: str, radius: float, limits: dict[str, Any]
) -> Message:
    """Return a request whose graph joins the nodes that are within a radius."""
    directed = numbering.graph.is_directed()
    header = {"operation": "within_radius", "vertices": len(numbering.labels), "radius": radius}
    header |= {"directed": directed} | {name: limits[name] for name in _LIMITS}
    question = Message(header, _edges(numbering, length))
    try:
        reply = engine.run(question, numbering.labels)
    except LimitError as error:
        if error.limit is not None or operation not in stopping.KEPT:
            raise
        unstarted = UnstartedError(*error.args)
        unstarted.labels = numbering.labels
        raise unstarted from None
    return Message({"operation": operation, "directed": directed, "from_radius": True}, reply.parts)


def _edges(numbering: Numbering[Any], attribute: str) -> dict[str, bytes]:
    ends: list[int] = []
    lengths: list[float] = []
    edges: Iterable[tuple[Any, Any, Any]] = numbering.graph.edges(data=attribute)
    for u, v, value in edges:
        length = value if type(value) is float and value >= 0 else _as_length(value)
        if length is None:
            raise _unusable(numbering.graph, (u, v), attribute, value)
        ends += numbering.vertex(u, "G"), numbering.vertex(v, "G")
        lengths.append(length)
    return {"ends": int32s(ends), "lengths": struct.pack(f"<{len(lengths)}d", *lengths)}


def _as_length(value: object) -> float | None:
    """Return a number that is at least 0 as a float, which may be infinite. Else None."""
    if isinstance(value, float) and value == math.inf:
        return math.inf
    number = None if is_bool(value) else as_number(value)
    if number is None or number < 0:
        return None
    try:
        return float(number)
    except OverflowError:
        return math.inf


def _unusable(
    graph: nx.Graph[Any], edge: tuple[Hashable, Hashable], attribute: str, value: object
) -> InputError:
    if value is not None:
        return InputError(
            f"the {attribute!r} of the edge {edge!r} is {value!r:.40}, "
            "but a length is a number, at least 0"
        )
    tables = [attributes for *_, attributes in graph.edges(data=True)]
    if any(attribute in table for table in tables):
        return InputError(f"length: the edge {edge!r} has no {attribute!r}, and each needs one")
    return InputError(
        f"length: no edge has the attribute {attribute!r}; {attribute_names(tables, 'edges')}"
    )
