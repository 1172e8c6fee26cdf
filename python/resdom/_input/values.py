"""The arguments that give a number for each node: weights, penalties, shifts and coefficients."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from typing import Any, SupportsFloat, TypeAlias

import networkx as nx

from resdom._errors import InputError
from resdom._input.collections import default_of, is_bool
from resdom._input.graph import Numbering
from resdom._input.settings import MAX_NUMBER
from resdom._input.weights import Weights
from resdom._number import as_number

NodeValues: TypeAlias = str | Mapping[Any, SupportsFloat] | SupportsFloat

_MAX_NAMED = 12  # attributes in an error


def read_weights(
    source: NodeValues | None,
    numbering: Numbering[Any],
    penalty: NodeValues | None,
    excluded: Collection[int],
) -> Weights | None:
    """Return each vertex's weight, which an excluded one may lack, and any penalties."""
    if source is None and penalty is None:
        return None
    weights = read_numbers(1 if source is None else source, numbering, "weight")
    for v in excluded:
        if weights[v] is None:
            weights[v] = 1
    if missing := [v for v, weight in enumerate(weights) if weight is None]:
        raise _unweighted(source, numbering.labels[missing[0]], len(missing))
    if penalty is None:
        return Weights(weights)
    penalties = read_numbers(penalty, numbering, "penalty")
    for node, value in zip(numbering.labels, penalties, strict=True):
        if value is not None and value < 0:
            raise InputError(f"the penalty of {node!r} is {value}, but cannot be negative")
    return Weights(weights, penalties)


def read_shifts(source: NodeValues, numbering: Numbering[Any]) -> list[int]:
    """Return each vertex's shift."""
    shifts = [shift or 0 for shift in read_numbers(source, numbering, "shift")]
    for node, shift in zip(numbering.labels, shifts, strict=True):
        if not -MAX_NUMBER <= shift <= MAX_NUMBER:
            raise InputError(f"the shift of {node!r} is past the limit of ±{MAX_NUMBER}")
        if shift != int(shift):
            raise InputError(f"the shift of {node!r} is {shift}, not an integer")
    return list(map(int, shifts))


def read_numbers(
    source: Any, numbering: Numbering[Any], argument: str, noun: str | None = None
) -> list[Any]:
    """Return each vertex's number, or None where it has none. `noun` is what one is called."""
    subject = f"{argument}: the {noun}" if noun else f"the {argument}"
    values: list[Any]
    if isinstance(source, str):
        attributes = numbering.graph.nodes
        values = [attributes[node].get(source) for node in numbering.labels]
        if values and not any(source in attributes[node] for node in numbering.labels):
            raise _absence(source, numbering.graph, argument, noun or argument)
    elif hasattr(source, "items") and not hasattr(source, "columns"):
        values = _from_mapping(source, numbering, argument)
    elif (number := as_number(source)) is not None and not is_bool(source):
        return [number] * len(numbering.labels)
    else:
        given = type(source).__name__ if isinstance(source, Iterable) else f"{source!r:.40}"
        raise InputError(
            f"{argument} must be a node attribute's name or a mapping from nodes to numbers, "
            f"or one finite number for all, not {given}"
        )
    for v, value in enumerate(values):
        if type(value) is not int and value is not None:
            values[v] = as_number(value)
            if values[v] is None:
                node = numbering.labels[v]
                raise InputError(f"{subject} of {node!r} is {value!r}, not a finite number")
    return values


def _from_mapping(source: Any, numbering: Numbering[Any], argument: str) -> list[Any]:
    given = {}
    for node, value in source.items():
        vertex = numbering.vertex(node, argument)
        if vertex in given:  # a pandas Series may repeat a key
            raise InputError(f"{argument} has two values for {node!r}")
        given[vertex] = value
    if len(given) < len(numbering.labels) and (default := default_of(source)):
        for vertex, node in enumerate(numbering.labels):
            if vertex not in given:
                with suppress(KeyError):
                    given[vertex] = default(node)
    return list(map(given.get, range(len(numbering.labels))))


def _unweighted(source: object, node: object, missing: int) -> InputError:
    others = f", and neither have {missing - 1:,} more" if missing > 1 else ""
    if isinstance(source, str):
        lack = f"attribute {source!r}"
        table = f"networkx.get_node_attributes(G, {source!r})"
    else:
        lack = table = "weight"
    return InputError(
        f"{node!r} has no {lack}{others}: give each a weight, or exclude it, or supply "
        f"the rest with weight=collections.defaultdict(lambda: 1, {table})"
    )


def _absence(name: str, graph: "nx.Graph[Any]", argument: str, noun: str) -> InputError:
    """Return the error for an attribute that no node has."""
    message = f"{argument}: no node has the attribute {name!r}"
    if any(name in attributes for *_, attributes in graph.edges(data=True)):
        message += f"; {name!r} is an edge attribute, but a {noun} belongs to a node"
    return InputError(f"{message}; {attribute_names(graph.nodes.values(), 'nodes')}")


def attribute_names(tables: Iterable[Iterable[object]], owners: str) -> str:
    """Return a clause that says which attributes the nodes or the edges have."""
    known = list(dict.fromkeys(key for table in tables for key in table))
    if not known:
        return f"the {owners} have no attributes"
    names = ", ".join(map(repr, known[:_MAX_NAMED])) + (", ..." if known[_MAX_NAMED:] else "")
    return f"the {owners}' attributes are {names}"
