#!/usr/bin/env python3
"""Times benchmarks on snobol and on any peers, checks each output, and prints a Markdown table.

A benchmark is a program with its right output in NAME.ref. Its standard input is NAME.in, or else --input.
"""

import argparse
import dataclasses
import pathlib
import shlex
import statistics
import subprocess
import sys
import tempfile
import time

HERE = pathlib.Path(__file__).resolve().parent
FOLDERS = [HERE / "whole", HERE / "programs", HERE / "1960s"]
SNOBOL4_EXTENSIONS = {".sno", ".spt", ".sbl"}
EXTENSIONS = SNOBOL4_EXTENSIONS | {".s3", ".sds", ".alc"}


class WrongOutput(Exception):
    pass


@dataclasses.dataclass
class Contender:
    name: str
    command: list[str]
    seconds: float = float("inf")
    megabytes: float = 0


def run_once(command: list[str], standard_input: pathlib.Path, expected: bytes) -> float:
    with standard_input.open("rb") as source:
        start = time.perf_counter()
        finished = subprocess.run(command, stdin=source, capture_output=True, check=False)
        seconds = time.perf_counter() - start
    if finished.stdout != expected:
        raise WrongOutput(f"{shlex.join(command)} printed {finished.stdout[:200]!r}, {finished.stderr[:200]!r}")
    return seconds


def peak_megabytes(command: list[str], standard_input: pathlib.Path, expected: bytes, scratch: pathlib.Path) -> float:
    # A child of this process would inherit its peak, so a small program in between does the measuring.
    report = scratch / "memory"
    run_once(["time", "-f", "%M", "-o", str(report), *command], standard_input, expected)
    return int(report.read_text().split()[-1]) / 1024


def program_for_peers(program: pathlib.Path, snobol: str, scratch: pathlib.Path) -> pathlib.Path:
    if program.suffix in SNOBOL4_EXTENSIONS:
        return program
    translation = scratch / f"{program.stem}.sno"
    command = [snobol, "translate", "--idiomatic", "--to", "snobol4", str(program), "-o", str(translation)]
    subprocess.run(command, check=True, capture_output=True)
    return translation


def measure(program: pathlib.Path, options: argparse.Namespace, scratch: pathlib.Path) -> list[Contender]:
    contenders = [Contender("snobol", [options.snobol, str(program)])]
    for peer in options.peer:
        name, _, command = peer.partition("=")
        path = str(program_for_peers(program, options.snobol, scratch))
        contenders.append(Contender(name, [word.replace("{}", path) for word in shlex.split(command)]))
    own_input = program.with_suffix(".in")
    standard_input = own_input if own_input.exists() else options.input
    expected = program.with_suffix(".ref").read_bytes()
    for contender in contenders:
        contender.megabytes = peak_megabytes(contender.command, standard_input, expected, scratch)
    # Taking turns spreads the machine's noise evenly; the best time is the least disturbed.
    for _ in range(options.runs):
        for contender in contenders:
            contender.seconds = min(contender.seconds, run_once(contender.command, standard_input, expected))
    return contenders


def print_row(cells: list[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def find_programs(paths: list[pathlib.Path]) -> list[pathlib.Path]:
    files = [file for path in paths for file in (sorted(path.iterdir()) if path.is_dir() else [path])]
    return [file for file in files if file.suffix in EXTENSIONS and file.with_suffix(".ref").exists()]


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", type=pathlib.Path, default=FOLDERS, help="folders or programs")
    parser.add_argument("--peer", action="append", default=[], metavar="'NAME=COMMAND {}'",
                        help="another SNOBOL4; it runs the --idiomatic translation of a program in another dialect")
    parser.add_argument("--snobol", default=str(HERE.parent.parent / "build" / "snobol"))
    parser.add_argument("--input", type=pathlib.Path, default=pathlib.Path("/dev/null"))
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    if any("=" not in peer or "{}" not in peer for peer in options.peer):
        parser.error("--peer takes 'NAME=COMMAND {}'")
    if options.runs < 1 or not find_programs(options.paths):
        parser.error("there is nothing to run: a benchmark is a program with NAME.ref beside it")
    return options


def main() -> int:
    options = read_options()
    names = [peer.partition("=")[0] for peer in options.peer]
    print_row(["benchmark", "ms", "MB"] + [cell for name in names for cell in (f"{name} ms", "MB", "ratio")])
    print("|---" + "|--:" * (2 + 3 * len(names)) + "|")
    ratios: dict[str, list[float]] = {name: [] for name in names}
    status = 0
    with tempfile.TemporaryDirectory() as scratch:
        for program in find_programs(options.paths):
            try:
                ours, *peers = measure(program, options, pathlib.Path(scratch))
            except (WrongOutput, subprocess.CalledProcessError, OSError) as error:
                print(f"{program}: {error}", file=sys.stderr)
                status = 1
                continue
            row = [program.name, f"{ours.seconds * 1000:.1f}", f"{ours.megabytes:.1f}"]
            for peer in peers:
                ratios[peer.name].append(peer.seconds / ours.seconds)
                row += [f"{peer.seconds * 1000:.1f}", f"{peer.megabytes:.1f}", f"{ratios[peer.name][-1]:.2f}"]
            print_row(row)
    if names and all(ratios.values()):
        means = [f"{statistics.geometric_mean(ratios[name]):.2f}" for name in names]
        print_row(["geometric mean", "", ""] + [cell for mean in means for cell in ("", "", mean)])
    return status


if __name__ == "__main__":
    sys.exit(main())
