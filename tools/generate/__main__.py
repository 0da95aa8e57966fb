"""Generates programs, runs each in several ways, and shrinks and saves those whose outcomes differ."""

import argparse
import os
import shlex
import shutil
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from generate.batch import batch_beside
from generate.dialects import DIALECTS
from generate.expansion import Generator
from generate.trials import Plan, try_seeds

DEFAULT_MODES = ["no-optimize", "no-native", "stress-native"]


def executable(name: str) -> str:
    found = shutil.which(name)
    if found is None:
        raise argparse.ArgumentTypeError(f"cannot run '{name}'")
    return os.path.abspath(found)


def peer_command(text: str) -> list[str]:
    words = shlex.split(text)
    if not any("{}" in word for word in words[1:]):
        raise argparse.ArgumentTypeError("the command needs {} where the program's file goes")
    return [executable(words[0]), *words[1:]]


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("it must be at least 1")
    return int(text)


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tools/generate/run", description=__doc__)
    add = parser.add_argument
    add("--snobol", type=executable, default="build/snobol", metavar="BINARY", help="build/snobol by default")
    add("--dialect", choices=DIALECTS, default="snobol4")
    add("--seed", type=int, default=1, metavar="N", help="the first program's seed; the next has N + 1")
    add("--count", type=positive, default=1000, metavar="N", help="how many programs; 1000 by default")
    add("--jobs", type=positive, default=1, metavar="N", help="how many to run at once")
    add("--mode", action="append", metavar="NAME", help="compare with `snobol --NAME`; all three by default, or none")
    add("--peer", action="append", type=peer_command, default=[], metavar="'COMMAND {}'", help="also compare with it")
    add("--without", action="append", default=[], metavar="FEATURE", help="leave out a feature of the rules")
    add("--save", type=Path, default="build-generate", metavar="FOLDER", help="build-generate by default")
    add("--shrink", type=int, default=10, metavar="N", help="how many differences each job shrinks; 10 by default")
    add("--time-limit", type=positive, default=10, metavar="SECONDS", help="for one run; 10 by default")
    add("--no-batch", action="store_true", help="start the command for each run, even if snobol-batch is beside it")
    add("--show", action="store_true", help="print the seed's program, and run nothing")
    options = parser.parse_args()
    options.mode = [f"--{mode}" for mode in options.mode or DEFAULT_MODES if mode != "none"]
    if not options.mode and not options.peer:
        parser.error("there is nothing to compare with")
    features = DIALECTS[options.dialect].rules().features()
    if not set(options.without) <= set(features):
        parser.error(f"the features of {options.dialect} are {', '.join(features)}")
    return options


def main() -> int:
    options = read_options()
    dialect = DIALECTS[options.dialect]
    if options.show:
        print(Generator(dialect.rules(), bool(options.peer), options.without).text(options.seed), end="")
        return 0
    plan = Plan(
        snobol=options.snobol,
        batch=None if options.no_batch else batch_beside(options.snobol),
        dialect=dialect,
        modes=options.mode,
        peers=options.peer,
        without=options.without,
        folder=options.save.absolute(),
        seconds=options.time_limit,
        shrinks=options.shrink,
    )
    seeds = range(options.seed, options.seed + options.count)
    shares = [seeds[job :: options.jobs] for job in range(options.jobs)]
    with ProcessPoolExecutor(options.jobs) as pool:
        tally: Counter[str] = sum(pool.map(try_seeds, [plan] * options.jobs, shares), Counter())
    print(", ".join(f"{tally[what]} {what}" for what in ["programs", "ended normally", "inconclusive", "differed"]))
    if tally["ended normally"] * 2 < tally["programs"] and tally["programs"] >= 20:
        print("most programs did not end normally, so their agreement shows little", file=sys.stderr)
        return 1
    return 1 if tally["differed"] else 0


if __name__ == "__main__":
    sys.exit(main())
