"""Exact (σ,ρ)-domination on networkx graphs.

A set of nodes is a solution when each node's number of selected neighbours lies
in σ if the node is selected, and in ρ if it is not.

>>> import networkx as nx, resdom
>>> resdom.solve(nx.grid_2d_graph(5, 5), "lights-out").size
15
"""

from importlib import import_module
from types import ModuleType

from resdom import generate
from resdom._api import is_solution, sizes, solve, tree_decomposition
from resdom._board import BoardResult, LampsResult, lights_out
from resdom._command import command_path
from resdom._count import count, count_by_size
from resdom._decomposition_files import read_decomposition, write_decomposition
from resdom._draw import draw
from resdom._errors import InputError, LimitError, ResdomError, SelfLoopWarning, WriteError
from resdom._frequencies import frequencies
from resdom._hitting import hitting_set, incidence_graph, set_cover
from resdom._many import solve_many
from resdom._parameters import Parameter, parameters
from resdom._read import read, read_many
from resdom._result import Certificate, Result, Stats, Status
from resdom._roles import roles
from resdom._stream import sample, solutions
from resdom._write import write

__version__ = "0.2.0"

__all__ = [
    "BoardResult",
    "Certificate",
    "InputError",
    "LampsResult",
    "LimitError",
    "Parameter",
    "ResdomError",
    "Result",
    "SelfLoopWarning",
    "Stats",
    "Status",
    "WriteError",
    "command_path",
    "count",
    "count_by_size",
    "draw",
    "frequencies",
    "generate",
    "hitting_set",
    "incidence_graph",
    "is_solution",
    "lights_out",
    "parameters",
    "read",
    "read_decomposition",
    "read_many",
    "roles",
    "sample",
    "set_cover",
    "sizes",
    "solutions",
    "solve",
    "solve_many",
    "tree_decomposition",
    "write",
    "write_decomposition",
]


def __getattr__(name: str) -> ModuleType:
    """Import `resdom.codes` on first use, since it alone needs numpy."""
    if name == "codes":
        return import_module("resdom.codes")
    raise AttributeError(f"module 'resdom' has no attribute {name!r}")
