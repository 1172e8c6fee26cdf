"""Solving, checking and decomposing: labels in, labels out."""

from __future__ import annotations

import time
from collections.abc import Iterable
from typing import Unpack

import networkx as nx

from resdom._answer import answer, read_result
from resdom._errors import InputError
from resdom._input.convert import GraphLike
from resdom._input.decomposition import Tree, unpack_tree
from resdom._input.graph import Numbering
from resdom._input.keywords import Limits, SizedProblem, SizesKeywords, SolveKeywords, takes
from resdom._input.request import prepare
from resdom._input.settings import charge, effort_fields
from resdom._result import Node, Result
from resdom._transport import engine
from resdom._transport.message import int32s


@takes(SolveKeywords)
def solve(
    G: GraphLike[Node],
    problem: str | None = None,
    **keywords: Unpack[SolveKeywords[Node]],
) -> Result[Node]:
    """Find a best (σ,ρ)-set, or prove that there is none.

    A node's count is its number of selected neighbours, plus its shift. The count
    must lie in `sigma` if the node is selected, and in `rho` if it is not.

    Parameters
    ----------
    G : networkx graph, list of edges, dict of neighbours or adjacency matrix
        Any kind, with any labels. Parallel edges count once. Self-loops are
        ignored with a warning, except that a vertex cover holds their nodes.
        In a directed graph a node counts its predecessors.
        A numpy or scipy matrix is directed unless it is symmetric.
    problem : str, optional
        A name such as "lights-out", "vertex-cover" or "clique", in place of a shared
        `sigma` and `rho`.
    sigma, rho : str, int, range, collection of ints, or mapping, optional
        A string is a comma-separated union of terms: "3", "1..2", "1..", "..2",
        "1 mod 3", "even", "odd", "all". A mapping from nodes to such sets gives each
        node its own. A node that it leaves out keeps the set of `problem`; with no
        problem named, that is an error.
    objective : {"min", "max", "any"}, optional
        Least weight, greatest weight, or any solution. The default is the named
        problem's own, and otherwise "min".
    size : int or set, optional
        Take only solutions with exactly this many nodes, or with a number in a set that is
        written as for `sigma`, such as "..5".
    weight : str, mapping or number, optional
        A node attribute's name, a mapping from nodes, or one number for all.
        Every node that is not excluded needs one, and a defaultdict supplies the rest. An
        attribute that no node has, or a key that is no node, is an error. By default each is 1.
    shift : str, mapping or number, optional
        The same, of integers. A missing shift is 0.
    include, exclude : collection of nodes, optional
        Nodes that must be selected, and nodes that must not.
    relations : list of (scope, accepted), optional
        The selected nodes of each scope must be exactly one of its accepted collections.
    constraints : list of (terms, allowed), or mapping from names to such pairs, optional
        Each asks that a sum over the selected nodes lie in a set. `terms` is a collection of
        nodes, which count 1 each, or gives coefficients: a mapping or Series from nodes, or an
        attribute's name. A node that it leaves out counts 0. `allowed` is written as for
        `sigma`, but in any numbers that weights may be: ``("cost", "..99.5")`` is a budget.
    minimal : bool, optional
        Take only solutions from which no one node can be dropped without breaking a
        condition. `include`, `exclude`, `size`, `constraints` and `relations` then choose
        among those. It is refused if selecting more can break a condition.
    zero_injection : collection of nodes, optional
        For "power-dominating-set": only these pass observation on, and each is also
        observed once all its neighbours are, if it has any.
    distance : number, optional
        A node's neighbours are all the others within this many steps. In a directed
        graph, they are those that reach it. The default is 1.
    length : str, optional
        An attribute that every edge has, which is at least 0. `distance` is then a radius
        along shortest paths. With fractions, a path may be longer by 1e-12 of the radius.
    penalty : str, mapping or number, optional
        As `weight`, and never negative. A node with a penalty may break its condition.
        That adds the penalty to the weight, or under "max" takes it away. A node without
        one must keep its condition.
    decomposition : (width, tree) or tree, optional
        A tree decomposition in networkx's form. By default one is computed.
    method : {"auto", "treewidth", "linear", "search"}
        "auto" takes any graph. "search" is reductions, branch and bound, and local search.
        "treewidth" is the dynamic program of [1]_ on a decomposition of `G`.
        "linear" solves equations first, and needs `sigma` and `rho` each to lie in
        one residue class of a common modulus.
    time_limit : float, optional
        Seconds from the call. Past them the status is "feasible" or "unknown".
    memory_limit : int or str, optional
        Bytes, or a size such as "4G". The default is a safe share of what the
        process may use.
    threads : int, optional
        The default is every core. The answer does not depend on it.
    seed : int, optional
        Fixes the engine's random choices. The default is 0.
    params : mapping, optional
        Tuning parameters, such as {"local": False}. `parameters` lists them.
    progress : bool, optional
        Whether to show a tqdm bar. By default one appears after a second, on a
        terminal or in a notebook, if tqdm is installed.
    gap : float, optional
        Stop, as "feasible", once weight and bound differ by at most this share of the weight.
    start : collection of nodes, optional
        A solution to begin from. The answer is never worse. If it is none, the error says why.
    executor : concurrent.futures.Executor or dask.distributed.Client, optional
        Split the instance into pieces, and run them there. `threads` and
        `memory_limit` then hold for each piece, and `time_limit` for the whole.
    pieces : int, optional
        How many. The default is a power of two, enough to occupy the executor.
    proof : str or path, optional
        Write the problem to this path plus ".opb", and a proof of the answer to it plus
        ".pbp", for the checker VeriPB. The node at position i of `G.nodes`, from 1, is
        the variable xi, and comments give its label. The objective is the weight, negated
        under "max". If weights must be scaled to be integers, a comment states the factor,
        and those that no factor makes fit are refused. So are `executor`, `minimal`, and
        connected, paired and power domination.
        At the time limit, the proof is of `bound` and `weight`.

    Returns
    -------
    Result
        Having no solution is the status "infeasible", not an exception.

    Raises
    ------
    InputError
        If an argument cannot be used. It is a ValueError.
    LimitError
        If the work cannot fit in memory, as when "treewidth" meets a wide graph.
    WriteError
        If the proof cannot be written. It is an OSError, and any earlier files are as they
        were. A file that is not an earlier proof's is never replaced.
    KeyboardInterrupt
        On Ctrl-C. Its `result` is the Result so far, as at a time limit.

    Notes
    -----
    Ints, Fractions and Decimals are exact. Floats of up to 15 digits stand for those
    decimals, so 0.1 + 0.2 ties with 0.3. If any weight is a float, "optimal" means that no
    solution is better by over 1e-12 of the weight, and `bound` says by how much one could be.
    Weights that cannot be compared as finely as that asks are refused.

    References
    ----------
    .. [1] J. Greilhuber, P. Schepper and P. Wellnitz, "Residue Domination in
       Bounded-Treewidth Graphs", STACS 2025.

    Examples
    --------
    >>> result = resdom.solve(nx.path_graph("abc"), "lights-out")
    >>> result.status, result.nodes
    ('optimal', {'b'})
    >>> resdom.solve(nx.cycle_graph(6), sigma="0 mod 3", rho="1 mod 3", include=[0]).size
    2
    >>> resdom.solve(nx.path_graph("abcd"), "dominating-set", rho={"d": "all"}).nodes
    {'b'}
    """
    return answer("solve", read_result, G, problem, **keywords)


