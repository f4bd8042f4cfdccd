#!/usr/bin/env python3
"""Runs the three outcome-space methods on the random sizes of Ashtiani (2012), and checks that they agree."""

from __future__ import annotations

import argparse
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

GAP = 1e-6
METHODS = ["outcome-bb", "outcome-cuts", "outcome-enum"]
INSTANCES = [
    "products-min-1-130x150-1",
    "products-min-3-70x50-1",
    "products-max-1-130x150-1",
    "products-max-3-70x50-1",
    "ratios-min-3-80x100-1",
    "ratios-min-5-10x10-1",
    "ratios-max-4-30x50-1",
]


def solve(nadir: str, file: Path, method: str) -> tuple[float | None, str]:
    """The optimum if it was proved, and the seconds and planes that it took."""
    options = ["--method", method, "--threads", "1", "--gap", str(GAP), "--abs-gap", "0", "--output", "-"]
    run = subprocess.run([nadir, "solve", str(file), *options], capture_output=True, text=True, check=True)
    result = json.loads(run.stdout)
    planes = re.search(r"outline has (\d+) planes", run.stderr)
    effort = f"{result['seconds']['solve']:8.4f} s {planes[1] if planes else '-':>4} planes"
    return result["objective"] if result["status"] == "optimal" else None, effort + "!" * len(result["warnings"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nadir", default="build/bin/nadir")
    nadir = parser.parse_args().nadir

    passed = True
    print(f"{'':26}" + "".join(f"{method:>24}" for method in METHODS) + "   spread")
    with tempfile.TemporaryDirectory() as folder:
        for name in INSTANCES:
            file = Path(folder, name + ".json")
            subprocess.run([nadir, "generate", name, "--output", str(file)], check=True)
            runs = [solve(nadir, file, method) for method in METHODS]
            optima = [optimum for optimum, _ in runs if optimum is not None]
            spread = (max(optima) - min(optima)) / abs(optima[0]) if len(optima) == len(runs) else float("inf")
            passed = passed and spread <= GAP
            print(f"{name:26}" + "".join(f"{effort:>24}" for _, effort in runs) + f"   {spread:.0e}", flush=True)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
