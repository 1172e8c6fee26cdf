"""The problems and options that are more than a pair of sets, against brute force."""

import io
import json
import pickle
import random
import subprocess
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest

import resdom


def subsets(items):
    return [set(s) for k in range(len(items) + 1) for s in combinations(items, k)]


def undominated(G, nodes, distance=1):
    reached = (nx.single_source_shortest_path_length(G, v, distance) for v in nodes)
    return set(G).difference(*reached)


HOLDS = {
    "vertex-cover": lambda G, s: all(u in s or v in s for u, v in G.edges),
    "clique": lambda G, s: all(G.has_edge(u, v) for u, v in combinations(s, 2)),
    "connected-dominating-set": lambda G, s: (
        not undominated(G, s) and (not s or nx.is_connected(G.subgraph(s)))
    ),
}


def labelled(rng, directed=False):
    G = nx.gnp_random_graph(rng.randint(0, 7), rng.random(), rng.randrange(99), directed)
    return nx.relabel_nodes(G, {v: f"v{v}" for v in G})


def check_queries(G, arguments, values, sign):
    """Compare every query with the value of each solution."""
    least = min((sign * value for value in values.values()), default=None)
    best = {s for s, value in values.items() if sign * value == least}
    objective = {"objective": "min" if sign > 0 else "max"}
    result = resdom.solve(G, **arguments, **objective)
    assert result.status == ("optimal" if best else "infeasible")
    assert not best or (frozenset(result.nodes) in best and result.weight == sign * least)
    assert resdom.count(G, **arguments) == len(values)
    assert resdom.sizes(G, **arguments) == sorted(set(map(len, values)))
    assert resdom.count_by_size(G, **arguments, **objective) == Counter(map(len, best))
    listed = list(map(frozenset, resdom.solutions(G, **arguments, **objective)))
    assert Counter(listed) == Counter(best)
    assert set(map(frozenset, resdom.sample(G, **arguments, **objective, k=3))) <= best
    names = {0: "never", len(best): "always"}
    roles = {v: names.get(sum(v in s for s in best), "sometimes") for v in G if best}
    assert resdom.roles(G, **arguments, **objective) == roles
    for s in subsets(G)[::7]:
        assert resdom.is_solution(G, s, **arguments) == (frozenset(s) in values)
    return result


@pytest.mark.parametrize("name", HOLDS)
def test_named_problems(name):
    rng = random.Random(name)
    for _ in range(40):
        G = labelled(rng)
        weight = {v: rng.randint(-1, 4) for v in G}
        include, exclude = ({v for v in G if rng.random() < 0.1} for _ in range(2))
        values = {
            frozenset(s): sum(weight[v] for v in s)
            for s in subsets(G)
            if HOLDS[name](G, s) and include <= s and not exclude & s
        }
        arguments = {"problem": name, "weight": weight, "include": include, "exclude": exclude}
        check_queries(G, arguments, values, rng.choice([1, -1]))


def test_distances_and_penalties():
    rng = random.Random(1)
    for _ in range(60):
        G, distance, sign = (
            labelled(rng, rng.random() < 0.5),
            rng.randint(1, 3),
            rng.choice([1, -1]),
        )
        weight = rng.choice([0, 1, Fraction(2, 3), 10**30])
        penalty = {v: rng.choice([0, 1, Fraction(1, 2)]) for v in G if rng.random() < 0.7}
        nx.set_node_attributes(G, penalty, "fine")
        values = {
            frozenset(s): weight * len(s) + sign * sum(penalty[v] for v in broken)
            for s in subsets(G)
            if (broken := undominated(G, s, distance)) <= penalty.keys()
        }
        arguments = {"problem": "dominating-set", "weight": weight, "distance": distance}
        arguments["penalty"] = "fine" if penalty else {}
        result = check_queries(G, arguments, values, sign)
        assert result.broken == undominated(G, result.nodes, distance)


