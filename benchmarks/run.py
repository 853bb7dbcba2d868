#!/usr/bin/env python3
"""Solves each model of a folder on one thread, and holds the answers against a .solu file.

A .solu file has lines `=opt= NAME VALUE`, `=best= NAME VALUE`, `=bestdual= NAME VALUE` and `=inf= NAME`.
Each solution is also given to `quadcut check`. The exit code is 1 if an answer is wrong or missing.
"""
import argparse
import collections
import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

QUADCUT = Path(__file__).resolve().parent.parent / "bin" / "quadcut"
MODEL = re.compile(r"(.*)\.(nl|lp|mps|qps|pip|qplib|mc|qubo)(\.gz)?", re.IGNORECASE)
# Published values owe this much to their solvers' tolerances.
SLACK = 1e-4


def references(file):
    known = collections.defaultdict(dict)
    for number, line in enumerate(file.read_text().splitlines(), 1):
        words = line.split()
        try:
            if words and words[0] in ("=opt=", "=best=", "=bestdual="):
                known[words[1]][words[0]] = float(words[2])
            elif words and words[0] == "=inf=":
                known[words[1]][words[0]] = None
        except (IndexError, ValueError):
            sys.exit(f"{file}:{number}: expected a name and a value after {words[0]}")
    return known


def quadcut(*arguments):
    return subprocess.run([QUADCUT, *map(str, arguments)], capture_output=True, text=True)


def sign_of(model):
    return -1 if re.search(r"(?m)^objective +maximize", quadcut("info", model).stdout) else 1


def beats(a, b, sign):
    return None not in (a, b) and sign * (b - a) > SLACK * max(1, abs(a), abs(b))


def fault(result, known, sign):
    """Returns why a result contradicts what is known, or None."""
    attained, proved = known.get("=opt=", known.get("=best=")), known.get("=opt=", known.get("=bestdual="))
    if result["status"] == "infeasible" and attained is not None:
        return "a solution is known"
    if result["status"] == "unbounded" and proved is not None:
        return "a bound is known"
    if result["objective"] is not None and "=inf=" in known:
        return "the model is known to be infeasible"
    if beats(attained, result["bound"], sign):
        return "the bound passes a known solution"
    if beats(result["objective"], proved, sign):
        return "the solution beats a known bound"
    return None


def solve(model, known, options):
    """Returns whether the model is solved, its gap of at most 1, the seconds, and a fault or None."""
    with tempfile.TemporaryDirectory() as scratch:
        solution = Path(scratch) / "best.sol"
        start = time.monotonic()
        done = quadcut("solve", model, "--threads", 1, "--json", "--quiet", "--solution", solution, *options)
        seconds = time.monotonic() - start
        if done.returncode:
            return False, 1, seconds, done.stderr.strip()
        result = json.loads(done.stdout)
        why = fault(result, known, sign_of(model))
        if solution.exists() and quadcut("check", model, solution).returncode:
            why = "the solution is not feasible"
    solved = result["status"] in ("optimal", "infeasible", "unbounded") and not why
    return solved, 0 if solved else 1 if result["gap"] is None else min(1, result["gap"]), seconds, why


def gap_closed(model, known, relaxation, options):
    """Returns the share of the gap between RLT and the optimum that is closed, or None without such a gap."""
    results = [quadcut("bound", model, "--relaxation", name, "--json", *options) for name in ("rlt", relaxation)]
    first, last = (json.loads(done.stdout or "{}").get("bound") for done in results)
    if not beats(first, known.get("=opt="), sign_of(model)):
        return None
    return 0 if last is None else max(0, (last - first) / (known["=opt="] - first))


def main():
    parser = argparse.ArgumentParser(description=__doc__, epilog="Further options go to quadcut.")
    parser.add_argument("folder", type=Path)
    parser.add_argument("solu", type=Path)
    parser.add_argument("--time-limit", default="10", metavar="S")
    parser.add_argument("--relaxation", metavar="NAME", help="report the gap that it closes, and do not solve")
    arguments, options = parser.parse_known_args()
    options += ["--time-limit", arguments.time_limit]
    try:
        known = references(arguments.solu)
        models = {match[1]: file for file in sorted(arguments.folder.iterdir()) if (match := MODEL.fullmatch(file.name))}
    except OSError as error:
        sys.exit(f"{error.filename}: {error.strerror}")
    quadcut("--version")
    rows = []
    for name, model in models.items():
        if not arguments.relaxation:
            rows.append(solve(model, known[name], options))
            solved, gap, seconds, why = rows[-1]
            print(f"{name:32} {'solved' if solved else f'gap {gap:.1%}':10} {seconds:6.2f} s", why or "", flush=True)
        elif (share := gap_closed(model, known[name], arguments.relaxation, options)) is not None:
            rows.append(share)
            print(f"{name:32} {share:8.2%}", flush=True)
    if not rows:
        sys.exit(f"{arguments.folder}: no model to measure")
    if arguments.relaxation:
        print(f"gap closed: {statistics.mean(rows):.2%} on average, of {len(rows)} models")
        return False
    solved, gaps, times, faults = zip(*rows)
    print(f"solved {sum(solved)}/{len(rows)}, wrong {sum(map(bool, faults))}, mean gap {statistics.mean(gaps):.1%},"
          f" shifted mean time {statistics.geometric_mean(1 + t for t in times) - 1:.2f} s")
    return any(faults)


if __name__ == "__main__":
    sys.exit(main())
