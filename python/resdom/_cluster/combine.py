"""The reply to a request, from the replies to the pieces that share out its solutions.

Each function takes those in the pieces' order. `sign` is 1 when minimising, -1 when
maximising and 0 when any solution will do. Weights and bounds are exact.
"""

from collections import Counter
from fractions import Fraction
from io import BytesIO
from typing import Any

from resdom._input.weights import read_exact
from resdom._transport.message import Message, int32s


def read_count(reply: Message) -> int:
    """Return the number in a reply to "count"."""
    return int.from_bytes(reply.parts["count"], "big")


def read_counts(reply: Message) -> dict[int, int]:
    """Return the numbers in a reply to "count_by_size"."""
    numbers = map(BytesIO(reply.parts["counts"]).read, reply.integers("counts_sizes"))
    counts = (int.from_bytes(number, "big") for number in numbers)
    return dict(zip(reply.integers("sizes"), counts, strict=True))


def _packed(number: int) -> bytes:
    return number.to_bytes((number.bit_length() + 7) // 8, "big")


def _cost(reply: Message, field: str, sign: int) -> int | Fraction:
    return sign * read_exact(reply.header[field]) if sign else 0


def _counted(replies: list[Message], sign: int) -> list[Message]:
    """Return the pieces whose solutions count: under an objective, those at the optimum."""
    if not sign:
        return replies
    solvable = [reply for reply in replies if "bound" in reply.header]
    least = min((_cost(reply, "bound", sign) for reply in solvable), default=0)
    return [reply for reply in solvable if _cost(reply, "bound", sign) == least]


def count(replies: list[Message], sign: int) -> Message:
    return Message(parts={"count": _packed(sum(map(read_count, _counted(replies, sign))))})


def count_by_size(replies: list[Message], sign: int) -> Message:
    total: Counter[int] = Counter()
    for reply in _counted(replies, sign):
        total.update(read_counts(reply))
    found = sorted(total)
    numbers = [_packed(total[size]) for size in found]
    lengths = int32s(list(map(len, numbers)))
    return Message(
        {}, {"sizes": int32s(found), "counts": b"".join(numbers), "counts_sizes": lengths}
    )


def sizes(replies: list[Message], sign: int) -> Message:
    found = {size for reply in replies for size in reply.integers("sizes")}
    return Message(parts={"sizes": int32s(sorted(found))})


def solve(replies: list[Message], sign: int) -> Message:
    """Take the best solution, from the first piece that has it, and the weakest bound.

    A piece's certificate and the nodes of its conflict are dropped, since they prove nothing of
    the others.
    """
    alive = [reply for reply in replies if reply.header["status"] != "infeasible"]
    solved = [reply for reply in alive if "selected" in reply.parts]
    best = min(solved, key=lambda reply: _cost(reply, "weight", sign), default=None)
    header: dict[str, Any] = {"status": "unknown" if alive else "infeasible"}
    if sign and alive:
        header["bound"] = min(alive, key=lambda reply: _cost(reply, "bound", sign)).header["bound"]
    if best is not None:
        # What the tolerance of floats hides in an optimal piece is within that of the best.
        unproved = (reply for reply in alive if reply.header["status"] != "optimal")
        cost = _cost(best, "weight", sign)
        proved = all(_cost(reply, "bound", sign) >= cost for reply in unproved)
        header |= {"status": "optimal" if proved else "feasible", "weight": best.header["weight"]}
    header["stats"] = _stats(best, replies, header["status"] in ("optimal", "infeasible"))
    if not alive and (blamed := _blamed(replies)):
        return Message(header | {"blamed": blamed}, {"conflict": b""})
    if best is None:
        return Message(header)
    return Message({"objective": best.header.get("objective")} | header, best.parts)


def _blamed(replies: list[Message]) -> list[Any]:
    """Return the constraints that rule out every piece, if each piece has told its cause."""
    if not all("conflict" in reply.parts for reply in replies):
        return []
    return [tag for reply in replies for tag in reply.header["blamed"] or ()]


def _stats(best: Message | None, replies: list[Message], proved: bool) -> dict[str, Any]:
    """Only the best piece found the answer, but its proof rests on every piece."""
    every = [reply.header["stats"] for reply in replies]
    stats = dict((best or replies[0]).header["stats"])
    for name in "width", "states", "largest_part":
        stats[name] = max(piece[name] for piece in every)
    stats["parts"] = sum(piece["parts"] for piece in every)
    for name in "engines", "spent", "rules":
        total: Counter[str] = Counter()
        for piece in every:
            total.update(piece[name])
        stats[name] = dict(total)
    provers = {engine for piece in every for engine in piece["proved_by"] or ()}
    stats["proved_by"] = sorted(provers) if proved else []
    if best is None:
        stats["found_by"] = []
    return stats
