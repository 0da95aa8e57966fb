#!/usr/bin/env python3
"""Times benchmarks on snobol and on any peers, checks each output, and prints a Markdown table for each folder.

A benchmark is a program with its right output in NAME.ref. Its standard input is NAME.in, or else --input. Programs
named singly share a table. A last line gives the time of an empty program, which is in no mean.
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
NO_INPUT = pathlib.Path("/dev/null")
# An empty program is so short that noise is much of any one time.
EMPTY_PROGRAM_RUNS = 200


class WrongOutput(Exception):
    pass


FAILURES = (WrongOutput, subprocess.CalledProcessError, OSError)


@dataclasses.dataclass
class Contender:
    name: str
    command: list[str]
    seconds: float = float("inf")
    megabytes: float = 0


@dataclasses.dataclass
class Task:
    standard_input: pathlib.Path
    expected: bytes
    lines_in_any_order: bool = False

    def accepts(self, output: bytes) -> bool:
        if self.lines_in_any_order:
            return sorted(output.splitlines()) == sorted(self.expected.splitlines())
        return output == self.expected


def run_once(command: list[str], task: Task) -> float:
    with task.standard_input.open("rb") as source:
        start = time.perf_counter()
        finished = subprocess.run(command, stdin=source, capture_output=True, check=False)
        seconds = time.perf_counter() - start
    # Where no output is expected, only the status tells a run from a refusal to start.
    if not task.accepts(finished.stdout) or (not task.expected and finished.returncode != 0):
        raise WrongOutput(f"{shlex.join(command)} printed {finished.stdout[:200]!r}, {finished.stderr[:200]!r}")
    return seconds


def take_turns(contenders: list[Contender], task: Task, runs: int) -> None:
    """Taking turns spreads the machine's noise evenly; the best time is the least disturbed."""
    for _ in range(runs):
        for contender in contenders:
            contender.seconds = min(contender.seconds, run_once(contender.command, task))


def peak_megabytes(command: list[str], task: Task, scratch: pathlib.Path) -> float:
    # A child of this process would inherit its peak, so a small program in between does the measuring.
    report = scratch / "memory"
    run_once(["time", "-f", "%M", "-o", str(report), *command], task)
    return int(report.read_text().split()[-1]) / 1024


def program_for_peers(program: pathlib.Path, snobol: str, scratch: pathlib.Path) -> pathlib.Path:
    if program.suffix in SNOBOL4_EXTENSIONS:
        return program
    translation = scratch / f"{program.stem}.sno"
    command = [snobol, "translate", "--idiomatic", "--to", "snobol4", str(program), "-o", str(translation)]
    subprocess.run(command, check=True, capture_output=True)
    return translation


def find_contenders(program: pathlib.Path, options: argparse.Namespace, scratch: pathlib.Path) -> list[Contender]:
    """Ours comes first."""
    contenders = [Contender("snobol", [options.snobol, *options.option, str(program)])]
    for name, command in options.peer:
        path = str(program_for_peers(program, options.snobol, scratch))
        contenders.append(Contender(name, [word.replace("{}", path) for word in shlex.split(command)]))
    return contenders


def measure(program: pathlib.Path, options: argparse.Namespace, scratch: pathlib.Path) -> list[Contender]:
    contenders = find_contenders(program, options, scratch)
    own_input = program.with_suffix(".in")
    task = Task(own_input if own_input.exists() else options.input, program.with_suffix(".ref").read_bytes())
    for contender in contenders:
        contender.megabytes = peak_megabytes(contender.command, task, scratch)
    take_turns(contenders, task, options.runs)
    return contenders


