"""One instance as pieces on an executor.

Each fixes the same few vertices in its own way, or takes its share of the search for a distance.
"""

import time
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress

from resdom._cluster import combine
from resdom._cluster.pool import ExecutorLike, Pool, Task, out_of_time
from resdom._errors import ResdomError
from resdom._transport import engine, stopping
from resdom._transport.message import Message, int32s
from resdom._transport.progress import Bar

_CHOOSING_SHARE = 4  # choosing the vertices may take one part in this many of the time limit
_PARTING_SECONDS = 0.5  # for the pieces to hand over what they have at the time limit

_SIGNS = {"min": 1, "max": -1, "any": 0}
_SEEK_ONE = ("solve", "distance")
_COMBINE = {
    "solve": combine.solve,
    "distance": combine.solve,
    "sizes": combine.sizes,
    "count": combine.count,
    "count_by_size": combine.count_by_size,
}


class _OverdueError(Exception):
    """The time limit has passed, and some pieces have not answered."""


def split(request: Message, pieces: int) -> tuple[Message, list[Message]]:
    """Return the engine's plan, and requests that share out the solutions of this one.

    There are `pieces` of them, unless too few vertices are worth fixing.
    """
    header = request.header | {"operation": "split", "fixed": (pieces - 1).bit_length()}
    if limit := request.header["nanoseconds"]:
        header["nanoseconds"] = max(1, limit // _CHOOSING_SHARE)
    plan = engine.exchange(Message(header, request.parts))
    if "error" in plan.header:
        return plan, []
    ways = [{name: request.parts.get(name, b"") for name in ("include", "exclude")}]
    for vertex in plan.integers("vertices"):
        halved = min(len(ways), pieces - len(ways))
        ways[:halved] = [
            way | {name: way[name] + int32s([vertex])} for way in ways[:halved] for name in way
        ]
    return plan, [_piece(request, way) for way in ways]


def share(request: Message, pieces: int) -> tuple[Message, list[Message]]:
    """Return what `split` does, for a distance. Fixing columns would spoil a code's symmetry."""
    places = ({"index": index, "count": pieces} for index in range(pieces))
    requests = [Message(request.header | {"piece": place}, request.parts) for place in places]
    return Message({"objective": "min", "self_loops": 0}), requests


def _piece(request: Message, fixed: dict[str, bytes]) -> Message:
    """Return a request with other vertices to include and to exclude."""
    piece = Message(dict(request.header), request.parts | fixed)
    if gap := request.header.get("gap"):
        # Up to 1, a better weight has a better end to its gap, so the best piece's covers all.
        piece.header["gap"] = min(gap, 1)
    if "start" in piece.parts:
        start = set(piece.integers("start"))
        is_here = start.issuperset(piece.integers("include"))
        if not (is_here and start.isdisjoint(piece.integers("exclude"))):
            del piece.parts["start"]
    return piece


def run(
    request: Message,
    labels: Sequence[Hashable],
    executor: ExecutorLike,
    pieces: int | None,
    progress: bool | None,
) -> Message:
    """Return the reply that the engine would give to a request, or raise its error."""
    pool = Pool(executor)
    began = time.monotonic()
    limit = request.header["nanoseconds"] / 1e9
    deadline = time.time() + limit if limit else None
    operation = request.header["operation"]
    if operation == "distance":
        plan, requests = share(request, pieces or pool.slots)
    else:  # by default, the least power of two that occupies the executor
        plan, requests = split(request, pieces or max(2, 1 << (pool.slots - 1).bit_length()))
    sign = _SIGNS[engine.checked(plan, request, labels).header["objective"]]
    optimum = bool(sign) and operation in ("count", "count_by_size")
    replies: dict[int, Message] = {}
    refuted = 0  # the pieces before this one have no solution

    def tasks() -> Iterator[tuple[int, Task]]:
        for index, piece in enumerate(requests):
            if limit and time.monotonic() - began > limit:
                return
            yield index, Task(piece, deadline, optimum)

    def tick() -> None:
        bar(len(replies))
        if limit and time.monotonic() - began > limit + _PARTING_SECONDS:
            raise _OverdueError

    def receive(index: int, reply: Message) -> bool:
        nonlocal refuted
        replies[index] = engine.checked(reply, request, labels)
        bar(len(replies))
        while refuted in replies and replies[refuted].header.get("status") == "infeasible":
            refuted += 1
        settled = not sign and refuted in replies and "selected" in replies[refuted].parts
        if settled:
            del requests[refuted + 1 :]  # no later piece could change the answer
        return settled

    def combined() -> Message:
        ordered = [replies[index] for index in range(len(requests)) if index in replies]
        if len(ordered) < len(requests):
            ordered.append(engine.checked(_glance(request), request, labels))
        whole = ordered[0] if len(ordered) == 1 else _COMBINE[operation](ordered, sign)
        whole.header["self_loops"] = plan.header["self_loops"]
        if operation in _SEEK_ONE:
            whole.header["stats"]["seconds"] = time.monotonic() - began
        if operation == "solve":
            _verify(request, whole)
        return whole

    try:
        with Bar(progress, "piece", len(requests)) as bar, suppress(_OverdueError):
            pool.run(tasks(), receive, tick, len(requests))
        return combined()
    except KeyboardInterrupt as interrupt:
        if operation in _SEEK_ONE:
            stopping.leave_reply(interrupt, combined())
        raise


def _glance(request: Message) -> Message:
    """Stand in for the pieces that time left no room for: the whole's bound holds for them."""
    if request.header["operation"] not in _SEEK_ONE:
        return out_of_time()
    return engine.exchange(Message(request.header | {"nanoseconds": 1}, request.parts))


def _verify(request: Message, reply: Message) -> None:
    if "selected" in reply.parts:
        parts = request.parts | {"selected": reply.parts["selected"]}
        verdict = engine.exchange(Message(request.header | {"operation": "verify"}, parts))
        if not verdict.header.get("holds"):
            raise ResdomError("a worker's solution does not hold: do all run the same resdom?")
