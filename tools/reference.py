"""Rewrites the generated blocks of docs/ from the installed package and command.

A block lies between the lines `<!-- generated: NAME -->` and `<!-- end -->`, and the function
of this file with that name writes it. The rest of each page is written by hand.
"""

import ast
import inspect
import io
import json
import re
import subprocess
import textwrap
from collections import defaultdict
from functools import cache
from pathlib import Path

import networkx as nx

import resdom

ROOT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(r"^(<!-- generated: (\w+) -->\n).*?^(<!-- end -->)$", re.MULTILINE | re.DOTALL)

EVERY_FUNCTION_RAISES = "InputError", "If an argument cannot be used."

# The code has these names, but no words for them. A name that is missing here stops the run.
PROBLEMS = {
    "lights-out": "presses that turn every light off; a press toggles a vertex and its neighbours",
    "all-off": "the same, if a press toggles only the neighbours",
    "dominating-set": "every other vertex has a selected neighbour",
    "total-dominating-set": "every vertex has a selected neighbour",
    "independent-dominating-set": "dominates, and no two of its vertices are joined",
    "perfect-dominating-set": "every other vertex has exactly one selected neighbour",
    "perfect-code": "the same, and no two of its vertices are joined",
    "independent-set": "no two of its vertices are joined",
    "induced-matching": "each of its vertices is joined to exactly one other",
    "2-packing": "its vertices are three or more steps apart",
    "efficient-dominating-set": "another name of `perfect-code`",
    "maximal-independent-set": "another name of `independent-dominating-set`",
    "double-dominating-set": "every closed neighbourhood holds two of its vertices",
}
# These ask more than their sets say.
SHAPES = {
    "vertex-cover": "holds an end of every edge",
    "clique": "every two of its vertices are joined",
    "connected-dominating-set": "dominates, and is connected",
    "restrained-dominating-set": "dominates, and every other vertex has an unselected neighbour",
    "paired-dominating-set": "dominates, and induces a graph with a perfect matching",
    "locating-dominating-set": "dominates, and the other vertices' selected neighbours all differ",
    "identifying-code": "every closed neighbourhood meets it, and no two in the same way",
    "power-dominating-set": (
        "observes every vertex: a selected one observes itself and its neighbours, "
        "and an observed one with just one unobserved neighbour observes that too"
    ),
}
FORMATS = {
    "pace": "[PACE `.gr`](#pace-graphs-gr)",
    "dimacs": "[DIMACS](#dimacs)",
    "dimacs-binary": "[binary DIMACS](#dimacs)",
    "graph6": "[graph6](#graph6-sparse6-and-digraph6)",
    "sparse6": "[sparse6](#graph6-sparse6-and-digraph6)",
    "digraph6": "[digraph6](#graph6-sparse6-and-digraph6)",
    "edges": "[edge lists, and tables such as CSV](formats-tables.md#edge-lists)",
    "counted-edges": "[edges after a line of counts](formats-tables.md#a-first-line-of-counts)",
    "snap": "[SNAP](formats-tables.md#snap)",
    "konect": "[KONECT](formats-tables.md#konect)",
    "sif": "[SIF](formats-tables.md#sif)",
    "metis": "[METIS](formats-tables.md#metis)",
    "matrix-market": "[Matrix Market](formats-tables.md#matrix-market)",
    "adjacency-list": "[adjacency lists](formats-tables.md#adjacency-lists)",
    "adjacency-matrix": "[adjacency matrices](formats-tables.md#adjacency-matrices)",
    "gml": "[GML](formats-nested.md#gml)",
    "graphml": "[GraphML](formats-nested.md#graphml)",
    "gexf": "[GEXF](formats-nested.md#gexf)",
    "dot": "[DOT](formats-nested.md#dot)",
    "pajek": "[Pajek](formats-nested.md#pajek)",
    "json": "[node-link JSON](formats-nested.md#json)",
    "hitting-set": "[hitting sets of PACE 2025](#files-of-sets)",
    "set-cover": "[set covers of OR-Library, by row](#files-of-sets)",
    "set-cover-columns": "[set covers of OR-Library, by column](#files-of-sets)",
}
# Each {package.Name} is a constant in that folder of gosrc, or below it.
LIMITS = {
    "vertices, or a board's cells": "{graph.MaxVertices}",
    "edges, or a file's edge lines": "{graph.MaxEdges}",
    "a shift's magnitude, or a number in σ or ρ": "{instance.MaxNumber}",
    "rows, or columns, of a code's matrix": "{instance.MaxMatrixSide}",
    "entries of a code's matrix that are not 0": "{instance.MaxMatrixEntries}",
    "nesting of an error model's repeat blocks": "{format.maxRepeatDepth} levels",
    "a modulus": "{instance.MaxModulus}",
    "the states of a board's cell": "{instance.MaxStates}, but {format.MaxBoardStates} in text",
    "a line of a file": "{format.MaxLineBytes:bytes}; any length in GML, XML, DOT and JSON",
    "σ or ρ, as text in a file": "{format.maxSetBytes:bytes}",
    "a label or an id": "{format.MaxLabelBytes} bytes",
    "a weight in a file": "{format.MaxFractionBytes} characters, with an exponent of three digits",
    "the preamble of binary DIMACS": "{format.maxPreambleBytes:bytes}",
    "columns of a table": "{format.MaxColumns}",
    "cells in a row of SIF or of an adjacency list": "{format.maxRowCells}",
    "weights of a vertex in METIS": "{format.maxConstraints}",
    "nesting of lists, elements, subgraphs, arrays or objects": "{format.maxNesting} levels",
    "a word, a string, a tag, or the text between two tags": "{format.MaxTokenBytes:bytes}",
    "edges that DOT's subgraphs and lists of nodes expand to": "{format.maxExpandedEdges}",
    "what a compressed file unpacks to, comments and blank lines included": (
        "{format.freeBytes:bytes} plus {format.maxRatio} times its size"
    ),
    "an xz dictionary": "{format.maxDictionary:bytes}",
    "a zip archive, which is held in memory": (
        "{format.maxZipBytes:bytes}, and half the memory limit"
    ),
}


