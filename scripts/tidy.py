#!/usr/bin/env python3
"""Runs clang-tidy on the files that have not passed before with the same rules, flags, text and included text.

Most of its time goes to the standard headers, so files that are compiled as one unit are checked as one.
"""

from __future__ import annotations

import argparse
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
PASSED = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"), "nadir", "clang-tidy")
CHECKED = "/(apps|benchmarks|examples|fuzz|include/nadir|kernels|src|tests)/[a-z_0-9/]*\\.(cpp|hpp|cuh)$"

Command = tuple[str, ...]  # The compiler and its flags.


class Unit(NamedTuple):
    command: Command
    files: list[Path]


def output_of(*command: str) -> str:
    done = subprocess.run(command, cwd=ROOT, check=False, capture_output=True, text=True, errors="replace")
    return done.stdout + (done.stderr if done.returncode != 0 else "")


def units_in(build: Path) -> list[Unit]:
    units = []
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(re.sub(r" -Winvalid-pch| -include \S+cmake_pch\S+| -Werror", "", entry["command"]))
        source = Path(entry["file"])
        names = re.findall(r'#include "(.+)"', source.read_text()) if source.parent.name == "Unity" else [source]
        units.append(Unit(tuple(words[: words.index("-o")]), [Path(name) for name in names]))
    return units


def mark_of(file: Path, command: Command, rules: str, build: Path) -> Path:
    """Without the folders' names in it, the fingerprint holds for every clone."""
    text = rules + " ".join(command) + output_of(*command, "-E", "-fdirectives-only", str(file))
    return PASSED / hashlib.sha256(text.replace(str(build), "").replace(str(ROOT), "").encode()).hexdigest()


def tidy(files: list[Path], command: Command) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.writelines(f'#include "{file}"  // NOLINT\n' for file in files)
        unit.flush()
        settings = ["--quiet", "--config-file=.clang-tidy", f"--header-filter={CHECKED}"]
        found = output_of("clang-tidy", *settings, unit.name, "--", *command[1:], "-w", "-ferror-limit=0")
    return re.sub(r"(?m)^\d+ (warning|error)s? .*generated\.\n", "", found)


def check(unit: Unit, rules: str, build: Path) -> bool:
    marks = {file: mark_of(file, unit.command, rules, build) for file in unit.files}
    files = [file for file in unit.files if not marks[file].exists()]
    found = tidy(files, unit.command) if files else ""
    named = set(map(Path, re.findall(r"(?m)^(/\S+?):[\d:]+ error", found)))
    if not found or (named and named <= set(files)):
        for file in set(files) - named:
            marks[file].touch()
    print(found, end="", flush=True)
    return not found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a configured folder")
    parser.add_argument("files", nargs="*", type=Path)
    arguments = parser.parse_args()
    build = arguments.build.resolve()
    wanted = {file.resolve() for file in arguments.files}
    units = [Unit(command, [file for file in files if file in wanted]) for command, files in units_in(build)]
    units.sort(key=lambda unit: len(unit.files), reverse=True)
    rules = output_of("clang-tidy", "--version").split("Host CPU")[0] + (ROOT / ".clang-tidy").read_text()
    PASSED.mkdir(parents=True, exist_ok=True)

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return int(not all(list(pool.map(lambda unit: check(unit, rules, build), units))))


if __name__ == "__main__":
    sys.exit(main())
