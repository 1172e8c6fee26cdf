"""`draw`: checks its arguments, and only then imports matplotlib."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction
from importlib.util import find_spec
from numbers import Integral
from typing import TYPE_CHECKING, Any, Unpack

import networkx as nx

from resdom._board import BoardResult, LampsResult
from resdom._errors import InputError
from resdom._hitting import SET
from resdom._html import shorten
from resdom._input.convert import GraphLike, as_graph
from resdom._input.graph import Numbering
from resdom._input.keywords import SizedProblem, takes
from resdom._input.relations import pack_relations, unpack_relations
from resdom._input.request import prepare
from resdom._number import approximately
from resdom._result import Node, Result, Status
from resdom._roles import ROLES, Role
from resdom._transport import engine
from resdom._transport.message import Message, int32s

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from resdom._draw.layout import Layout

_SURE_ROLES = {0: "never", 1: "always"}  # by frequency
_MAX_TITLE = 60  # characters that name constraints
_MAX_NAMED = 60  # nodes in a graph whose nodes are named by default


@takes(SizedProblem)
def draw(
    G: GraphLike[Node] | BoardResult | Mapping[int, int],
    result: (
        Result[Node] | LampsResult[Node] | Mapping[Node, Role | Fraction] | Iterable[Node] | None
    ) = None,
    problem: str | None = None,
    *,
    pos: Mapping[Node, Any] | None = None,
    labels: bool | Mapping[Node, object] | None = None,
    ax: Axes | None = None,
    **keywords: Unpack[SizedProblem[Node]],
) -> Axes:
    """Draw a graph with a selection, a board with its presses, or counts by size.

    It needs matplotlib, which the extra "draw" installs.

    Parameters
    ----------
    G : graph, BoardResult or dict of counts
        What `lights_out` or `count_by_size` returns takes no other argument but `ax`.
    result : Result, collection of nodes or dict of roles, optional
        The selection. Of an infeasible result, its certificate or its conflict is shown.
        What `roles` or `frequencies` returns colours each node by its role. What
        `lights_out` returns for a graph marks the nodes to press, and names say how often.
    problem : str, optional
        With the other keywords, a problem as for `solve`. The nodes that break one of its
        conditions are marked, and the title names the constraints that fail. Without a
        problem, the nodes that pay a penalty in `result` are marked.
    pos : mapping, optional
        Each node's (x, y). The default is the attribute "pos" if every node has it,
        a grid for a grid, and otherwise a layout that keeps distances.
    labels : bool or mapping, optional
        Whether to name the nodes, or the text for each. By default small graphs' nodes
        are named, unless the names are their places in a grid.
    ax : matplotlib.axes.Axes, optional
        The default is a new figure's.

    Returns
    -------
    matplotlib.axes.Axes

    Raises
    ------
    InputError
        If an argument cannot be used.
    ImportError
        If matplotlib is not installed.

    Examples
    --------
    >>> G = nx.grid_2d_graph(5, 5)
    >>> resdom.draw(G, resdom.solve(G, "dominating-set")).get_title()
    'optimal: 7 selected'
    >>> resdom.draw(G, {(2, 2)}, "dominating-set").get_title()
    '1 selected, 20 broken'
    """
    if find_spec("matplotlib") is None:
        raise ImportError(
            'resdom.draw needs matplotlib: install resdom with its extra "draw", '
            "or run `pip install matplotlib`",
            name="matplotlib",
        )
    from resdom._draw import figures
    from resdom._draw.layout import arrange

    if ax is not None and not isinstance(ax, figures.Axes):
        raise InputError(f"ax must be one matplotlib Axes, not {type(ax).__name__}")
    has_problem = any(argument is not None for argument in (problem, *keywords.values()))
    alone = not has_problem and all(argument is None for argument in (result, pos, labels))
    counted = isinstance(G, Mapping) and not any(isinstance(row, Iterable) for row in G.values())
    if alone and isinstance(G, BoardResult):
        return figures.board(G, ax)
    if alone and counted and isinstance(G, Mapping):
        return figures.counts(_counts(G), ax)
    swapped = isinstance(result, nx.Graph) and not isinstance(G, nx.Graph)
    misplaced = swapped or isinstance(result, BoardResult)
    is_answer = isinstance(G, BoardResult | LampsResult | Result) or (counted and bool(G))
    if is_answer or misplaced:
        raise InputError(
            "call draw(G, result) with a networkx graph first, "
            "or give it only what lights_out or count_by_size returns"
        )

    numbering: Numbering[Any] = Numbering(as_graph(G))
    graph = numbering.graph
    played = None
    if isinstance(result, LampsResult):
        played, result = result, _marked(result.presses)
    nodes = result.nodes if isinstance(result, Result) else result
    roles = _by_role(numbering, result)
    if roles and has_problem:
        raise InputError("roles are no selection, so no problem can be checked against them")
    if result is None and has_problem:
        raise InputError("a problem is checked against a selection: pass one, or set() for none")
    if roles:
        nodes = None
    selected = set() if nodes is None else set(numbering.vertices(nodes, "result"))
    tallies = ", ".join(f"{len(vertices):,} {role}" for role, vertices in roles.items())
    title = tallies or _title(result, len(selected))
    proof: list[int] = []
    if played:
        title = figures.presses_title(played)
        proof = numbering.vertices(_marked(played.proof), "result")
    elif isinstance(result, Result) and result.certificate:
        proof = numbering.vertices(result.certificate.multipliers, "result")
    elif isinstance(result, Result) and result.conflict:
        proof = _vertices_or_sets(numbering, result.conflict)
    broken: set[int] = set()
    if has_problem:
        faults, failed = _broken(numbering, selected, problem, keywords)
        if nodes is not None:
            broken = faults
            title += f", {len(broken):,} broken" if broken else ", none broken"
            title += f", fails {_plain(failed)}" if failed else ""
    elif isinstance(result, Result) and result.broken:
        broken = set(_vertices_or_sets(numbering, result.broken))
        title += f", {len(broken):,} broken"
    ends = ((numbering.vertex(u, "G"), numbering.vertex(v, "G")) for u, v in graph.edges())
    edges = {(u, v) for u, v in ends if u != v}
    layout = arrange(numbering, sorted(edges), pos)
    names = _names(numbering, labels, layout)
    if played and played.presses:
        for vertex in selected.intersection(names):
            if (times := played.presses[numbering.labels[vertex]]) > 1:
                names[vertex] += f"×{times}"
    marks = figures.Marks(
        selected=selected | roles.get("always", set()),
        broken=broken,
        proof=set(proof),
        names=names,
        roles=roles,
    )
    return figures.graph(layout, graph.is_directed(), marks, title, ax)


def _vertices_or_sets(numbering: Numbering[Any], names: Iterable[Any]) -> list[int]:
    """Return the vertices of some nodes. In an incidence graph, a set's name finds its node."""
    graph = numbering.graph
    nodes = [(SET, name) if (SET, name) in graph else name for name in names]
    return [numbering.vertex(node, "result") for node in nodes]


