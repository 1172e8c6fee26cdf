"""The argument `lit`, which gives the state of each node's lamp in Lights Out."""

from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from typing import Any, TypeAlias

from resdom._errors import InputError
from resdom._input.collections import default_of
from resdom._input.graph import Numbering

Lit: TypeAlias = str | Mapping[Any, int] | Iterable[Hashable]


def read_lamps(lit: Lit | None, numbering: Numbering[Any], states: int) -> bytes:
    """Return each vertex's state."""
    if lit is None:
        return bytes([1]) * len(numbering.labels)
    lamps = bytearray(len(numbering.labels))
    # Looking a value up takes every kind of number that equals a state: True, 1.0, numpy's.
    state_of = {state: state for state in range(states)}
    for vertex, value in _values(lit, numbering).items():
        try:
            lamps[vertex] = state_of[value]
        except (KeyError, TypeError):
            raise InputError(
                f"lit: the state of {numbering.labels[vertex]!r} is {value!r:.40}, "
                f"not a whole number from 0 to {states - 1}"
            ) from None
    return bytes(lamps)


def _values(lit: Any, numbering: Numbering[Any]) -> dict[int, Any]:
    """Return what is given as a state, by vertex."""
    if isinstance(lit, str):
        nodes = enumerate(map(numbering.graph.nodes.__getitem__, numbering.labels))
        values = {vertex: attributes[lit] for vertex, attributes in nodes if lit in attributes}
        if numbering.labels and not values:
            raise InputError(f"lit: no node has the attribute {lit!r}")
        return values
    if not hasattr(lit, "items") or hasattr(lit, "columns"):
        vertices = numbering.vertices(lit, "lit")
        if len(set(vertices)) < len(vertices):
            raise InputError(
                "lit names a node twice: for a list of states, pass dict(zip(G, states))"
            )
        return dict.fromkeys(vertices, 1)
    values = {}
    for node, value in lit.items():
        vertex = numbering.vertex(node, "lit")
        if vertex in values:  # a pandas Series may repeat a key
            raise InputError(f"lit has two values for {node!r}")
        values[vertex] = value
    if default := default_of(lit):
        for vertex, node in enumerate(numbering.labels):
            if vertex not in values:
                with suppress(KeyError):
                    values[vertex] = default(node)
    return values
