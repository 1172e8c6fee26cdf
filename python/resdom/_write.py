"""Writing graph files. The engine prints; this module maps the labels and the weights."""

from __future__ import annotations

import ast
import json
import os
import re
from collections.abc import Iterable
from numbers import Integral
from typing import Any, Unpack

import networkx as nx

from resdom._errors import InputError, warn
from resdom._input.convert import GraphLike, as_graph
from resdom._input.files import (
    LITERAL_ERRORS,
    STATEMENT,
    File,
    in_numeric_order,
    name_of,
    store,
    strings,
)
from resdom._input.keywords import Problem, takes
from resdom._input.request import prepare
from resdom._input.sets import is_own
from resdom._number import Number, to_text
from resdom._result import Node
from resdom._transport import engine
from resdom._transport.message import Message, int64s

_STATED = ("problem", *Problem.__annotations__)
_INTEGER = re.compile("0|-?[1-9][0-9]*")
_MAX_TOTAL_WEIGHT = 2**62  # of the integers that the engine takes as they are


@takes(Problem)
def write(
    G: GraphLike[Node],
    path: File,
    problem: str | None = None,
    *,
    format: str | None = None,
    **keywords: Unpack[Problem[Node]],
) -> None:
    """Write a graph, and its problem, so that `read` and the command get them back.

    What a format cannot hold is an error if an answer would change without it. A warning
    tells of labels that it changes, and of a problem in `G.graph` that must be named again.
    Attributes are not written. A write that fails leaves any earlier file as it was.

    Parameters
    ----------
    G : graph
        As for `solve`. It may be directed.
    path : str, path or binary file
        The name chooses the format: DIMACS for .col, .clq and .dimacs; graph6 for .g6; an edge
        list for .csv, .tsv, .txt, .edges and .edgelist; PACE for .gr. Add .gz, .xz, .bz2 or
        .zip to compress. The name of any other format, such as .graphml, is refused. A name
        that stands for none gets PACE, and replaces only a file that holds PACE.
    problem, sigma, rho, weight, shift, include, exclude, relations, distance, penalty, constraints
        As for `solve`. The defaults are those in `G.graph`, where `read` puts them. Only PACE
        and DIMACS hold these. Every weight comes back equal, and a Decimal as a Fraction.
        Constraints come back as a list, without their names.
    minimal, zero_injection
        As for `solve`, and held by the same formats.
    length
        This is refused, since no format holds it.
    format : {"pace", "dimacs", "graph6", "edges"}, optional
        In place of the one that the name stands for.

    Raises
    ------
    InputError
        If an argument cannot be used, or the format cannot hold the graph.
    OSError
        If the file cannot be written.

    Examples
    --------
    >>> import io
    >>> file = io.BytesIO()
    >>> resdom.write(nx.grid_2d_graph(2, 2), file, "lights-out")
    >>> H = resdom.read(io.BytesIO(file.getvalue()))
    >>> list(H), H.graph
    ([(0, 0), (0, 1), (1, 0), (1, 1)], {'problem': 'lights-out'})
    """
    if isinstance(G, str | os.PathLike) or hasattr(G, "write"):
        raise InputError(f"write takes a networkx graph and then a path, not {type(G).__name__}")
    graph = as_graph(G)
    name = name_of(path, "write")
    arguments: dict[str, Any] = {"problem": problem, **keywords}
    given = {key: arguments[key] for key in _STATED if arguments.get(key) is not None}
    stated = _inherited(graph, given) | given
    if stated.get("length") is not None:
        raise InputError("no file can hold length: write the rest, and give it when you solve")
    request, numbering, weights = prepare("write", in_numeric_order(graph), **stated)
    nodes = numbering.labels
    fractions = None
    if weights and _fit_as_integers(weights.given):
        request.parts["weights"] = int64s(list(map(int, weights.given)))
    elif weights:
        fractions = list(map(to_text, weights.given))
    numbers: dict[str, Any] = {"fractions": fractions}
    if weights and weights.penalties:
        numbers["penalties"] = ["" if p is None else to_text(p) for p in weights.penalties]
    settings = strings(name=name, format=format)
    question = Message({"operation": "format_of"}, {"file": json.dumps(settings).encode()})
    kind = engine.run(question, []).header["format"]
    labels, losses = _labels(nodes, kind)
    if kind in ("graph6", "edges"):
        _check_bare(name, given, stated)
        losses += [f"the {', '.join(stated)} in G.graph"] if stated else []
    request.parts["file"] = json.dumps(settings | labels | numbers).encode()
    for loss in losses:  # first, so that a warning that is raised leaves no file
        warn(f"{name} does not keep {loss}")
    store(request, nodes, path)