def _plain(texts: Collection[str]) -> str:
    """Return the user's words for a title, in which dollar signs would start a formula."""
    return shorten(", ".join(texts), _MAX_TITLE).replace("$", r"\$")


def _marked(numbers: Mapping[Node, int] | None) -> list[Node]:
    return [node for node, number in (numbers or {}).items() if number]


def _by_role(numbering: Numbering[Any], result: object) -> dict[str, set[int]]:
    """Return the vertices of each role that occurs, or nothing unless the result maps to roles."""
    if not isinstance(result, Mapping):
        return {}
    if all(isinstance(share, Fraction) for share in result.values()):
        result = {node: _SURE_ROLES.get(share, "sometimes") for node, share in result.items()}
    if not all(isinstance(role, str) and role in ROLES for role in result.values()):
        return {}
    members = {role: [node for node in result if result[node] == role] for role in ROLES}
    return {
        role: set(numbering.vertices(nodes, "result")) for role, nodes in members.items() if nodes
    }


def _counts(counts: Mapping[Any, Any]) -> dict[int, int]:
    for size, count in counts.items():
        if not (isinstance(size, Integral) and isinstance(count, Integral) and int(count) >= 0):
            raise InputError(f"counts must map sizes to whole numbers: see the key {size!r:.40}")
    return {int(size): int(count) for size, count in counts.items() if count}


def _title(result: object, size: int) -> str:
    if not isinstance(result, Result):
        return "" if result is None else f"{size:,} selected"
    if result.blamed:
        return f"infeasible: conflict at {_plain(result.blamed.values())}"
    if result.status is Status.INFEASIBLE:
        return "infeasible: there is no solution"
    title = f"{result.status}: " + ("none found" if result.nodes is None else f"{size:,} selected")
    if result.weight is not None and result.weight != size:
        title += f", weight {approximately(result.weight, ',')}"
    if result.bound is not None and result.status is not Status.OPTIMAL:
        title += f", bound {approximately(result.bound, ',')}"
    return title


def _names(numbering: Numbering[Any], labels: object, layout: Layout) -> dict[int, str]:
    if isinstance(labels, Mapping):
        return {numbering.vertex(node, "labels"): str(text) for node, text in labels.items()}
    if labels is None:
        labels = len(numbering.labels) <= _MAX_NAMED and not layout.from_labels
    if not isinstance(labels, bool):
        raise InputError(f"labels must be a bool or a mapping, not {type(labels).__name__}")
    return dict(enumerate(map(str, numbering.labels))) if labels else {}


def _broken(
    numbering: Numbering[Any],
    selected: set[int],
    problem: str | None,
    conditions: SizedProblem[Any],
) -> tuple[set[int], list[str]]:
    """Return the vertices that break a condition, and the names of the constraints that fail.

    A relation is broken by its whole scope.
    """
    others = conditions.copy()
    relations = others.pop("relations", None)
    request, _, _ = prepare("violations", numbering.graph, problem, **others)
    request.parts["selected"] = int32s(selected)
    labels = numbering.labels
    reply = engine.checked(engine.exchange(request), request, labels)
    broken = set(reply.integers("broken"))
    if relations is not None:
        checked = Message(parts=pack_relations(relations, numbering))
        for scope, accepted in unpack_relations(checked, list(range(len(labels)))):
            if selected.intersection(scope) not in accepted:
                broken.update(scope)
    return broken, reply.header["broken_sums"]
