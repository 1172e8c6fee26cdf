"""Lights Out, on a board or on a graph.

Stored pickles name this module, so its classes must stay importable from it.
"""

from __future__ import annotations

import time
from collections.abc import Hashable, Iterable, Mapping, Set
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeAlias, Unpack, overload

import networkx as nx

from resdom import _html
from resdom._errors import InputError
from resdom._input.convert import GraphLike
from resdom._input.graph import Numbering
from resdom._input.keywords import Effort, Proved, takes
from resdom._input.lamps import Lit, read_lamps
from resdom._input.proof import put_proof, read_prefix
from resdom._input.settings import board_fields, charge, effort_fields
from resdom._result import Node, Stats, Status, effort, read_stats, summary
from resdom._transport import engine, stopping
from resdom._transport.message import Message

Board: TypeAlias = str | Iterable[Iterable[Any]]

_HOLE = 255  # instance.Hole


@dataclass(frozen=True)
class BoardResult:
    """The answer to a Lights Out board.

    Attributes
    ----------
    status : Status
        "optimal", "feasible", "infeasible" or "unknown".
    presses : list of lists of int, or None
        How often to press each button, row by row, verified. It is 0 at a hole.
        None without a solution.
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
        The state of each cell before any press, or None at a hole.
    states : int
        The number of states that a cell has.
    """

    status: Status
    presses: list[list[int]] | None
    size: int | None
    bound: int | None
    proof: list[list[int]] | None
    stats: Stats
    board: list[list[int | None]]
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


@dataclass(frozen=True)
class LampsResult(Generic[Node]):
    """The answer to Lights Out on a graph.

    Attributes
    ----------
    status : Status
        "optimal", "feasible", "infeasible" or "unknown".
    presses : dict or None
        How often to press each node, verified. None without a solution.
    size : int or None
        The total number of presses.
    bound : int or None
        No solution has fewer presses. None if there is no solution.
    proof : dict or None
        If the status is "infeasible", a multiplier for each node, verified. The sum of
        the lamps times these is not 0 mod the number of states, and no press changes it.
    stats : Stats
        How the answer was found.
    lit : dict
        The state of each node's lamp before any press.
    states : int
        The number of states that a lamp has.
    """

    status: Status
    presses: dict[Node, int] | None
    size: int | None
    bound: int | None
    proof: dict[Node, int] | None
    stats: Stats
    lit: dict[Node, int]
    states: int

    def __repr__(self) -> str:
        return f"<LampsResult {summary(self.status, size=self.size, bound=self.bound)}>"

    def _repr_html_(self) -> str:
        def marked(numbers: Mapping[Any, int] | None) -> str | None:
            if numbers is None:
                return None
            return _html.some_nodes([node for node, number in numbers.items() if number])

        facts = {"status": self.status, "size": self.size, "bound": self.bound}
        nodes = {"pressed": marked(self.presses), "in the proof": marked(self.proof)}
        return _html.table(facts | nodes | {"method": effort(self.stats)})


class BoardKeywords(Effort, Proved):
    pass


@overload
def lights_out(
    board: nx.Graph[Node],
    states: int = 2,
    *,
    lit: Lit | None = None,
    **keywords: Unpack[BoardKeywords],
) -> LampsResult[Node]: ...


@overload
def lights_out(
    board: GraphLike[Node], states: int = 2, *, lit: Lit, **keywords: Unpack[BoardKeywords]
) -> LampsResult[Node]: ...


@overload
def lights_out(
    board: Board, states: int = 2, wrap: bool = False, **keywords: Unpack[BoardKeywords]
) -> BoardResult: ...


