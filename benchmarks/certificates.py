#!/usr/bin/env python3
"""Solves each .nl model of some folders with and without a certificate, and checks it.

usage: benchmarks/certificates.py FOLDER...

Times are those of the whole process, on one thread, with 30 s for each solve. A model counts if the
checker's bound lies within the gap of the checker's own value of the solution. Both sides are proved if
a feasible point's value does so too.
"""
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

QUADCUT = Path(__file__).resolve().parent.parent / "bin" / "quadcut"


def run(*arguments):
    start = time.monotonic()
    done = subprocess.run([QUADCUT, *arguments, "--json"], capture_output=True, text=True)
    return json.loads(done.stdout or "{}"), time.monotonic() - start


def closes(proof):
    if proof.get("status") != "verified" or None in (proof["bound"], proof["objective"]):
        return proof.get("status") == "infeasible"
    gap = abs(proof["objective"] - proof["bound"])
    return gap <= max(1e-6, 1e-4 * abs(proof["objective"])) and proof["violation"] <= 1e-6


def encloses(proof):
    attained = proof.get("attained")
    return None not in (attained, proof.get("bound")) and closes(proof | {"objective": attained, "violation": 0})


def measure(model, file):
    solve = ["solve", model, "--threads", "1", "--time-limit", "30"]
    file.unlink(missing_ok=True)
    _, plain = run(*solve)
    _, certified = run(*solve, "--certificate", file)
    proof, check = run("certify", file)
    kilobytes = file.stat().st_size / 1000 if file.exists() else 0
    print(f"{model.stem:32} {proof.get('status')} {'closed' if closes(proof) else 'OPEN':6}"
          f" {'both' if encloses(proof) else 'ONE':4} {'ROUNDED' if proof.get('rounded') else '':7}"
          f" {plain:6.2f} s {certified:6.2f} s {check:6.2f} s {kilobytes:9.1f} kB", flush=True)
    return closes(proof), encloses(proof), certified / plain, check / certified, kilobytes


def main(folders):
    with tempfile.TemporaryDirectory() as scratch:
        for folder in map(Path, folders):
            rows = [measure(model, Path(scratch) / "proof") for model in sorted(folder.glob("*.nl"))]
            closed, enclosed, solving, checking, sizes = zip(*rows)
            print(f"{folder.name}: verified {sum(closed)}/{len(rows)}, both sides {sum(enclosed)},"
                  f" solve ratio {statistics.geometric_mean(solving):.2f},"
                  f" check ratio {statistics.geometric_mean(checking):.2f} (most {max(checking):.2f}),"
                  f" median {statistics.median(sizes):.1f} kB, largest {max(sizes):.0f} kB", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:] or sys.exit(__doc__))