def test_penalties_in_pieces():
    G, arguments = nx.grid_2d_graph(4, 5), {"weight": 0, "size": 3}
    arguments["penalty"] = {v: 1 + sum(v) for v in G}
    whole = resdom.solve(G, "dominating-set", **arguments)
    with ThreadPoolExecutor(2) as executor:
        split = resdom.solve(G, "dominating-set", executor=executor, pieces=4, **arguments)
    assert (split.status, split.weight) == ("optimal", whole.weight)
    assert split.broken == undominated(G, split.nodes)


def test_hitting_sets_and_covers():
    rng = random.Random(2)
    for _ in range(60):
        sets = [set(rng.sample("abcdef", rng.randint(1, 3))) for _ in range(rng.randint(0, 6))]
        elements = set().union(*sets)
        weight = {element: rng.randint(1, 5) for element in sorted(elements)}
        hitting = [s for s in subsets(elements) if all(s & members for members in sets)]
        values = {frozenset(s): sum(weight[v] for v in s) for s in hitting}
        result = resdom.hitting_set(sets, weight=weight)
        assert values[frozenset(result.nodes)] == result.weight == min(values.values())
        G = resdom.incidence_graph(sets)
        assert resdom.count(G, **G.graph) == len(hitting)
        named = {f"s{i}": members for i, members in enumerate(sets)}
        covers = [s for s in subsets(named) if set().union(*map(named.get, s)) == elements]
        cover = resdom.set_cover(named)
        assert cover.nodes in covers
        assert cover.size == len(covers[0])


def test_a_conflict_names_the_one_unreachable_client():
    G = nx.random_geometric_graph(3000, 0.04, seed=1)
    G.add_node("<far away>")
    result = resdom.solve(G, "dominating-set", exclude=["<far away>"])
    assert result.conflict == pickle.loads(pickle.dumps(result)).conflict == {"<far away>"}
    assert "<far away>" in repr(result)
    assert "&lt;far away&gt;" in result._repr_html_()


@pytest.mark.parametrize("seed", range(3))
def test_a_conflict_in_a_large_graph_is_small_and_holds(seed):
    G = nx.barabasi_albert_graph(2500, 3, seed=seed)
    conflict = resdom.solve(G, "perfect-code").conflict
    assert 0 < len(conflict) < 100
    excused = dict.fromkeys(set(G) - conflict, 0)
    assert resdom.solve(G, "perfect-code", penalty=excused, objective="any").status == "infeasible"


