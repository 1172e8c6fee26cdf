"""Tuning parameters, and the statistics that show their effect."""

import dataclasses
import json
import pickle
import subprocess
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import resdom
from resdom._cluster import combine
from resdom._transport.message import Message, int32s
from surface import FOLDER

GRID = nx.grid_2d_graph(5, 5)
CALLS = {
    "solve": lambda **how: resdom.solve(GRID, "lights-out", **how).size,
    "sizes": lambda **how: resdom.sizes(GRID, "lights-out", **how),
    "count": lambda **how: resdom.count(GRID, "lights-out", **how),
    "count_by_size": lambda **how: resdom.count_by_size(GRID, "lights-out", **how),
    "solutions": lambda **how: len(next(resdom.solutions(GRID, "lights-out", **how))),
    "sample": lambda **how: len(resdom.sample(GRID, "lights-out", **how)[0]),
    "solve_many": lambda **how: resdom.solve_many([GRID], "lights-out", **how)[0].size,
    "lights_out": lambda **how: resdom.lights_out(["###"] * 3, **how).size,
}


@pytest.mark.parametrize("name", CALLS)
def test_every_solving_function_takes_and_checks_params(name):
    assert CALLS[name](params={"local": False, "branch.node-steps": 20}) == CALLS[name]()
    with pytest.raises(resdom.InputError, match='unknown parameter "locale"'):
        CALLS[name](params={"locale": False})


def test_the_list_is_the_commands_and_its_defaults_can_be_set(binary):
    listed = resdom.parameters()
    printed = subprocess.run([binary, "parameters", "--json"], capture_output=True).stdout
    assert json.loads(printed) == list(map(dataclasses.asdict, listed))
    assert CALLS["solve"](params={p.name: p.default for p in listed}) == 15


@pytest.mark.parametrize("value", [False, 0, 0.0, "off", "false", np.False_, np.int8(0)])
def test_a_switch_takes_an_engine_out(value):
    assert "tables" in resdom.solve(GRID, "dominating-set").stats.spent
    result = resdom.solve(GRID, "dominating-set", params={"tables": value})
    assert (result.size, "tables" in result.stats.spent) == (7, False)


def test_pieces_get_the_params():
    with ThreadPoolExecutor(2) as executor:
        result = resdom.solve(GRID, "dominating-set", params={"tables": False}, executor=executor)
    assert (result.size, "tables" in result.stats.spent) == (7, False)
    assert result.stats.found_by and result.stats.proved_by


@pytest.mark.parametrize("value", [20, 20.5, "2e1", Fraction(41, 2), np.float32(20)])
def test_a_number_takes_every_form(value):
    assert CALLS["solve"](params={"branch.node-steps": value}) == 15


@pytest.mark.parametrize(
    ("params", "message"),
    [
        ("local=off", "params must be a mapping"),
        ({1: 2}, "name must be a string"),
        ({"local": None}, "local must be True, False or a finite number"),
        ({"local": 2}, "local must be on or off"),
        ({"branch.node-steps": True}, "must be a number from 0"),
        ({"branch.node-steps": -1}, "must be a number from 0"),
        ({"branch.node-steps": float("nan")}, "finite number"),
        ({"branch.node-steps": 10**400}, "too large"),
    ],
)
def test_bad_params_are_refused_by_the_call(params, message):
    with pytest.raises(resdom.InputError, match=message):
        resdom.solutions(GRID, "lights-out", params=params)


def test_stats_name_the_engines_and_the_rules():
    switches = {p.name for p in resdom.parameters() if p.switch}
    stats = resdom.solve(nx.disjoint_union(GRID, nx.star_graph(4)), "dominating-set").stats
    for names in stats.found_by, stats.proved_by, stats.spent, stats.rules:
        assert names
        assert set(names) <= switches | {"presolve"}
    assert min(stats.spent.values()) >= 0 < min(stats.rules.values())
    assert pickle.loads(pickle.dumps(stats)) == stats


def test_released_stats_get_the_new_fields_empty():
    loaded = pickle.loads((FOLDER / "objects.pickle").read_bytes()).values()
    old = [item.stats for item in loaded if isinstance(item, resdom.Result)]
    assert old
    for stats in *old, resdom.Stats("linear", -1, 0, 0.5, 2, 5, 1, 20, {"trellis": 1}):
        assert (stats.found_by, stats.proved_by, stats.spent, stats.rules) == ([], [], {}, {})
        assert hash(stats) == hash(dataclasses.replace(stats))


def piece(status, selected, bound, found, proved):
    stats = {"width": 1, "states": 1, "largest_part": 1, "parts": 1, "engines": None}
    stats |= {"found_by": found, "proved_by": proved}
    stats |= {"spent": {"presolve": 0.25, "local": 0.0}, "rules": {"propagate": 2}}
    parts = {} if selected is None else {"selected": int32s(selected)}
    return Message({"status": status, "weight": bound, "bound": bound, "stats": stats}, parts)


def test_the_best_piece_finds_and_all_pieces_prove():
    pieces = [
        piece("infeasible", None, None, None, ["presolve"]),
        piece("optimal", [0, 1, 2], 3, ["tables"], ["tables"]),
        piece("optimal", [0, 1], 2, ["local"], ["branch"]),
    ]
    stats = combine.solve(pieces, 1).header["stats"]
    assert (stats["found_by"], stats["proved_by"]) == (["local"], ["branch", "presolve", "tables"])
    assert (stats["spent"], stats["rules"]) == ({"presolve": 0.75, "local": 0}, {"propagate": 6})
    pieces.append(piece("unknown", None, 1, None, None))
    stats = combine.solve(pieces, 1).header["stats"]
    assert (stats["found_by"], stats["proved_by"]) == (["local"], [])
