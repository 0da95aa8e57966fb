#!/usr/bin/env python3
"""Runs `snobol check` on other people's programs, and counts those that get a warning.

Only programs that run cleanly count, as in translations.py. A warning on one of them may still be right, as when a test
reads an unset variable on purpose, so the share printed is an upper bound on false alarms. --list shows each warning.
"""

import argparse
import collections
import concurrent.futures
import pathlib
import re
import subprocess

import translations

DIALECTS = {".s3": "snobol3", ".sds": "sds930", ".alc": "alc", ".sno": "snobol4", ".sbl": "spitbol", ".spt": "spitbol"}
MOST_WARNED = 1 / 20


def dialect_of(path: pathlib.Path) -> str:
    return "vanilla" if "vanilla" in path.parts else DIALECTS[path.suffix.lower()]


def check(snobol: str, dialect: str, path: pathlib.Path) -> str:
    command = [snobol, "check", "--dialect", dialect, path.name]
    return subprocess.run(command, capture_output=True, cwd=path.parent, check=False).stderr.decode(errors="replace")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", help="each a FOLDER, or DIALECT=FOLDER; by default the extension decides")
    parser.add_argument("--snobol", default=str(translations.ROOT / "build/snobol"))
    parser.add_argument("--runner", help="another build of snobol, to find the programs that run cleanly")
    parser.add_argument("--list", action="store_true", help="show each warning")
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    snobol = str(pathlib.Path(options.snobol).resolve())
    runner = str(pathlib.Path(options.runner or snobol).resolve())
    found: list[tuple[str, pathlib.Path]] = []
    for word in options.folders:
        dialect, _, folder = word.rpartition("=")
        paths = sorted(path.resolve() for path in pathlib.Path(folder).rglob("*") if path.suffix.lower() in DIALECTS)
        found += [(dialect or dialect_of(path), path) for path in paths]
    with concurrent.futures.ThreadPoolExecutor(options.jobs) as pool:
        programs = pool.map(lambda one: translations.load(runner, *one), found)
        clean = [one for one, program in zip(found, programs) if program]
        reports = list(pool.map(lambda one: check(snobol, *one), clean))
    kinds: collections.Counter[str] = collections.Counter()
    for (_, path), report in zip(clean, reports):
        kinds.update(set(re.findall(r"(?m): warning: .* \[(.*)\]$", report)))
        if options.list and report:
            print(f"== {path}\n{report}", end="")
    for kind, count in kinds.most_common():
        print(f"{count:5}  {kind}")
    warned = sum(": warning: " in report for report in reports)
    share = warned / max(1, len(clean))
    print(f"{len(clean)} of {len(found)} programs run cleanly, and {warned} of those get a warning: {share:.1%}.")
    return int(not clean or share >= MOST_WARNED)


if __name__ == "__main__":
    raise SystemExit(main())
