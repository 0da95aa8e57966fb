#!/usr/bin/env python3
"""Translates other people's programs, runs each beside its original, and counts the results.

A program counts if it runs cleanly: status 0, nothing on standard error, and the same output twice. Its input is the
.in or .input file beside it, or else the lines after its END.
"""

import argparse
import collections
import concurrent.futures
import dataclasses
import pathlib
import re
import shutil
import subprocess
import tempfile

ROOT = pathlib.Path(__file__).resolve().parents[2]
VERDICTS = ("right", "right, warned", "differs, warned", "differs, assumed", "WRONG", "refused")
STEPS = 50_000_000
SECONDS = 60


@dataclasses.dataclass(frozen=True)
class Program:
    path: pathlib.Path
    given: bytes
    output: bytes


@dataclasses.dataclass(frozen=True)
class Result:
    program: Program
    target: str
    verdict: str
    messages: list[str]


def input_of(path: pathlib.Path) -> bytes:
    for suffix in (".in", ".input"):
        if path.with_suffix(suffix).exists():
            return path.with_suffix(suffix).read_bytes()
    parts = re.split(rb"(?im)^END\b.*\n", path.read_bytes(), maxsplit=1)
    return parts[1] if len(parts) == 2 else b""


def run(snobol: str, dialect: str, text: bytes, beside: pathlib.Path, given: bytes) -> tuple[int, bytes, bytes]:
    """In a scratch folder that has the neighbouring files which the text names."""
    with tempfile.TemporaryDirectory() as folder:
        source = beside.read_bytes()
        for neighbour in beside.parent.iterdir():
            if neighbour.is_file() and neighbour.name.encode() in source:
                shutil.copy(neighbour, folder)
        name = "run-" + beside.name  # A program may read its own text.
        pathlib.Path(folder, name).write_bytes(text)
        command = [snobol, "--dialect", dialect, "--sandbox", "--max-steps", str(STEPS), name]
        try:
            done = subprocess.run(command, input=given, capture_output=True, cwd=folder, timeout=SECONDS, check=False)
        except subprocess.TimeoutExpired:
            return -1, b"", b"time limit"
    return done.returncode, done.stdout, done.stderr


def load(snobol: str, dialect: str, path: pathlib.Path) -> Program | None:
    given = input_of(path)
    first = run(snobol, dialect, path.read_bytes(), path, given)
    is_clean = first[0] == 0 and not first[2] and first == run(snobol, dialect, path.read_bytes(), path, given)
    return Program(path, given, first[1]) if is_clean else None


def judge(snobol: str, dialect: str, program: Program, target: str) -> Result:
    command = [snobol, "translate", "--from", dialect, "--to", target, program.path.name]
    made = subprocess.run(command, capture_output=True, cwd=program.path.parent, check=False)
    report = made.stderr.decode(errors="replace")
    if made.returncode != 0:
        is_our_fault = made.returncode != 1 or "would not compile" in report
        return Result(program, target, "WRONG" if is_our_fault else "refused", re.findall(r"error: (.*)", report))
    warnings = re.findall(r": warning: (.*)", report)
    status, output, _ = run(snobol, target, made.stdout, program.path, program.given)
    if (status, output) == (0, program.output):
        return Result(program, target, "right, warned" if warnings else "right", warnings)
    if warnings:
        return Result(program, target, "differs, warned", warnings)
    assumptions = re.findall(r"(?m)^  - (.*)", report)
    return Result(program, target, "differs, assumed" if assumptions else "WRONG", assumptions)


def print_counts(results: list[Result], targets: list[str]) -> None:
    print("| into | " + " | ".join(VERDICTS) + " | share right |")
    print("|---|" + "--:|" * (len(VERDICTS) + 1))
    for target in targets:
        counts = collections.Counter(result.verdict for result in results if result.target == target)
        share = (counts["right"] + counts["right, warned"]) / max(1, counts.total())
        print(f"| `{target}` | " + " | ".join(str(counts[verdict]) for verdict in VERDICTS) + f" | {share:.0%} |")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=pathlib.Path)
    parser.add_argument("--snobol", default=str(ROOT / "build/snobol"))
    parser.add_argument("--from", dest="dialect", default="snobol4")
    parser.add_argument("--to", nargs="+", default=["snobol3", "sds930", "alc", "vanilla"])
    parser.add_argument("--list", action="store_true", help="name each program that isn't simply right, and say why")
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    snobol = str(pathlib.Path(options.snobol).resolve())
    paths = sorted(path.resolve() for folder in options.folders for path in folder.rglob("*.sno"))
    with concurrent.futures.ThreadPoolExecutor(options.jobs) as pool:
        programs = [one for one in pool.map(lambda path: load(snobol, options.dialect, path), paths) if one]
        jobs = [(program, target) for target in options.to for program in programs]
        results = list(pool.map(lambda job: judge(snobol, options.dialect, *job), jobs))
    for result in results:
        if result.verdict == "WRONG" or (options.list and result.verdict != "right"):
            reasons = "; ".join(dict.fromkeys(result.messages))
            print(f"{result.target}: {result.verdict}: {result.program.path}: {reasons}")
    print(f"{len(programs)} of {len(paths)} programs run cleanly.")
    print_counts(results, options.to)
    return int(any(result.verdict == "WRONG" for result in results))


if __name__ == "__main__":
    raise SystemExit(main())