def test_conflicts_of_every_kind():
    G = nx.disjoint_union(nx.path_graph(500), nx.cycle_graph(4))
    assert resdom.solve(G, "perfect-code").conflict == {500, 501, 502, 503}
    apart = resdom.solve(G, "connected-dominating-set").conflict
    assert sorted(v < 500 for v in apart) == [False, True]
    assert resdom.solve(G, "vertex-cover", exclude=[3, 9, 4]).conflict == {3, 4}
    assert resdom.solve(G, "clique", include=[3, 9]).conflict == {3, 9}
    assert resdom.hitting_set({"p": [1, 2], "q": [3]}, exclude=[3]).conflict == {"q"}
    assert resdom.hitting_set([[1], [], [2]]).conflict == {1}
    assert resdom.set_cover({"p": [1], "q": [2], "r": [2]}, size=1).conflict == {1, 2}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"problem": "clique", "penalty": 1}, "takes no sets, shifts or penalties"),
        ({"problem": "vertex-cover", "shift": 1}, "takes no sets, shifts or penalties"),
        ({"problem": "connected-dominating-set", "distance": 2}, "takes no distance"),
        ({"problem": "clique", "method": "linear"}, "residue class"),
        ({"problem": "dominating-set", "distance": 0}, "distance must be an integer from 1"),
        ({"problem": "dominating-set", "penalty": -1}, "cannot be negative"),
        ({"problem": "dominating-set", "penalty": float("nan")}, "finite number"),
        ({"problem": "roman-dominating-set"}, "Roman domination"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(resdom.InputError, match=message):
        resdom.solve(nx.path_graph(3), **arguments)


@pytest.mark.parametrize("sets", ["abc", ["ab"], [[[1]]], [[None]], 3, nx.path_graph(2)])
def test_what_is_no_family_of_sets(sets):
    with pytest.raises(resdom.InputError):
        resdom.hitting_set(sets)


def test_a_huge_power_is_refused():
    with pytest.raises(resdom.LimitError):
        resdom.solve(nx.star_graph(20_000), "dominating-set", distance=2, memory_limit="200M")


def run(binary, *arguments, text):
    return subprocess.run(
        [binary, *arguments], input=text, capture_output=True, text=True, check=False
    )


def test_files_keep_distances_and_penalties(binary):
    file, penalty = io.BytesIO(), {1: Fraction(1, 4), 7: 3}
    resdom.write(nx.path_graph(range(1, 8)), file, "dominating-set", distance=2, penalty=penalty)
    G = resdom.read(io.BytesIO(file.getvalue()))
    assert (G.graph["distance"], G.graph["penalty"]) == (2, "penalty")
    assert nx.get_node_attributes(G, "penalty") == penalty
    assert resdom.solve(G, **G.graph).weight == 2
    answer = json.loads(
        run(binary, "--json", "--penalty", "0.25", text=file.getvalue().decode()).stdout
    )
    assert (answer["weight"], answer["size"], len(answer["broken"])) == (1.5, 1, 2)


ROWS = "4 5\n3 1 1\n2 9\n2\n1 2\n2\n1 3\n3\n2 4 5\n1\n4\n"
COLUMNS = "4 5\n3 2 1 2\n1 2 1 3\n1 1 2\n2 2 3 4\n9 1 3\n"
HITTING = "p hs 5 4\nc resdom weight 1 3\nc resdom weight 4 2\nc resdom weight 5 9\n"
HITTING += "1 2\n1 3\n2 4 5\n4\n"


@pytest.mark.parametrize("text", [ROWS, COLUMNS, HITTING])
def test_files_of_sets(binary, text, tmp_path):
    assert run(binary, text=text).stdout == "c status optimal\nc weight 4\n3\n2\n3\n4\n"
    assert run(binary, "count", text=text).stdout == "10\n"
    G = resdom.read(io.BytesIO(text.encode()))
    assert resdom.solve(G, **G.graph).nodes == {2, 3, 4}
    (tmp_path / "sets").write_text(text)
    verdict = run(binary, "verify", tmp_path / "sets", "-", text="1\n1\n")
    assert (verdict.returncode, " 3 has no selected member" in verdict.stdout) == (1, True)
    refusal = run(binary, "--problem", "clique", text=text)
    assert (refusal.returncode, "takes no problem" in refusal.stderr) == (2, True)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("p hs 3 2\n1 2\n", "ends after 1 of the 2 sets"),
        ("p hs 3 1\n1 2\n3\n", "more sets than the 1"),
        ("p hs 3 1\n1 4\n", "an element must be in 1..3"),
        ("p ds 1 0\nc resdom penalty 1 -2\n", "not negative"),
        ("p ds 1 0\nc resdom distance 0\n", "the distance must be in 1.."),
        ("20 5\n1 1 1 1 2\n" + "2\n1 2\n" * 9, "no table of edges; correct the counts"),
    ],
)
def test_damaged_files(binary, text, cause):
    done = run(binary, text=text)
    assert (done.returncode, cause in done.stderr) == (2, True)


def test_a_cover_in_the_form_of_2019_is_verified(binary, tmp_path):
    (tmp_path / "g.gr").write_text("p td 4 3\n1 2\n2 3\n2 4\n")
    answer = run(binary, tmp_path / "g.gr", text="").stdout
    assert answer.startswith("s vc 4 1\n2\n")
    assert run(binary, "verify", tmp_path / "g.gr", "-", text=answer).stdout == "valid: size 1\n"
