"""Tries a range of seeds, and saves the programs that differ."""

import contextlib
import os
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from generate.batch import Batch
from generate.comparison import Rival, difference, disagree, is_inconclusive
from generate.dialects import Dialect
from generate.expansion import Generator
from generate.running import Command, Runner
from generate.shrinking import shrink


@dataclass(frozen=True)
class Plan:
    snobol: str
    batch: str | None
    dialect: Dialect
    modes: list[str]  # Each is an option of `snobol run`.
    peers: list[list[str]]
    without: list[str]  # Features that no program is to have.
    folder: Path
    seconds: float
    shrinks: int  # How many differences one job shrinks. Any more are saved whole.


class Trials:
    """Works in the current folder, where it keeps the program and its input."""

    def __init__(self, plan: Plan, cleanup: contextlib.ExitStack) -> None:
        self.plan = plan
        self.cleanup = cleanup
        self.program_file = "program" + plan.dialect.extension
        self.tally: Counter[str] = Counter()
        self.generator = Generator(plan.dialect.rules(), bool(plan.peers), plan.without)
        Path("input").write_text(self.generator.input)
        self.normal = self.own_runner([])
        self.rivals = [Rival(mode, self.own_runner([mode]), is_peer=False) for mode in plan.modes]
        self.rivals += [Rival(" ".join(words), self.command(words), is_peer=True) for words in plan.peers]

    def command(self, words: list[str]) -> Runner:
        return Command(words, self.program_file, "input", self.plan.seconds)

    def own_runner(self, options: list[str]) -> Runner:
        words = ["--dialect", self.plan.dialect.name, *options, self.program_file]
        alone = self.command([self.plan.snobol, "run", *words])
        if self.plan.batch is None:
            return alone
        batch = Batch([self.plan.batch, *words], self.generator.input, self.plan.seconds, alone)
        self.cleanup.callback(batch.close)
        return batch

    def try_seed(self, seed: int) -> None:
        text = self.generator.text(seed)
        ours = self.normal.run(text)
        self.tally["programs"] += 1
        self.tally["ended normally"] += ours.status == 0
        for rival in self.rivals:
            theirs = rival.runner.run(text)
            self.tally["inconclusive"] += is_inconclusive(ours, theirs, rival, self.plan.dialect)
            if disagree(ours, theirs, rival, self.plan.dialect):
                self.tally["differed"] += 1
                # Shrinking a program that never ends would wait out the time limit again and again.
                if self.tally["differed"] <= self.plan.shrinks and None not in (ours.status, theirs.status):
                    text = self.shrunk(seed, rival, (ours.status, theirs.status))
                    ours, theirs = self.normal.run(text), rival.runner.run(text)
                self.save(seed, text, difference(ours, theirs, rival, self.plan.dialect))
                return

    def shrunk(self, seed: int, rival: Rival, statuses: tuple[int | None, int | None]) -> str:
        def differs(text: str) -> bool:
            # Holding on to the statuses keeps one fault from turning into another.
            ours = self.normal.run(text)
            if ours.status != statuses[0]:
                return False
            theirs = rival.runner.run(text)
            return theirs.status == statuses[1] and disagree(ours, theirs, rival, self.plan.dialect)

        return shrink(self.generator.program(seed), self.generator.rules, differs)

    def save(self, seed: int, text: str, diff: str) -> None:
        self.plan.folder.mkdir(parents=True, exist_ok=True)
        path = self.plan.folder / f"{self.plan.dialect.name}-{seed}{self.plan.dialect.extension}"
        path.write_text(text)
        path.with_suffix(".in").write_text(self.generator.input)
        path.with_suffix(".diff").write_text(diff)
        print(f"differs: {path}", flush=True)


def try_seeds(plan: Plan, seeds: range) -> Counter[str]:
    with contextlib.ExitStack() as cleanup:
        cleanup.callback(os.chdir, os.getcwd())
        os.chdir(cleanup.enter_context(tempfile.TemporaryDirectory(prefix="snobol-generate-")))
        trials = Trials(plan, cleanup)
        for seed in seeds:
            trials.try_seed(seed)
    return trials.tally
