"""Describes the public surface of whichever resdom is imported.

With version 0.1.0 installed, `python tests/surface.py` writes tests/released/, which
test_compatibility.py holds later versions to. The files there never change.
"""

import dataclasses
import inspect
import json
import pickle
import re
import shlex
import subprocess
import sys
from pathlib import Path

import networkx as nx

import resdom

FOLDER = Path(__file__).parent / "released"

COMMANDS = ["", "solve", "sizes", "count", "list", "sample", "verify", "td", "lights-out"]
COMMANDS += ["problems", "generate sat", "generate csp", "generate plain"]

# Each has one right output. They run in FOLDER.
RUNS = [
    "stated.gr",
    "solve stated.gr --objective max --method treewidth --td stated.td",
    "stated.gr --size 0",
    "stated.gr -s 7 --threads 1 --time-limit 60 --memory-limit 1G --heuristic",
    "sizes stated.gr",
    "count stated.gr",
    "count stated.gr --by-size",
    "list stated.gr --objective min --limit 2",
    "sample stated.gr --objective min --limit 2",
    "verify stated.gr stated.sol",
    "verify named.csv named.sol --problem dominating-set",
    "verify stated.gr stated.sol --problem independent-set --size 0",
    "td stated.gr --check stated.td",
    "td named.csv --check named.td",
    "td numbered.g6 --check stated.td",
    "named.csv --problem dominating-set --header --separator comma --encoding windows-1250",
    "count numbered.g6 --format graph6 --sigma all --rho 1..",
    "lights-out --grid 3x3",
    "lights-out --grid 3x3 --wrap --states 3 --time-limit 0",
    "numbered.g6",
    "absent.gr",
    "count numbered.g6 --problem dominating-set --memory-limit 1",
]
JSON_RUNS = [*RUNS, "td stated.gr", "problems", "numbered.g6 --problem all-off --size 1"]

MISLEADING = ["net", "json", "gml", "mtx", "graph", "bz2", "zip", "graphml", "dot", "sif", "s6"]
STATEMENT = {
    "sigma": "all",
    "rho": "1..",
    "weight": {(0, 0): -2, (0, 1): 3, (0, 2): 5, (1, 0): 9, (1, 1): 17, (1, 2): 33},
    "shift": {(1, 2): 1},
    "include": [(0, 0)],
    "exclude": [(1, 1)],
    "relations": [([(0, 1), (0, 2)], [[(0, 1)], [(0, 2)]])],
}