def _check_bare(name: str, given: dict[str, Any], stated: dict[str, Any]) -> None:
    """Refuse what a format for bare graphs would lose. A lost problem cannot go unnoticed."""
    if given:
        raise InputError(f"{name} holds only the graph, not {', '.join(given)}: write a .gr file")
    if lost := [key for key, value in stated.items() if key not in STATEMENT or is_own(value)]:
        raise InputError(
            f"{name} holds only the graph, not the {', '.join(lost)} in G.graph: "
            "write a .gr file, or clear G.graph in a copy"
        )


def _inherited(G: nx.Graph[Any], given: dict[str, Any]) -> dict[str, Any]:
    """Return the arguments in `G.graph` that those given leave standing."""
    replaced: Iterable[str] = ()
    if "problem" in given:  # as the command's flag does, it leaves the nodes' own sets alone
        replaced = [key for key in STATEMENT if not is_own(G.graph.get(key))]
    elif any(key in given and not is_own(given[key]) for key in ("sigma", "rho")):
        replaced = ["problem"]
    if "distance" not in G.graph and "distance" not in given:  # it is then the user's own word
        replaced = [*replaced, "length"]
    return {key: G.graph[key] for key in _STATED if key in G.graph and key not in replaced}


def _fit_as_integers(weights: list[Number]) -> bool:
    """Say whether the weights are whole, and the engine takes them as they are."""
    whole = all(type(w) is int or (type(w) is float and w.is_integer()) for w in weights)
    return whole and sum(abs(int(w)) for w in weights) <= _MAX_TOTAL_WEIGHT


def _literal(node: Any, depth: int = 0) -> Any:
    """Return a node with built-in types in place of numpy's and other subclasses."""
    if isinstance(node, tuple) and depth < 20:
        return tuple(_literal(member, depth + 1) for member in node)
    if isinstance(node, Integral) and not isinstance(node, bool):
        return int(node)
    if isinstance(node, float):
        return float(node)
    return str.__str__(node) if isinstance(node, str) else node


def _reads_back(node: Any) -> bool:
    try:
        return bool(ast.literal_eval(repr(node)) == node)
    except LITERAL_ERRORS:
        return False


def _labels(nodes: list[Any], kind: str) -> tuple[dict[str, Any], list[str]]:
    """Return the settings that label a file's vertices, and what they lose."""
    nodes = list(map(_literal, nodes))
    types = set(map(type, nodes))
    first = 0 if kind == "graph6" else 1
    if types <= {int} and nodes == list(range(first, first + len(nodes))):
        return {}, []
    if kind == "graph6":
        return {}, ["the labels: graph6 numbers the nodes from 0"]
    labels = list(map(str, nodes))
    integers = all(_INTEGER.fullmatch(text) and -(2**63) <= int(text) < 2**63 for text in labels)
    exact = types == ({int} if integers else {str})
    if not exact and kind != "edges" and all(map(_reads_back, nodes)):
        return {"labels": list(map(repr, nodes)), "python_labels": True}, []
    if len(set(labels)) < len(labels):
        raise InputError("two nodes are the same as text: relabel them")
    if re.search("[\ud800-\udfff]", "".join(labels)):
        raise InputError("a label holds a lone surrogate, which UTF-8 cannot: relabel it")
    loss = f"the labels' types: they will be read as {'int' if integers else 'str'}"
    return {"labels": labels}, [] if exact else [loss]
