"""Runs the examples in the manual and in the docstrings, and checks the manual against the code.

A page's examples run in order, in one new folder that holds a copy of examples/.
A `pycon` block is a doctest. In a `console` block, bash runs each line that starts
with "$ ", and the lines after it are its standard output and error. A command goes
on after a backslash and through a here-document. In any output, "..." matches anything.
"""

import doctest
import json
import os
import re
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import networkx as nx
import pytest

import reference
import resdom

ROOT = Path(__file__).parent.parent
BLOCK = re.compile(r"^( *)```(pycon|console)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
MANUAL = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/**/*.md"))]
PAGES = [page for page in MANUAL if BLOCK.search(page.read_text())]
COMMAND = re.compile(
    r"""^\$[ ](?P<command>
        .*<<-?[ ]?['"]?(?P<end>\w+).*\n(?:.*\n)*?(?P=end)\n
      | (?:.*\\\n)*.*\n
    )(?P<output>(?:(?!\$[ ]).*\n)*)""",
    re.MULTILINE | re.VERBOSE,
)


def short_name(page):
    return page.relative_to(ROOT).as_posix()


def run_doctest(text, names, title, line=0):
    """Run the examples in text, leaving what they define in names."""
    test = doctest.DocTestParser().get_doctest(text, names, title, title, line)
    report = []
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS)
    failed, attempted = runner.run(test, out=report.append, clear_globs=False)
    assert attempted, f"{title} has no example at line {line}"
    assert not failed, "".join(report)
    names.update(test.globs)


def run_console(text):
    assert text.startswith("$ "), f"a console block must start with a command:\n{text}"
    status = 0
    for example in COMMAND.finditer(text):
        command, expected = example["command"], example["output"]
        finished = subprocess.run(
            ["bash", "-c", f"(exit {status}); {command}"],  # so that `echo $?` works
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            timeout=120,
            check=False,
        )
        status = finished.returncode
        pattern = ".*".join(map(re.escape, expected.rstrip().split("...")))
        assert re.fullmatch(pattern, finished.stdout.rstrip(), re.DOTALL), (
            f"$ {command}expected:\n{expected}got:\n{finished.stdout}"
        )


@pytest.mark.parametrize("page", PAGES, ids=short_name)
def test_page(page, binary, tmp_path, tmp_path_factory, monkeypatch):
    text = page.read_text()
    if "\n$ veripb" in text and not shutil.which("veripb"):
        pytest.skip("veripb is not on PATH; make proofs installs it")
    commands = tmp_path_factory.mktemp("bin")
    (commands / "resdom").symlink_to(binary)
    monkeypatch.setenv("PATH", str(commands), prepend=os.pathsep)
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in BLOCK.finditer(text):
        if block[2] == "pycon":
            run_doctest(block[3], names, page.name, text.count("\n", 0, block.start(3)))
        else:
            run_console(textwrap.dedent(block[3]))


FUNCTIONS = [getattr(resdom, name) for name in resdom.__all__ if name.islower()]
FUNCTIONS += [getattr(resdom.codes, name) for name in resdom.codes.__all__ if name.islower()]


@pytest.mark.parametrize("item", [resdom, *FUNCTIONS], ids=lambda item: item.__name__)
def test_docstring(item):
    run_doctest(item.__doc__, {"nx": nx, "resdom": resdom}, item.__name__)


@pytest.mark.parametrize("page", reference.pages(), ids=short_name)
def test_generated_text_is_up_to_date(page):
    assert page.read_text() == reference.rewritten(page), "run `make reference`"


def prose(page):
    """Return a page's text outside its blocks of code."""
    if page.suffix == ".ipynb":
        cells = json.loads(page.read_text())["cells"]
        return "\n".join("".join(c["source"]) for c in cells if c["cell_type"] == "markdown")
    return re.sub(r"^ *```.*?^ *```$", "", page.read_text(), flags=re.MULTILINE | re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_lead_somewhere():
    broken = []
    for page in [*MANUAL, *ROOT.glob("docs/**/*.ipynb"), *ROOT.glob("examples/*.md")]:
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page)):
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{short_name(page)}: {path}#{anchor}")
    assert broken == []


@pytest.mark.parametrize("listing", ["mkdocs.yml", "docs/README.md"])
def test_every_page_is_listed(listing):
    pages = [page.relative_to(ROOT / "docs").as_posix() for page in ROOT.glob("docs/*/*.md")]
    assert [page for page in pages if page not in (ROOT / listing).read_text()] == []


def test_every_line_of_an_instance_is_described():
    source = (ROOT / "gosrc/format/pace/directive.go").read_text()
    pieces = re.findall(r'"(.*)"', re.search(r"directiveNames = (?:.*\+\n)*.*", source)[0])
    names = re.split(", | or ", "".join(pieces))
    page = (ROOT / "docs/reference/formats.md").read_text()
    assert [name for name in names if not re.search(f"`c resdom {name}[ `]", page)] == []


def test_every_exit_code_is_described():
    codes = re.findall(r"^\texit\w+ += (\d+)", (ROOT / "pace/exit.go").read_text(), re.MULTILINE)
    page = (ROOT / "docs/reference/output.md").read_text()
    assert set(codes) == set(re.findall(r"^\| (\d+) \|", page, re.MULTILINE))


@pytest.mark.parametrize("command", ["solve", "sizes", "count", "sample", "roles", "td", "info"])
def test_every_json_key_is_described(binary, command):
    printed = subprocess.check_output([binary, command, "--json", ROOT / "examples/ring.gr"])
    page = (ROOT / "docs/reference/output.md").read_text()
    row = re.search(rf"^\| (`\w+`, )?`{command}` \|.*", page.partition("## JSON")[2], re.M)[0]
    assert [key for key in json.loads(printed) if f"`{key}`" not in row] == []


@pytest.mark.parametrize(
    ("name", "command"),
    [
        ("proteins.txt", ["make_proteins.py"]),
        ("sites.csv", ["make_clinics.py", "sites"]),
        ("clients.csv", ["make_clinics.py", "clients"]),
    ],
)
def test_synthetic_data_is_what_its_script_prints(name, command):
    printed = subprocess.check_output([sys.executable, *command], cwd=ROOT / "examples")
    assert printed == (ROOT / "examples" / name).read_bytes()


def test_a_wrong_example_fails():
    run_console("$ wc -l <<'END'; false\n$ a\nEND\n1\n$ echo $? \\\n  two three\n1 ... three\n")
    with pytest.raises(AssertionError, match=r"got:\s+one"):
        run_console("$ true\n$ echo one >&2\ntwo\n")
    with pytest.raises(AssertionError, match="Expected"):
        run_doctest(">>> 1\n2\n", {}, "wrong")


def test_every_switch_has_its_measurement():
    page = (ROOT / "docs/reference/techniques.md").read_text()
    switches = {parameter.name for parameter in resdom.parameters() if parameter.switch}
    assert set(re.findall(r"^\| `([\w.-]+)` \|", page, re.MULTILINE)) == switches
