"""Runs resdom beside other solvers, verifies every answer, and reports the results.

    field.py [run]       make the runs that the results lack, and then report
    field.py report      print the report, as Markdown
    field.py plot FILE   draw the cactus plot
    field.py list        print each case with its solvers
    field.py write FILE  write the one selected case, and print the command that solves it

suite.py has the rule for the generated cases, and public.py the public collections.
The exit status is 1 if any answer is wrong.
"""

import argparse
from fnmatch import fnmatchcase
from pathlib import Path

import campaign
import public
import report
import results
import score
import suite
from solvers import SOLVERS

LIMIT_SECONDS = 4.0
PUBLIC_LIMIT_SECONDS = 10.0
SAMPLE = 8
BUILD = Path(__file__).parent.parent / "build"


def parse() -> argparse.Namespace:
    """Read the arguments."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("action", nargs="?", default="run", choices=["run", "report", "plot", "list", "write"])
    add("file", nargs="?", type=Path, help="where to plot or write")
    add("--results", type=Path, help="JSON lines (default: build/field.jsonl or public.jsonl)")
    add("--solver", action="append", choices=SOLVERS, help="run only this solver; repeats")
    add("--again", action="store_true", help="replace the results of these cases and solvers")
    add("--limit", type=float, help="seconds a run (default: 4, or 10 with --public)")
    add_selection(parser)
    options = parser.parse_intermixed_args()
    if options.limit is None:
        options.limit = PUBLIC_LIMIT_SECONDS if options.public else LIMIT_SECONDS
    if options.results is None:
        options.results = BUILD / ("public.jsonl" if options.public else "field.jsonl")
    if (options.file is None) == (options.action in ("plot", "write")):
        parser.error("plot and write need a file, and the other actions take none")
    if not options.limit > 0:
        parser.error("the limit must be positive")
    return options


def add_selection(parser: argparse.ArgumentParser) -> None:
    """Add the options that `select` reads."""
    add = parser.add_argument
    add("--case", action="append", help="a group, a name, or a pattern such as '*/grid-*'; repeats")
    add("--sample", type=int, default=SAMPLE, help="cases of each collection that the peers run")
    add = parser.add_mutually_exclusive_group().add_argument
    add("--folder", type=Path, help="take the graphs from the .gr files in this folder")
    add("--public", type=Path, help="take the public collections that are in this folder")


def select(options: argparse.Namespace) -> list[suite.Entry]:
    """Return the cases that the options ask for."""
    if options.public:
        offered = public.entries(options.public, options.sample)
    elif options.folder:
        offered = public.from_folder(options.folder)
    else:
        offered = suite.entries()
    entries = [
        entry
        for entry in offered
        if any(p == entry.group or fnmatchcase(entry.name, p) for p in options.case or ["*"])
    ]
    if not entries:
        raise SystemExit("no case is selected")
    return entries


def main() -> None:
    """Do what the arguments ask."""
    options = parse()
    entries = select(options)
    if options.action == "list":
        for entry in entries:
            names = ", ".join(name for name, solver in SOLVERS.items() if solver.takes(entry))
            print(f"{entry.group:20}{entry.name:54} {names}")
        return
    if options.action == "write":
        import export  # Not at the top, which every peer's process imports too.

        if len(entries) > 1:
            raise SystemExit(f"{len(entries)} cases are selected: name one with --case")
        print(export.write(entries[0].build(), options.file))
        return
    if options.action == "run":
        solvers = [SOLVERS[name] for name in dict.fromkeys(options.solver or SOLVERS)]
        campaign.run(entries, solvers, options.limit, options.results, options.again)
    selected = {entry.name for entry in entries}
    runs = [run for run in results.load(options.results) if run.case in selected]
    if not runs:
        raise SystemExit(f"{options.results} has no results for these cases")
    if options.action == "plot":
        import plot  # Only this needs matplotlib.

        plot.save(runs, options.file)
        return
    if waiting := selected - {run.case for run in runs}:
        print(f"**{len(waiting)} of the {len(selected)} cases have not been run.**\n")
    print(report.markdown(runs))
    if wrong := score.faults(runs):
        raise SystemExit("\n".join(wrong))


if __name__ == "__main__":
    main()
