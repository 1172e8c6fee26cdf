"""`gap` and `start`, which steer the search for one best solution."""

from __future__ import annotations

from typing import Any

from resdom._errors import InputError
from resdom._input.collections import is_bool
from resdom._input.constraints import Sum
from resdom._input.graph import Numbering
from resdom._number import as_number
from resdom._result import Result
from resdom._transport import engine
from resdom._transport.message import Message, int32s

_MAX_GAP = 10**9
NO_SOLUTION = "start is no solution"


def read_gap(gap: object) -> float | None:
    """Check the argument `gap`."""
    if gap is None:
        return None
    share = None if is_bool(gap) else as_number(gap)
    if share is None or not 0 <= share <= _MAX_GAP:
        raise InputError(f"gap must be a share of the weight, such as 0.01, not {gap!r:.40}")
    return float(share)


def read_start(start: object, numbering: Numbering[Any]) -> list[int]:
    """Return the vertices of the argument `start`."""
    if isinstance(start, Result):
        raise InputError("start is a Result: pass its .nodes")
    return sorted(set(numbering.vertices(start, "start")))


def put_start(request: Message, start: object, numbering: Numbering[Any], sums: list[Sum]) -> None:
    """Add a start to a request that holds all else, or say in the user's terms why it fails."""
    vertices = read_start(start, numbering)
    request.parts["start"] = int32s(vertices)
    parts = request.parts | {"selected": request.parts["start"]}
    question = Message(request.header | {"operation": "verify"}, parts)
    verdict = engine.checked(engine.exchange(question), question, numbering.labels).header
    if "broken_sum" in verdict:
        broken = sums[verdict["broken_sum"]]
        raise InputError(f"{NO_SOLUTION}: it has {broken.total(set(vertices))} for {broken}")
    if "broken_vertex" in verdict:
        node = numbering.labels[verdict["broken_vertex"]]
        raise InputError(f"{NO_SOLUTION}: {node!r} {verdict['reason']}")
