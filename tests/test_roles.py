"""Roles, from Python, from the command and in pictures."""

import json
import random

import networkx as nx
import pytest
from matplotlib import pyplot

import resdom
from test_cli import RING, run
from test_counting import general_case
from test_draw import dots

BROOM = nx.Graph(["ax", "bx", "xy", "yd", "de"])
BROOM_ROLES = dict.fromkeys("aby", "never") | dict.fromkeys("de", "sometimes") | {"x": "always"}
HARD = nx.random_regular_graph(8, 400, seed=1)


@pytest.mark.parametrize("seed", range(60))
def test_roles_agree_with_the_oracle(seed):
    rng = random.Random(seed)
    G, arguments, every = general_case(rng, directed=seed % 4 == 0)
    weight = {node: rng.randint(-1, 2) for node in G}
    objective, sign = rng.choice([("min", 1), ("max", -1), ("any", 0)])
    costs = [sign * sum(weight[node] for node in nodes) for nodes in every]
    best = [nodes for nodes, cost in zip(every, costs, strict=True) if cost == min(costs)]
    names = {0: "never", len(best): "always"}
    want = {v: names.get(sum(v in nodes for nodes in best), "sometimes") for v in G if best}
    assert resdom.roles(G, objective=objective, weight=weight, **arguments) == want


def test_the_default_objective_is_the_problems():
    assert resdom.roles(BROOM, "dominating-set") == BROOM_ROLES
    assert resdom.roles(BROOM, "independent-set")["a"] == "always"


def test_a_time_limit_leaves_roles_unknown():
    assert resdom.roles(HARD, "dominating-set", time_limit=0.1) == dict.fromkeys(HARD, "unknown")


def test_the_command_names_each_vertex_by_its_label(binary):
    edges = "".join(f"{u} {v}\n" for u, v in BROOM.edges)
    arguments = ["roles", "--problem", "dominating-set", "--format", "edges"]
    lines = run(binary, *arguments, input=edges).stdout.splitlines()
    assert dict(map(str.split, lines)) == BROOM_ROLES
    answer = json.loads(run(binary, *arguments, "--json", input=edges).stdout)
    assert (answer["status"], answer["complete"]) == ("optimal", True)
    assert {v: role for role, members in answer["roles"].items() for v in members} == BROOM_ROLES


def test_the_commands_exit_codes(binary, tmp_path):
    done = run(binary, "roles", "--size", "3", RING)
    assert (done.returncode, done.stdout) == (20, "c status infeasible\n")
    resdom.write(HARD, tmp_path / "hard.gr", "dominating-set")
    done = run(binary, "roles", "--time-limit", "0.1", tmp_path / "hard.gr")
    assert (done.returncode, done.stdout) == (3, "")
    assert "time limit" in done.stderr


def test_a_picture_colours_by_role():
    roles, pos = BROOM_ROLES | {"y": "unknown"}, {node: (x, 0) for x, node in enumerate(BROOM)}
    ax = resdom.draw(BROOM, roles, pos=pos)
    pyplot.close(ax.figure)
    assert all(pos[node] in dots(ax, role) for node, role in roles.items())
    assert ax.get_title() == "1 always, 2 sometimes, 2 never, 1 unknown"
    with pytest.raises(resdom.InputError, match="roles are no selection"):
        resdom.draw(BROOM, roles, "dominating-set")
