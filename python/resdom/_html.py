"""The pieces of a result's HTML. All text is escaped here."""

from collections.abc import Collection, Hashable, Mapping
from contextlib import suppress
from heapq import nsmallest
from html import escape
from itertools import islice
from typing import Any

_SHOWN_NODES = 20
_SHOWN_CHARACTERS = 40
_SHOWN_SIDE = 30  # rows and columns of a board
_CELL = "width:1.6em;height:1.6em;padding:0;text-align:center;border:1px solid #999;color:#000"


def shorten(text: str, length: int = _SHOWN_CHARACTERS) -> str:
    """Return text of at most this length."""
    return text if len(text) <= length else text[: length - 1] + "…"


def some_nodes(nodes: Collection[Hashable]) -> str:
    """Return the first few nodes as text, in order if they have one."""
    items: Collection[Any] = nodes
    first = list(islice(items, _SHOWN_NODES))
    with suppress(TypeError):
        first = nsmallest(_SHOWN_NODES, items)
    text = ", ".join(shorten(repr(node)) for node in first)
    rest = len(nodes) - len(first)
    return f"{{{text}, … and {rest:,} more}}" if rest else f"{{{text}}}"


def some_texts(texts: Collection[str]) -> str:
    """Return the first few texts as one."""
    rest = len(texts) - _SHOWN_NODES
    return ", ".join(islice(texts, _SHOWN_NODES)) + (f", … and {rest:,} more" if rest > 0 else "")


def table(fields: Mapping[str, object]) -> str:
    """Return a table of the fields that are not None."""
    # Notebooks typeset what stands between dollar signs, except in code.
    rows = "".join(
        f'<tr><th style="text-align:left">{name}</th>'
        f'<td style="text-align:left"><code>{escape(str(value))}</code></td></tr>'
        for name, value in fields.items()
        if value is not None
    )
    return f"<table>{rows}</table>"


def grid(
    cells: list[list[int | None]], marks: list[list[int]] | None, states: int, caption: str
) -> str:
    """Return the top left of a board, with its lit cells coloured and each mark but 0 shown."""
    height, width = len(cells), max(map(len, cells), default=0)
    if max(height, width) > _SHOWN_SIDE:
        caption += f" Only the top left of {height}×{width} is shown."
    rows = []
    for r, row in enumerate(cells[:_SHOWN_SIDE]):
        rows.append("<tr>")
        for c, state in enumerate(row[:_SHOWN_SIDE]):
            if state is None:  # a hole
                rows.append('<td style="border:0;background:none"></td>')
                continue
            mark = marks[r][c] if marks else 0
            sign = "●" if states == 2 else str(mark)
            text = sign if mark else ""
            colour = "#ffd54f" if state else "#eceff1"
            rows.append(f'<td style="{_CELL};background:{colour}">{text}</td>')
        rows.append("</tr>")
    return (
        f'<table style="border-collapse:collapse">{"".join(rows)}</table><p>{escape(caption)}</p>'
    )