def print_row(cells: list[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_header(cells: list[str]) -> None:
    print_row(cells)
    print("|---" + "|--:" * (len(cells) - 1) + "|")


def print_table(programs: list[pathlib.Path], options: argparse.Namespace, scratch: pathlib.Path) -> bool:
    """Returns whether every program ran rightly. One that did not is left out, for all contenders alike."""
    peer_columns = [cell for name, _ in options.peer for cell in (f"{name} ms", "MB", "ratio")]
    print_header(["benchmark", "ms", "MB", *peer_columns])
    ratios: list[list[float]] = []
    for program in programs:
        try:
            ours, *peers = measure(program, options, scratch)
        except FAILURES as error:
            print(f"{program}: {error}", file=sys.stderr)
            continue
        ratios.append([peer.seconds / ours.seconds for peer in peers])
        row = [program.name, f"{ours.seconds * 1000:.1f}", f"{ours.megabytes:.1f}"]
        for peer, ratio in zip(peers, ratios[-1]):
            row += [f"{peer.seconds * 1000:.1f}", f"{peer.megabytes:.1f}", f"{ratio:.2f}"]
        print_row(row)
    if means := [f"{statistics.geometric_mean(column):.2f}" for column in zip(*ratios)]:
        print_row(["geometric mean", "", ""] + [cell for mean in means for cell in ("", "", mean)])
    return len(ratios) == len(programs)


def print_empty_program(options: argparse.Namespace, scratch: pathlib.Path) -> bool:
    program = scratch / "empty.sno"
    program.write_text("END\n")
    contenders = find_contenders(program, options, scratch)
    try:
        take_turns(contenders, Task(NO_INPUT, b""), EMPTY_PROGRAM_RUNS)
    except FAILURES as error:
        print(f"an empty program: {error}", file=sys.stderr)
        return False
    ours, *peers = contenders
    times = [f"snobol {ours.seconds * 1000:.2f} ms"]
    times += [f"{peer.name} {peer.seconds * 1000:.2f} ms, ratio {peer.seconds / ours.seconds:.2f}" for peer in peers]
    print(f"An empty program, best of {EMPTY_PROGRAM_RUNS} runs: {'; '.join(times)}.")
    return True


def find_programs(paths: list[pathlib.Path]) -> list[pathlib.Path]:
    files = [file for path in paths for file in (sorted(path.iterdir()) if path.is_dir() else [path])]
    return [file for file in files if file.suffix in EXTENSIONS and file.with_suffix(".ref").exists()]


def find_tables(paths: list[pathlib.Path]) -> list[tuple[str, list[pathlib.Path]]]:
    """Gives each table's title and programs."""
    tables = [(path.resolve().name, find_programs([path])) for path in paths if path.is_dir()]
    tables.append(("named singly", find_programs([path for path in paths if not path.is_dir()])))
    return [(title, programs) for title, programs in tables if programs]


def read_peer(text: str) -> tuple[str, str]:
    name, _, command = text.partition("=")
    if "{}" not in command:
        raise argparse.ArgumentTypeError("takes 'NAME=COMMAND {}'")
    return name, command


def read_count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("takes a whole number of at least 1")
    return int(text)


def add_shared_options(parser: argparse.ArgumentParser, peer_help: str) -> None:
    parser.add_argument("--peer", action="append", default=[], type=read_peer, metavar="'NAME=COMMAND {}'",
                        help=peer_help)
    parser.add_argument("--snobol", default=str(HERE.parent.parent / "build" / "snobol"))
    parser.add_argument("--option", action="append", default=[], metavar="WORD",
                        help="passed to snobol before the program, as in --option=--no-native; may be repeated")
    parser.add_argument("--runs", type=read_count, default=5)


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", type=pathlib.Path, default=FOLDERS, help="folders or programs")
    add_shared_options(parser, "another SNOBOL4; it runs the --idiomatic translation of a program in another dialect")
    parser.add_argument("--input", type=pathlib.Path, default=NO_INPUT)
    options = parser.parse_args()
    if not find_programs(options.paths):
        parser.error("there is nothing to run: a benchmark is a program with NAME.ref beside it")
    return options


def main() -> int:
    options = read_options()
    successes = []
    with tempfile.TemporaryDirectory() as scratch:
        for title, programs in find_tables(options.paths):
            print(f"### {title}\n")
            successes.append(print_table(programs, options, pathlib.Path(scratch)))
            print()
        successes.append(print_empty_program(options, pathlib.Path(scratch)))
    return 0 if all(successes) else 1


if __name__ == "__main__":
    sys.exit(main())
