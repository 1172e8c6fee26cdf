"""The arguments that give a number for each node: weights, penalties and shifts."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, SupportsFloat, TypeAlias

import networkx as nx

from resdom._errors import InputError, warn
from resdom._graph import Numbering, is_bool
from resdom._number import as_number
from resdom._settings import MAX_NUMBER
from resdom._weights import Weights

__all__ = ["NodeValues", "Weights", "read_shifts", "read_weights"]

NodeValues: TypeAlias = str | Mapping[Any, SupportsFloat] | SupportsFloat

_MAX_NAMED = 12  # attributes in a warning


def read_weights(
    source: NodeValues, numbering: Numbering[Any], penalty: NodeValues | None = None
) -> Weights:
    """Return each vertex's weight, with its penalty if it has one."""
    weights = _read(source, numbering, "weight", 1)
    if penalty is None:
        return Weights(weights, numbering.labels)
    penalties = _read(penalty, numbering, "penalty", None)
    for node, value in zip(numbering.labels, penalties, strict=True):
        if value is not None and value < 0:
            raise InputError(f"the penalty of {node!r} is {value}, but cannot be negative")
    return Weights(weights, numbering.labels, penalties)


def read_shifts(source: NodeValues, numbering: Numbering[Any]) -> list[int]:
    """Return each vertex's shift."""
    shifts = _read(source, numbering, "shift", 0)
    for node, shift in zip(numbering.labels, shifts, strict=True):
        if not -MAX_NUMBER <= shift <= MAX_NUMBER:
            raise InputError(f"the shift of {node!r} is past the limit of ±{MAX_NUMBER}")
        if shift != int(shift):
            raise InputError(f"the shift of {node!r} is {shift}, not an integer")
    return list(map(int, shifts))


def _read(source: Any, numbering: Numbering[Any], argument: str, default: int | None) -> list[Any]:
    values: list[Any]
    if isinstance(source, str):
        attributes = numbering.graph.nodes
        values = [attributes[node].get(source, default) for node in numbering.labels]
        if values and not any(source in attributes[node] for node in numbering.labels):
            warn(_absence(source, numbering.graph, argument, default))
    elif hasattr(source, "items"):
        values = _from_mapping(source, numbering, argument, default)
    elif (number := as_number(source)) is not None and not is_bool(source):
        return [number] * len(numbering.labels)
    else:
        given = type(source).__name__ if isinstance(source, Iterable) else f"{source!r:.40}"
        raise InputError(
            f"{argument} must be a node attribute's name or a mapping from nodes to numbers, "
            f"or one finite number for all, not {given}"
        )
    for v, value in enumerate(values):
        if type(value) is not int and value is not default:
            values[v] = as_number(value)
            if values[v] is None:
                node = numbering.labels[v]
                raise InputError(f"the {argument} of {node!r} is {value!r}, not a finite number")
    return values


def _from_mapping(
    source: Any, numbering: Numbering[Any], argument: str, default: int | None
) -> list[Any]:
    given = {}
    for node, value in source.items():
        vertex = numbering.vertex(node, argument)
        if vertex in given:  # a pandas Series may repeat a key
            raise InputError(f"{argument} has two values for {node!r}")
        given[vertex] = value
    if len(given) < len(numbering.labels):
        own = 0 if isinstance(source, Counter) else default
        if isinstance(source, defaultdict) and source.default_factory:
            own = source.default_factory()
        if own != default:
            warn(
                f"a node that the {type(source).__name__} leaves out has the {argument} {default}, "
                f"not {own!r}: for that, pass {{node: {argument}[node] for node in G}}"
            )
    return [given.get(vertex, default) for vertex in range(len(numbering.labels))]


def _absence(name: str, graph: "nx.Graph[Any]", argument: str, default: int | None) -> str:
    """Return the warning for an attribute that no node has."""
    message = f"no node has the attribute {name!r}, so every {argument} is {default}"
    if any(name in attributes for *_, attributes in graph.edges(data=True)):
        message += f"; {name!r} is an edge attribute, but a {argument} belongs to a node"
    known = list(dict.fromkeys(key for _, values in graph.nodes(data=True) for key in values))
    if not known:
        return f"{message}; the nodes have no attributes"
    names = ", ".join(map(repr, known[:_MAX_NAMED])) + (", ..." if known[_MAX_NAMED:] else "")
    return f"{message}; the nodes' attributes are {names}"
