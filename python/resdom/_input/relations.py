"""Relations: a scope of nodes with its accepted selections."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import compress, islice
from typing import Any, TypeAlias

from resdom._errors import InputError
from resdom._input.collections import are_bits
from resdom._input.graph import Numbering
from resdom._result import Node
from resdom._transport.message import Message, int32s, pack_rows

Relations: TypeAlias = "Iterable[tuple[Iterable[Node], Iterable[Iterable[Node]]]]"

_MAX_CELLS = 1 << 28  # accepted selections times the size of their scope, over all relations


def pack_relations(relations: Relations[Node], numbering: Numbering[Node]) -> dict[str, bytes]:
    """Return the parts of a request that hold relations."""
    if not isinstance(relations, Iterable) or (isinstance(relations, Mapping) and relations):
        raise InputError(
            f"relations must be a list of (scope, accepted) pairs, not {relations!r:.60}"
        )
    scopes = []
    counts = []  # of the selections that each relation accepts
    cells = bytearray()  # a row of 0 and 1 for each of those
    for index, relation in enumerate(relations):
        name = f"relations[{index}]"
        if not isinstance(relation, tuple | list) or len(relation) != 2:
            raise InputError(f"{name} must be a (scope, accepted) pair")
        scope = numbering.vertices(relation[0], f"the scope of {name}")
        places = {vertex: place for place, vertex in enumerate(scope)}
        if not scope or len(places) < len(scope):
            raise InputError(f"the scope of {name} must have at least one node, and none twice")
        if not isinstance(relation[1], Iterable) or hasattr(relation[1], "columns"):
            raise InputError(f"{name} must list its accepted selections")
        start = len(cells)
        bit_rows = set()
        for selection in relation[1]:
            row = bytearray(len(scope))
            vertices = numbering.vertices(selection, f"a selection that {name} accepts", len(scope))
            if len(vertices) == len(scope) and are_bits(numbering.labels[v] for v in vertices):
                bit_rows.add(tuple(vertices))
            for vertex in vertices:
                if vertex not in places:
                    node = numbering.labels[vertex]
                    raise InputError(f"{name} accepts {node!r}, which is not in its scope")
                row[places[vertex]] = 1
            cells += row
            if len(cells) > _MAX_CELLS:
                raise InputError(f"the relations are past the limit of {_MAX_CELLS} entries")
        if len(bit_rows) > 1:  # (0, 1) and (1, 0), which as collections of nodes are the same
            raise InputError(
                f"{name} accepts rows of 0 and 1, but a selection is a collection of nodes: "
                "if they are masks, pass itertools.compress(scope, row) for each"
            )
        scopes.append(scope)
        counts.append((len(cells) - start) // len(scope))
    return pack_rows("scopes", scopes) | {
        "accepted_counts": int32s(counts),
        "accepted": bytes(cells),
    }


def unpack_relations(reply: Message, labels: list[Any]) -> list[tuple[list[Any], list[set[Any]]]]:
    """Return the relations in a reply."""
    cells = iter(reply.parts["accepted"])
    scopes = reply.rows("scopes", labels)
    return [
        (scope, [set(compress(scope, bytes(islice(cells, len(scope))))) for _ in range(count)])
        for scope, count in zip(scopes, reply.integers("accepted_counts"), strict=True)
    ]
