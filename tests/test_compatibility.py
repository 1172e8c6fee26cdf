"""What a release offered still works. surface.py and stored.py wrote the fixtures with those."""

import bz2
import dataclasses
import gzip
import json
import lzma
import pickle
import warnings
import zipfile

import pytest

import resdom
import stored
import surface
from surface import FOLDER

pytestmark = pytest.mark.filterwarnings("error")

RELEASED = json.loads((FOLDER / "surface.json").read_text())
REFUSED = {*surface.MISLEADING} - {"bz2", "zip"}  # names under which PACE is no longer written


@pytest.mark.parametrize("name", RELEASED["functions"])
def test_a_function_takes_its_released_arguments(name):
    released, present = RELEASED["functions"][name], surface.python_api()["functions"][name]
    positional = [parameter for parameter in released if parameter[1] != "KEYWORD_ONLY"]
    assert present[: len(positional)] == positional
    assert [parameter for parameter in released if parameter not in present] == []
    assert [new for new in present if new not in released and new[2] is None] == []


@pytest.mark.parametrize("name", RELEASED["classes"])
def test_a_class_keeps_its_bases_and_attributes(name):
    released, present = RELEASED["classes"][name], surface.python_api()["classes"][name]
    assert present["fields"][: len(released["fields"])] == released["fields"]
    assert set(present["members"]) >= set(released["members"])
    assert {base.__name__ for base in getattr(resdom, name).__mro__} >= set(released["bases"])


def state(item):
    """Return an object's attributes, but for how the answer was found."""
    if isinstance(item, BaseException):
        return item.args, vars(item)
    if not dataclasses.is_dataclass(item):
        return item
    fields = dataclasses.asdict(item)  # this fails if a field has no value
    return fields | {"stats": list(fields.get("stats", ()))}


@pytest.mark.parametrize("release", [surface, stored])
def test_released_pickles_load(release):
    loaded = pickle.loads((release.FOLDER / "objects.pickle").read_bytes())
    for name, fresh in release.objects().items():
        assert type(loaded[name]) is type(fresh)
        assert state(loaded[name]) == state(fresh)
        assert repr(loaded[name]) == repr(fresh)


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_a_command_keeps_the_flags_that_had_an_effect(binary, command):
    shared = set(surface.flags(binary, "")) & set(surface.flags(binary, "roles"))
    lost = set(RELEASED["flags"][command]) - set(surface.flags(binary, command))
    assert lost <= shared
    assert not lost or command.split()[0] in ("verify", "td", "lights-out", "problems", "generate")


@pytest.mark.parametrize("line", RELEASED["runs"])
def test_a_run_keeps_its_exit_code_and_output(binary, line):
    assert surface.outcome(binary, line) == RELEASED["runs"][line]


def test_the_runs_cover_every_exit_code():
    assert {code for code, _ in RELEASED["runs"].values()} == {0, 1, 2, 3, 20}


@pytest.mark.parametrize("line", RELEASED["json"])
def test_json_keeps_its_keys_and_their_types(binary, line):
    assert set(surface.json_keys(binary, line)) >= set(RELEASED["json"][line])


@pytest.mark.parametrize("name", RELEASED["files"])
def test_a_released_file_is_read_as_it_was(name):
    assert surface.contents(name) == RELEASED["files"][name]


@pytest.mark.parametrize("name", stored.FILES)
def test_a_stored_instance_comes_back_whole(name):
    G, stated = stored.FILES[name]
    with warnings.catch_warnings(action="ignore"):
        H = resdom.read(stored.FOLDER / name)
    assert (type(H), H.adj) == (type(G), G.adj)
    if "weight" in stated:
        assert dict(H.nodes(data="weight")) == stated["weight"]
    if stated:
        assert resdom.count_by_size(H, **H.graph) == resdom.count_by_size(G, **stated)
        assert resdom.solve(H, **H.graph).weight == resdom.solve(G, **stated).weight


@pytest.mark.parametrize("end", ["col", "gr.gz", *surface.MISLEADING])
def test_the_command_reads_a_released_file_under_any_name(binary, end):
    assert surface.outcome(binary, f"stated.{end}") == RELEASED["runs"]["stated.gr"]


def unpacked(path):
    """Return a file's text. Version 0.1.0 did not compress under the names .bz2 and .zip."""
    data = path.read_bytes()
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            (member,) = archive.namelist()
            return archive.read(member)
    for magic, module in (b"\x1f\x8b", gzip), (b"\xfd7zXZ", lzma), (b"BZh", bz2):
        if data.startswith(magic):
            return module.decompress(data)
    return data


def test_a_name_still_stands_for_the_same_format(tmp_path):
    for name in surface.write_graphs(tmp_path, without=REFUSED):
        assert unpacked(tmp_path / name) == unpacked(FOLDER / name), name
