"""Tree decompositions in networkx's form: a tree whose nodes are frozensets."""

from __future__ import annotations

from typing import TypeAlias

import networkx as nx

from resdom._errors import InputError
from resdom._input.graph import Numbering
from resdom._result import Node
from resdom._transport.message import Message, int32s, pack_rows

Tree: TypeAlias = "nx.Graph[frozenset[Node]]"
Decomposition: TypeAlias = "tuple[int, Tree[Node]] | Tree[Node]"


def pack_decomposition(given: Decomposition[Node], numbering: Numbering[Node]) -> dict[str, bytes]:
    """Return the parts of a request that hold a decomposition. The engine validates it."""
    tree = given[1] if isinstance(given, tuple | list) and len(given) == 2 else given
    if not isinstance(tree, nx.Graph):
        raise InputError(
            "decomposition must be a networkx tree of bags or a (width, tree) pair, "
            f"not {type(tree).__name__}: resdom.read_decomposition(G, path) reads one from a file"
        )
    bags = [sorted(set(numbering.vertices(bag, "a bag of the decomposition"))) for bag in tree]
    position = {bag: i for i, bag in enumerate(tree)}
    ends = [position[bag] for edge in tree.edges() for bag in edge]
    return pack_rows("bags", bags) | {"bag_edges": int32s(ends)}


def unpack_tree(reply: Message, labels: list[Node]) -> Tree[Node]:
    """Return the decomposition in a reply.

    Equal bags would be one networkx node, and could close a cycle. Merging each
    bag into a parent that contains it leaves no two equal.
    """
    bags = [frozenset(bag) for bag in reply.rows("bags", labels)] or [frozenset()]
    adjacent: list[list[int]] = [[] for _ in bags]
    ends = reply.integers("bag_edges")
    for a, b in zip(ends[::2], ends[1::2], strict=True):
        adjacent[a].append(b)
        adjacent[b].append(a)

    tree: Tree[Node] = nx.Graph()
    tree.add_node(bags[0])
    pending = [(0, -1)]
    while pending:
        parent, grandparent = pending.pop()
        for child in adjacent[parent]:
            if child == grandparent:
                continue
            if bags[child] <= bags[parent]:
                bags[child] = bags[parent]
            else:
                tree.add_edge(bags[parent], bags[child])
            pending.append((child, parent))
    return tree