def escaped(text):
    """Return plain text as Markdown, with its flags as code. What is code already stays."""
    pieces = re.split(r"(`[^`]+`)", text.replace("``", "`").replace("]_", "]"))
    for i in range(0, len(pieces), 2):
        plain = re.sub(r"([*|])", r"\\\1", pieces[i]).replace("<", "&lt;")
        pieces[i] = re.sub(r"(?<![\w-])(--[a-z][a-z-]*)", r"`\1`", plain)
    return "".join(pieces)


def table(head, rows):
    lines = ["| " + " | ".join(cells) + " |" for cells in [head, *rows]]
    return "\n".join([lines[0], "|" + "---|" * len(head), *lines[1:]])


def fenced(language, text):
    return f"```{language}\n{textwrap.dedent(text).strip()}\n```"


@cache
def run(*arguments):
    command = [resdom.command_path(), *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def problems():
    rows = []
    for problem in sorted(json.loads(run("problems", "--json")), key=lambda p: p["name"] in SHAPES):
        name = problem["name"]
        sets = ["", ""] if name in SHAPES else [f"`{problem[key]}`" for key in ("sigma", "rho")]
        rows.append([f"`{name}`", *sets, problem["objective"], (PROBLEMS | SHAPES)[name]])
    return table(["name", "σ", "ρ", "objective", "a solution"], rows)


def signature(name, function):
    """Return a call's shape, without the types, which the docstring gives in words."""
    typed = inspect.signature(function)
    bare = [parameter.replace(annotation=typed.empty) for parameter in typed.parameters.values()]
    text = f"{name}{typed.replace(parameters=bare, return_annotation=typed.empty)}"
    return textwrap.fill(text, 88, subsequent_indent="    ", break_on_hyphens=False)


def entries(text):
    """Yield each `name : type` of a docstring's section, as its name, type and description."""
    for head, body in re.findall(r"^(\S.*)\n((?: .*\n)*)", text + "\n", re.MULTILINE):
        name, _, kind = head.partition(" : ")
        yield name, escaped(kind), escaped(" ".join(body.split()))


def codes(names):
    return ", ".join(f"`{name}`" for name in names.split(", "))


def prose(text):
    """Yield a docstring's paragraphs. Examples are not `pycon`, so that the tests run them once."""
    for paragraph in text.strip().split("\n\n"):
        if paragraph.startswith(">>>"):
            yield fenced("python", paragraph)
        else:
            yield escaped(re.sub(r"\n +", "\n", paragraph.removeprefix(".. ")))


def docstring(item):
    """Yield the paragraphs of a docstring in NumPy's style."""
    summary, *rest = re.split(r"^(\w+)\n-+\n", inspect.getdoc(item), flags=re.MULTILINE)
    yield from prose(summary)
    for title, text in zip(rest[::2], rest[1::2], strict=True):
        if title in ("Parameters", "Attributes"):
            rows = [[codes(name), kind, said] for name, kind, said in entries(text)]
            if not any(kind for _, kind, _ in rows):
                yield table(["member", "meaning"], [row[::2] for row in rows])
            else:
                yield table([title[:-1].lower(), "type", "meaning"], rows)
        elif title in ("Returns", "Yields", "Raises"):
            for name, kind, said in entries(text):
                if (name, said) == EVERY_FUNCTION_RAISES:
                    continue
                what = f"`{name}`" if kind or title == "Raises" else escaped(name)
                yield f"**{title}** {what}{f' ({kind})' if kind else ''}. {said}".rstrip()
        else:
            yield from prose(text)


def python():
    named = {name: getattr(resdom, name) for name in resdom.__all__}
    functions = {name: item for name, item in named.items() if inspect.isfunction(item)}
    classes = {name: item for name, item in named.items() if inspect.isclass(item)}
    groups = {
        "Functions": {"solve": resdom.solve} | functions,
        "Classes": {name: c for name, c in classes.items() if not issubclass(c, Exception)},
        "Exceptions": {name: c for name, c in classes.items() if issubclass(c, Exception)},
    }
    generators = resdom.generate.__all__
    groups["Generators"] = {
        f"generate.{name}": getattr(resdom.generate, name) for name in generators
    }
    groups["Codes"] = {
        f"codes.{name}": getattr(resdom.codes, name) for name in resdom.codes.__all__
    }
    modules = {"Generators": resdom.generate, "Codes": resdom.codes}
    blocks = []
    for title, items in groups.items():
        blocks += [f"## {title}", *(docstring(modules[title]) if title in modules else [])]
        blocks.append(", ".join(f"[`{name}`](#{name.lower().replace('.', '')})" for name in items))
        for name, item in items.items():
            blocks.append(f"### {name}")
            if inspect.isfunction(item):
                blocks.append(fenced("python", signature(f"resdom.{name}", item)))
            blocks += docstring(item)
            if title == "Exceptions":
                bases = ", ".join(base.__name__ for base in item.__bases__)
                blocks.append(f"**Derives from** {codes(bases)}.")
    return "\n\n".join(blocks)


def help_of(*words):
    """Return the sections of a command's help, by title. Its description has the title ""."""
    titles = r"^(Usage|Examples|Available Commands|Flags|Global Flags):\n"
    text = re.sub(r'^Use ".*', "", run(*words, "--help"), flags=re.MULTILINE)
    first, *rest = re.split(titles, text, flags=re.MULTILINE)
    return defaultdict(str, zip(["", *rest[::2]], [first, *rest[1::2]], strict=True))


def flag_table(section):
    rows = []
    for flag, meaning in re.findall(r"^ +(-.*?)  +(.*)", section, re.MULTILINE):
        name, _, choices = flag.rpartition(" ")
        if "|" in choices:  # Markdown's dialects disagree on a bar within code in a table
            words = choices.split("|")
            flag = ", ".join(f"{name} {word}" for word in words)
            meaning = meaning.replace(choices, f"{', '.join(words[:-1])} or {words[-1]}")
        if flag != "-h, --help":
            rows.append([codes(flag), escaped(meaning)])
    return [table(["flag", "meaning"], rows)] if rows else []


def flag_names(section):
    return re.findall(r"^ +(?:-\w, )?(--[\w-]+)", section, re.MULTILINE)


def subcommands(*words):
    """Yield the words and the summary of each command below the given one."""
    for name, summary in re.findall(r"^  (\S+) +(.*)", help_of(*words)["Available Commands"], re.M):
        if name != "help":
            yield (*words, name), summary
            if name != "completion":
                yield from subcommands(*words, name)


def command():
    commands = sorted(subcommands(), key=lambda entry: entry[0] != ("solve",))
    index = [
        [f"[`resdom {' '.join(words)}`](#resdom-{'-'.join(words)})", escaped(summary)]
        for words, summary in commands
    ]
    blocks = [table(["command", "does"], index), "## Shared flags"]
    shared = help_of("solve")["Global Flags"]
    blocks += flag_table(shared)
    for words, _ in commands:
        sections = help_of(*words)
        blocks += [f"## resdom {' '.join(words)}", fenced("text", sections["Usage"].split("\n")[0])]
        for paragraph in sections[""].strip().split("\n\n"):
            if not paragraph.startswith("A SET is"):  # the page's own text links to the sets
                text, _, shown = paragraph.partition("\n  ")
                blocks += [escaped(text), *([fenced("text", "  " + shown)] if shown else [])]
        blocks += flag_table(sections["Flags"])
        taken = flag_names(sections["Global Flags"])
        if taken != flag_names(shared):
            blocks.append(f"Of the shared flags, it takes only {codes(', '.join(taken))}.")
        if sections["Examples"]:
            blocks.append(fenced("sh", sections["Examples"]))
    return "\n\n".join(blocks)


def can_write(name):
    try:
        resdom.write(nx.path_graph(2), io.BytesIO(), format=name)
    except resdom.InputError:
        return False
    return True


def formats():
    names = re.search(r"FORMAT: (.*) \(default", help_of()["Flags"])[1].split(", ")
    rows = [[FORMATS[name], f"`{name}`", "yes" if can_write(name) else ""] for name in names]
    return table(["format", "name", "also written"], rows)


@cache
def go_source(package):
    """Return the text of a package and of those below it."""
    return "".join(path.read_text() for path in sorted((ROOT / "gosrc" / package).rglob("*.go")))


def go_constant(match):
    """Return the value of a constant that is written as a number, or as one shifted left."""
    package, name, in_bytes = match.groups()
    definition = rf"^\s*(?:const )?{name} += ([\d_]+)(?: << (\d+))? *(?://.*)?$"
    found = re.findall(definition, go_source(package), re.MULTILINE)
    if len(found) != 1:
        raise LookupError(f"gosrc/{package} defines {name} {len(found)} times: correct LIMITS")
    digits, shift = found[0]
    value = ast.literal_eval(digits) << int(shift or 0)
    if not in_bytes:
        return f"{value:,}"
    return f"{value / 2**30:g} GiB" if value >= 2**30 else f"{value / 2**20:g} MiB"


def limits():
    constant = re.compile(r"\{(\w+)\.(\w+)(:bytes)?\}")
    rows = [[what, constant.sub(go_constant, most)] for what, most in LIMITS.items()]
    return table(["what", "at most"], rows)


WRITERS = {f.__name__: f for f in (problems, python, command, formats, limits)}


def pages():
    """Return the pages that have generated blocks."""
    return [page for page in sorted(ROOT.glob("docs/**/*.md")) if BLOCK.search(page.read_text())]


def rewritten(page):
    """Return a page's text with its generated blocks up to date."""
    return BLOCK.sub(lambda old: f"{old[1]}\n{WRITERS[old[2]]()}\n\n{old[3]}", page.read_text())


if __name__ == "__main__":
    for page in pages():
        text = rewritten(page)
        if text != page.read_text():
            page.write_text(text)
            print(f"rewrote {page.relative_to(ROOT)}")