@takes(BoardKeywords)
def lights_out(
    board: Board | GraphLike[Node],
    states: int = 2,
    wrap: bool = False,
    *,
    lit: Lit | None = None,
    **keywords: Unpack[BoardKeywords],
) -> BoardResult | LampsResult[Node]:
    """Clear a Lights Out board or graph in the fewest presses, or prove that nothing clears it.

    A press adds 1 mod `states` to its cell and to each distinct neighbour above, below,
    left and right. On a graph it adds 1 to its node and to each neighbour, or to each
    successor if the graph is directed. The goal is to make every cell or node 0. The
    limits and settings are those of `solve`.

    Parameters
    ----------
    board : str, list of str, nested lists, a two-dimensional array, or a graph
        In text, a row is a line, "#", "x" or "1" is lit, ".", "-" or "0" is dark, and "_"
        is a hole. Otherwise a cell is a whole number below `states`, a bool, or None for a
        hole. With `lit`, it is a graph in any form that `solve` takes.
    states : int
        From 2 to 255, or to 10 for text, in which a cell is one digit.
    wrap : bool
        Join a board's opposite edges, making a torus.
    lit : mapping, str or collection of nodes, optional
        The states of a graph's nodes, or the node attribute that holds them. A node that
        is left out is 0, and those of a collection are 1. By default every node is 1.
    proof : str or path, optional
        As for `solve`, with 2 states. A board's places are x1, x2, ... row by row.
        These files are apart from the result's `proof`, which only an unsolvable board has.

    Returns
    -------
    BoardResult, or LampsResult for a graph
        An unsolvable puzzle has the status "infeasible", and a `proof`.

    Raises
    ------
    InputError
        If an argument cannot be used.
    LimitError
        If the work cannot fit in memory, or would take days and there is no `time_limit`.
    WriteError
        If the files of `proof` cannot be written.
    KeyboardInterrupt
        On Ctrl-C. Its `result` is the answer so far, as at a time limit.

    Examples
    --------
    >>> resdom.lights_out([".#.", "###", ".#."]).presses
    [[0, 0, 0], [0, 1, 0], [0, 0, 0]]
    >>> resdom.lights_out([[1, 1, 0]], states=4).presses
    [[3, 0, 0]]
    >>> resdom.lights_out("#.").proof
    [[1, 1]]
    >>> resdom.lights_out(nx.path_graph("abc"), states=3, lit={"a": 1, "b": 1}).presses
    {'a': 2, 'b': 0, 'c': 0}
    """
    began = time.monotonic()
    header = board_fields(states, wrap) | effort_fields(keywords)
    states = header["states"]
    on_graph = lit is not None or isinstance(board, nx.Graph)
    if on_graph and header["wrap"]:
        raise InputError("wrap joins the edges of a board, and does not apply to a graph")
    proof = keywords.get("proof")
    prefix = None if proof is None else read_prefix(proof, "lights_out")
    lamps: dict[Any, int] = {}
    read = partial(_graph_result, lamps) if on_graph else _board_result
    reply = None
    try:
        if on_graph:
            request = _graph_request(board, lit, states, lamps)
        else:
            request = _board_request(board, states)
        request.header |= header | {"operation": "lights_out"}
        labels: list[Hashable] = list(lamps)
        if prefix is not None:
            put_proof(request, prefix, labels)
        charge(request.header, began)
        reply = engine.run(request, labels, keywords.get("progress"))
        return read(reply, states)
    except KeyboardInterrupt as interrupt:
        reply = stopping.last_reply(interrupt, reply)
        stopping.keep(interrupt, read(reply, states))
        raise


def _graph_request(graph: Any, lit: Lit | None, states: int, lamps: dict[Any, int]) -> Message:
    """Return the request for a graph, and fill in each node's lamp."""
    rows = graph if isinstance(graph, list | tuple) else [graph]
    if rows and all(isinstance(row, str) for row in rows):
        raise InputError("lit gives the states of a graph's nodes, but a board holds its own")
    numbering: Numbering[Any] = Numbering(graph)
    request = numbering.request("lights_out")
    request.parts["lamps"] = read_lamps(lit, numbering, states)
    lamps.update(zip(numbering.labels, request.parts["lamps"], strict=True))
    return request


def _graph_result(lamps: dict[Node, int], reply: Message, states: int) -> LampsResult[Node]:
    def by_node(part: str) -> dict[Node, int] | None:
        return dict(zip(lamps, reply.parts[part], strict=True)) if part in reply.parts else None

    return LampsResult(
        status=Status(reply.header["status"]),
        presses=by_node("presses"),
        size=reply.header.get("size"),
        bound=reply.header.get("bound"),
        proof=by_node("proof"),
        stats=read_stats(reply.header["stats"]),
        lit=lamps,
        states=states,
    )


def _board_result(reply: Message, states: int) -> BoardResult:
    width = reply.header.get("width", 1)
    parts = reply.parts
    cells = parts.get("cells", b"")
    board: list[Any] = _rows(cells, width)
    if _HOLE in cells:
        board = [[None if cell == _HOLE else cell for cell in row] for row in board]
    return BoardResult(
        status=Status(reply.header["status"]),
        presses=_rows(parts["presses"], width) if "presses" in parts else None,
        size=reply.header.get("size"),
        bound=reply.header.get("bound"),
        proof=_rows(parts["proof"], width) if "proof" in parts else None,
        stats=read_stats(reply.header["stats"]),
        board=board,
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


def _board_request(board: Any, states: int) -> Message:
    rows = [board] if isinstance(board, str) else _listed(board, "board", "text or a list of rows")
    if rows and all(isinstance(row, str) for row in rows):
        text = "\n".join(row.removesuffix("\n") for row in rows)
        return Message(parts={"text": text.encode(errors="backslashreplace")})
    # Looking a cell up takes every kind of number that equals a state: True, 1.0, numpy's.
    state_of = {state: state for state in range(states)} | {None: _HOLE}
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
                f"not a whole number from 0 to {states - 1}, or None for a hole"
            ) from None
        packed.append(bytes(cells))
    shape = {"height": len(packed), "width": len(packed[0]) if packed else 0}
    return Message(shape, {"cells": b"".join(packed)})
