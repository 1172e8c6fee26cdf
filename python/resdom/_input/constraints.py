"""Linear constraints as part of a request. A required size and a set to hit are two kinds."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Sequence
from typing import Any

from resdom._input.graph import Numbering
from resdom._input.settings import integer
from resdom._transport.message import Message, int32s

_MAX_SIZE = 2**63 - 1


def read_size(size: int | None) -> int | None:
    """Check the argument `size`."""
    return None if size is None else integer(size, "size", 0, _MAX_SIZE)


def put_constraints(
    request: Message,
    numbering: Numbering[Any],
    sets_to_hit: Sequence[Collection[Hashable]],
    size: int | None,
) -> None:
    """Add the sets to hit, in their order, and then the size."""
    if not sets_to_hit and size is None:
        return
    request.header["allowed_sets"] = [["1.."]]
    request.parts["allowed_at"] = int32s([0] * len(sets_to_hit))
    request.parts |= numbering.rows("constraints", sets_to_hit)
    if size is not None:
        order = len(numbering.labels)
        within_limits = min(size, order + 1)  # any larger size is as far out of reach
        _append(request, range(order), [str(within_limits)])


def _append(request: Message, vertices: Sequence[int], allowed: list[str]) -> None:
    sets = request.header["allowed_sets"]
    request.parts["constraints"] += int32s(vertices)
    request.parts["constraints_sizes"] += int32s([len(vertices)])
    request.parts["allowed_at"] += int32s([len(sets)])
    sets.append(allowed)
