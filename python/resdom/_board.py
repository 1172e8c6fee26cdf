"""Lights Out boards: rows in, rows out.

Stored pickles name this module, so its classes must stay importable from it.
"""

from __future__ import annotations

import time
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from typing import Any, TypeAlias, Unpack

from resdom import _html
from resdom._errors import InputError
from resdom._input.keywords import Effort, Proved, takes
from resdom._input.proof import read_prefix
from resdom._input.settings import board_fields, charge, effort_fields
from resdom._result import Stats, Status, effort, read_stats, summary
from resdom._transport import engine, stopping
from resdom._transport.message import Message

Board: TypeAlias = str | Iterable[Iterable[Any]]


@dataclass(frozen=True)
class BoardResult:
    """The answer to a Lights Out board.

    Attributes
    ----------
    status : Status
        "optimal", "feasible", "infeasible" or "unknown".
    presses : list of lists of int, or None
        How often to press each button, row by row, verified. None without a solution.
    size : int or None
        The total number of presses.
    bound : int or None
        No solution has fewer presses. None if there is no solution.
    proof : list of lists of int, or None
        If the status is "infeasible", a multiplier for each cell, verified. The sum of
        the cells times these is not 0 mod the number of states, and no press changes it.
    stats : Stats
        How the answer was found.
    board : list of lists of int
        The state of each cell before any press.
    states : int
        The number of states that a cell has.
    """

    status: Status
    presses: list[list[int]] | None
    size: int | None
    bound: int | None
    proof: list[list[int]] | None
    stats: Stats
    board: list[list[int]]
    states: int

    def __repr__(self) -> str:
        return f"<BoardResult {summary(self.status, size=self.size, bound=self.bound)}>"

    def _repr_html_(self) -> str:
        facts = {"status": self.status, "size": self.size, "bound": self.bound}
        caption = "Lit cells are yellow."
        if self.presses:
            caption += " Marks are presses."
        elif self.proof:
            caption += " Marks are the proof's multipliers."
        return _html.table(facts | {"method": effort(self.stats)}) + _html.grid(
            self.board, self.presses or self.proof, self.states, caption
        )


class BoardKeywords(Effort, Proved):
    pass


@takes(BoardKeywords)
def lights_out(
    board: Board,
    states: int = 2,
    wrap: bool = False,
    **keywords: Unpack[BoardKeywords],
) -> BoardResult:
    """Clear a Lights Out board in the fewest presses, or prove that nothing clears it.

    A press adds 1 mod `states` to its cell and to each distinct neighbour above, below,
    left and right. The goal is to make every cell 0. The keyword-only parameters are
    those of `solve`.

    Parameters
    ----------
    board : str, list of str, nested lists or a two-dimensional array
        In text, a row is a line, "#", "x" or "1" is lit, and ".", "-" or "0" is dark.
        Otherwise a cell is a whole number below `states`, or a bool.
    states : int
        From 2 to 255, or to 10 for text, in which a cell is one digit.
    wrap : bool
        Join opposite edges, making a torus.
    proof : str or path, optional
        As for `solve`, on a board with 2 states. The cells are x1, x2, ... row by row.
        These files are apart from the result's `proof`, which only an unsolvable board has.

    Returns
    -------
    BoardResult
        An unsolvable board has the status "infeasible", and a `proof`.

    Raises
    ------
    InputError
        If an argument cannot be used.
    LimitError
        If the work cannot fit in memory, or would take days and there is no `time_limit`.
    WriteError
        If the files of `proof` cannot be written.
    KeyboardInterrupt
        On Ctrl-C. Its `result` is the BoardResult so far, as at a time limit.

    Examples
    --------
    >>> resdom.lights_out([".#.", "###", ".#."]).presses
    [[0, 0, 0], [0, 1, 0], [0, 0, 0]]
    >>> resdom.lights_out([[1, 1, 0]], states=4).presses
    [[3, 0, 0]]
    >>> resdom.lights_out("#.").proof
    [[1, 1]]
    """
    began = time.monotonic()
    header = board_fields(states, wrap) | effort_fields(keywords)
    reply = None
    try:
        request = _request(board, header["states"])
        request.header |= header | {"operation": "lights_out"}
        if (proof := keywords.get("proof")) is not None:
            request.parts["proof_prefix"] = read_prefix(proof, "lights_out")
        charge(request.header, began)
        reply = engine.run(request, (), keywords.get("progress"))
        return _read_result(reply, header["states"])
    except KeyboardInterrupt as interrupt:
        reply = stopping.last_reply(interrupt, reply)
        stopping.keep(interrupt, _read_result(reply, header["states"]))
        raise


def _read_result(reply: Message, states: int) -> BoardResult:
    width = reply.header.get("width", 1)
    parts = reply.parts
    return BoardResult(
        status=Status(reply.header["status"]),
        presses=_rows(parts["presses"], width) if "presses" in parts else None,
        size=reply.header.get("size"),
        bound=reply.header.get("bound"),
        proof=_rows(parts["proof"], width) if "proof" in parts else None,
        stats=read_stats(reply.header["stats"]),
        board=_rows(parts.get("cells", b""), width),
        states=states,
    )


def _rows(cells: bytes, width: int) -> list[list[int]]:
    return [list(cells[start : start + width]) for start in range(0, len(cells), width)]


def _listed(items: Any, name: str, kind: str) -> list[Any]:
    """Return the items of a sequence or an array."""
    if hasattr(items, "to_numpy"):  # a data frame would iterate over its column names
        items = items.to_numpy()
    if hasattr(items, "toarray"):  # a sparse matrix
        items = items.toarray()
    if hasattr(items, "tolist"):
        items = items.tolist()
    if not isinstance(items, Iterable) or isinstance(items, str | bytes | Mapping | Set):
        raise InputError(f"{name} must be {kind}, not {type(items).__name__}")
    return list(items)


def _request(board: Board, states: int) -> Message:
    rows = [board] if isinstance(board, str) else _listed(board, "board", "text or a list of rows")
    if rows and all(isinstance(row, str) for row in rows):
        text = "\n".join(row.removesuffix("\n") for row in rows)
        return Message(parts={"text": text.encode(errors="backslashreplace")})
    # Looking a cell up takes every kind of number that equals a state: True, 1.0, numpy's.
    state_of = {state: state for state in range(states)}
    packed: list[bytes] = []
    for r, given in enumerate(rows):
        row = _listed(given, f"board[{r}]", "a list of numbers")
        if packed and len(row) != len(packed[0]):
            raise InputError(f"board[{r}] has length {len(row)}, but board[0] has {len(packed[0])}")
        cells = bytearray()
        try:
            for cell in row:
                cells.append(state_of[cell])
        except (KeyError, TypeError):
            raise InputError(
                f"board[{r}][{len(cells)}] is {row[len(cells)]!r:.40}, "
                f"not a whole number from 0 to {states - 1}"
            ) from None
        packed.append(bytes(cells))
    shape = {"height": len(packed), "width": len(packed[0]) if packed else 0}
    return Message(shape, {"cells": b"".join(packed)})