def parameters(function):
    """Return each parameter's name, kind and default."""
    found = inspect.signature(function).parameters.values()
    return [[p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in found]


def python_api():
    """Return the public functions' parameters, and the classes' bases, fields and members."""
    functions, classes = {}, {}
    for prefix, module in ("", resdom), ("generate.", resdom.generate):
        for name in module.__all__:
            item = getattr(module, name)
            if inspect.isfunction(item):
                functions[prefix + name] = parameters(item)
            elif inspect.isclass(item):
                fields = dataclasses.fields(item) if dataclasses.is_dataclass(item) else ()
                members = getattr(item, "__members__", vars(item))
                classes[name] = {
                    "bases": [base.__name__ for base in item.__bases__],
                    "fields": [field.name for field in fields],
                    "members": sorted(key for key in members if not key.startswith("_")),
                }
    return {"functions": functions, "classes": classes}


def run(binary, line):
    return subprocess.run(
        [binary, *shlex.split(line)],
        cwd=FOLDER,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        check=False,
    )


def flags(binary, command):
    """Return the flags that a command's help lists."""
    listed = re.findall(
        r"^  (?:(-\w),|   ) (--[\w-]+)", run(binary, f"{command} --help").stdout, re.M
    )
    return sorted({flag for pair in listed for flag in pair if flag})


def outcome(binary, line):
    """Return a run's exit code, and the lines of its answer but a comment that blames the size."""
    finished = run(binary, line)
    lines = finished.stdout.splitlines() if finished.returncode != 1 else []
    return [finished.returncode, [line for line in lines if not line.startswith("c conflict size")]]


def json_keys(binary, line):
    """Return each path in a run's JSON with the type of its value."""

    def paths(value, path):
        yield f"{path}: {'number' if type(value) in (int, float) else type(value).__name__}"
        if isinstance(value, list):
            for item in value:
                yield from paths(item, f"{path}[]")
        elif isinstance(value, dict) and not path.endswith(".engines"):
            for key, item in value.items():
                yield from paths(item, f"{path}.{key}")

    texts = run(binary, f"{line} --json").stdout.splitlines()
    return sorted({path for text in texts for path in paths(json.loads(text), "$")})


def contents(name):
    """Return all that `read` finds in a file."""
    G = resdom.read(FOLDER / name)
    return repr(
        [type(G).__name__, list(G.nodes(data=True)), list(G.edges), sorted(G.graph.items())]
    )


def objects():
    """Return one of each kind of thing that a user may have pickled."""
    edge = nx.path_graph("ab")
    return {
        "optimal": resdom.solve(
            nx.path_graph("abc"), "lights-out", weight={"a": 1, "b": 0.5, "c": 1}
        ),
        "certified": resdom.solve(edge, "lights-out", shift={"a": 1}),
        "board": resdom.lights_out([".#.", "###", ".#."]),
        "unsolvable": resdom.lights_out("#."),
        "status": resdom.Status.UNKNOWN,
        "error": resdom.ResdomError("a fault"),
        "input": resdom.InputError("a cause"),
        "limit": resdom.LimitError("too wide", 40, 2.0**50, 2**30),
        "warning": resdom.SelfLoopWarning("a loop"),
    }


def write_graphs(folder, without=()):
    """Write a graph under each kind of name but those with some endings, and return the names."""
    named = nx.star_graph(["New York", "c", 'a "b", c', "#1", "=A1", "Zürich", "source", "7"])
    named.add_node("alone")
    numbered = nx.path_graph(4)
    numbered.add_node(4)
    graphs = {f"named.{end}": named for end in ("csv", "tsv", "txt", "edges", "edgelist", "csv.xz")}
    graphs |= {f"numbered.{end}": numbered for end in ("g6", "graph6", "csv", "txt", "edges", "gr")}
    # Its first row could be taken for the numbers of vertices and edges.
    graphs["counts.edges"] = nx.Graph([(3, 2), (1, 2), (1, 3)])
    graphs |= {f"plain.{end}": nx.path_graph([1, 2, 3]) for end in ("graph", "mtx", "net", "txt")}
    graphs |= {f"empty.{end}": nx.Graph() for end in ("gr", "csv", "edges", "g6")}
    graphs = {name: G for name, G in graphs.items() if name.split(".")[-1] not in without}
    for name, G in graphs.items():
        resdom.write(G, folder / name)
    stated = [f"stated.{end}" for end in ("gr", "gr.gz", "col", "clq", "dimacs", *MISLEADING)]
    stated = [name for name in stated if name.split(".")[-1] not in without]
    for name in stated:
        resdom.write(nx.grid_2d_graph(2, 3), folder / name, **STATEMENT)
    resdom.write(numbered, folder / "problem.gr", "dominating-set")
    resdom.write(numbered, folder / "forced.gml", format="edges")
    return [*graphs, *stated, "problem.gr", "forced.gml"]


def record(binary):
    names = write_graphs(FOLDER)
    for source, problem in ("stated.gr", ""), ("named.csv", "--problem dominating-set"):
        for end, line in (".td", f"td {source}"), (".sol", f"{source} {problem}"):
            (FOLDER / source).with_suffix(end).write_text(run(binary, line).stdout, "utf-8")
    (FOLDER / "objects.pickle").write_bytes(pickle.dumps(objects()))
    surface = python_api() | {
        "flags": {command: flags(binary, command) for command in COMMANDS},
        "runs": {line: outcome(binary, line) for line in RUNS},
        "json": {line: keys for line in JSON_RUNS if (keys := json_keys(binary, line))},
        "files": {name: contents(name) for name in names},
    }
    sections = [
        f'"{section}": {{\n'
        + ",\n".join(f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
        for section, entries in surface.items()
    ]
    (FOLDER / "surface.json").write_text("{" + "\n},\n".join(sections) + "\n}}\n")


if __name__ == "__main__":
    if hasattr(resdom, "read_many"):
        sys.exit("only version 0.1.0 may write tests/released/")
    record(sys.argv[1] if sys.argv[1:] else resdom.command_path())
