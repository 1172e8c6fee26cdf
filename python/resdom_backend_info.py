"""What networkx tells its users about the backend "resdom".

Every `import networkx` loads this module, so it stands outside the package and imports none of it.
"""

from typing import Any

_LIMITS = {
    "time_limit : float, optional": "Seconds. Past them, resdom.LimitError is raised.",
    "memory_limit : int or str, optional": 'Bytes, or a size such as "4G".',
    "threads : int, optional": "The default is every core.",
}

_OPTIMA = {
    "connected_dominating_set": "Returns a smallest connected dominating set.",
    "dominating_set": "Returns a smallest dominating set, among those that hold `start_with`.",
    "large_clique_size": "Returns the size of a largest clique.",
    "max_clique": "Returns a largest clique.",
    "max_weight_clique": "Returns a heaviest clique, and its weight.",
    "maximum_independent_set": "Returns a largest independent set.",
    "min_edge_dominating_set": "Returns a smallest edge dominating set. It is a matching.",
    "min_weighted_dominating_set": "Returns a dominating set of the least weight.",
    "min_weighted_vertex_cover": "Returns a vertex cover of the least weight.",
}


def get_info() -> dict[str, Any]:
    """Return the description that the entry point `networkx.backend_info` asks for."""
    optima = {
        name: {"additional_docs": note, "additional_parameters": _LIMITS}
        for name, note in _OPTIMA.items()
    }
    return {
        "backend_name": "resdom",
        "project": "resdom",
        "package": "resdom",
        "short_summary": "Exact answers for domination, covers, cliques and independent sets.",
        "functions": {**optima, "is_dominating_set": {}, "is_connected_dominating_set": {}},
    }