@takes(SizesKeywords)
def sizes(
    G: GraphLike[Node],
    problem: str | None = None,
    **keywords: Unpack[SizesKeywords[Node]],
) -> list[int]:
    """Return every number of nodes that some solution has, ascending.

    The parameters are those of `solve`. `weight` is checked, and changes nothing.
    `proof` is refused, since the checker certifies no list of sizes.

    Returns
    -------
    list of int
        Empty if there is no solution.

    Raises
    ------
    InputError
        If an argument cannot be used.
    LimitError
        If the tables cannot fit in memory, or the time limit comes first.

    Examples
    --------
    >>> resdom.sizes(nx.cycle_graph(6), "lights-out")
    [2, 6]
    """
    return answer("sizes", lambda reply, *_: list(reply.integers("sizes")), G, problem, **keywords)


@takes(SizedProblem)
def is_solution(
    G: GraphLike[Node],
    nodes: Iterable[Node],
    problem: str | None = None,
    **keywords: Unpack[SizedProblem[Node]],
) -> bool:
    """Say whether `nodes` meets every condition. It need not be a best solution.

    The other parameters are those of `solve`. `weight` is checked, and changes nothing.

    Parameters
    ----------
    nodes : collection of nodes
        The selection. A node that is listed twice counts once.

    Returns
    -------
    bool

    Raises
    ------
    InputError
        If an argument cannot be used, as when `nodes` names a node that `G` lacks.

    Examples
    --------
    >>> resdom.is_solution(nx.path_graph(5), {1, 3}, "dominating-set")
    True
    >>> resdom.is_solution(nx.path_graph(5), {1, 3}, "perfect-code")
    False
    """
    if isinstance(nodes, nx.Graph) and not isinstance(G, nx.Graph):
        raise InputError("the graph comes first: call is_solution(G, nodes, ...)")
    has_sets = keywords.get("sigma") is not None or keywords.get("rho") is not None
    if isinstance(nodes, str) and not isinstance(problem, str) and not has_sets:
        raise InputError(
            f"the nodes come before the problem: call is_solution(G, nodes, {nodes!r})"
        )
    if isinstance(nodes, Result):
        raise InputError("nodes is a Result: pass its .nodes")
    request, numbering, _ = prepare("verify", G, problem, **keywords)
    request.parts["selected"] = int32s(numbering.vertices(nodes, "nodes"))
    return bool(engine.run(request, numbering.labels).header["holds"])


@takes(Limits)
def tree_decomposition(
    G: GraphLike[Node],
    **keywords: Unpack[Limits],
) -> tuple[int, Tree[Node]]:
    """Return a tree decomposition, as networkx's `treewidth_min_fill_in` does.

    It is found by heuristics, so its width may exceed the treewidth. Directions are
    ignored. The parameters are those of `solve`. At `time_limit`, it returns the best
    decomposition found so far.

    Returns
    -------
    width : int
        The size of the largest bag, less one.
    tree : networkx.Graph
        A tree whose nodes are the bags: frozensets of `G`'s nodes.

    Raises
    ------
    InputError
        If an argument cannot be used.
    LimitError
        If the graph cannot fit in memory.

    Examples
    --------
    >>> width, tree = resdom.tree_decomposition(nx.cycle_graph(9))
    >>> width, nx.is_tree(tree)
    (2, True)
    """
    began = time.monotonic()
    header = effort_fields(keywords)
    numbering = Numbering(G)
    request = numbering.request("decompose")
    request.header |= header
    charge(request.header, began)
    reply = engine.run(request, numbering.labels)
    return reply.header["width"], unpack_tree(reply, numbering.labels)
