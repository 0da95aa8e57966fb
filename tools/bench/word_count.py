#!/usr/bin/env python3
"""Times one word-frequency program in SNOBOL4, awk and Perl on a generated text, and prints a Markdown table.

Each must print the counts that this script finds. They may come in any order, because awk has no sort of its own.
"""

import argparse
import collections
import itertools
import pathlib
import random
import re
import sys
import tempfile

import run

PROGRAMS = run.HERE / "words"
VOCABULARY_SIZE = 30_000
WORDS_IN_LINE = 12
# Each letter comes about as often as in English.
LETTERS = "eeeeeeeeeeeetttttttttaaaaaaaaoooooooiiiiiiinnnnnnnsssssshhhhhhrrrrrrddddllllcccuuummwwffggyyppbvkjxqz"
SEPARATORS = [" "] * 16 + [", ", ", ", ". ", "; ", " - "]


def make_vocabulary(generator: random.Random) -> list[str]:
    """The commonest words come first, and are the shortest."""
    lengths = (generator.randint(2, 3 + rank.bit_length() // 2) for rank in range(VOCABULARY_SIZE))
    return ["".join(generator.choices(LETTERS, k=length)) for length in lengths]


def make_text(size: int) -> str:
    generator = random.Random(1962)
    vocabulary = make_vocabulary(generator)
    zipf_weights = list(itertools.accumulate(1 / rank for rank in range(1, VOCABULARY_SIZE + 1)))
    lines = []
    while size > 0:
        words = generator.choices(vocabulary, cum_weights=zipf_weights, k=WORDS_IN_LINE)
        separators = generator.choices(SEPARATORS, k=WORDS_IN_LINE)
        lines.append("".join(word + separator for word, separator in zip(words, separators)).capitalize().rstrip())
        size -= len(lines[-1]) + 1
    return "\n".join(lines) + "\n"


def make_task(size: int, scratch: pathlib.Path) -> run.Task:
    text = make_text(size)
    path = scratch / "text"
    path.write_text(text)
    counts = collections.Counter(re.findall("[a-z]+", text.lower()))
    expected = "".join(f"{word} {count}\n" for word, count in counts.items())
    return run.Task(path, expected.encode(), lines_in_any_order=True)


def measure(options: argparse.Namespace, scratch: pathlib.Path) -> list[run.Contender]:
    contenders = run.find_contenders(PROGRAMS / "count.sno", options, scratch)
    contenders.append(run.Contender("mawk", ["mawk", "-f", str(PROGRAMS / "count.awk")]))
    contenders.append(run.Contender("Perl", ["perl", str(PROGRAMS / "count.pl")]))
    run.take_turns(contenders, make_task(options.megabytes * 1_000_000, scratch), options.runs)
    return contenders


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    run.add_shared_options(parser, "another SNOBOL4")
    parser.add_argument("--megabytes", type=run.read_count, default=8, help="the size of the text")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        try:
            contenders = measure(options, pathlib.Path(scratch))
        except run.FAILURES as error:
            sys.exit(str(error))
    run.print_header([f"words in {options.megabytes} MB", "ms", "time over ours"])
    for contender in contenders:
        ratio = contender.seconds / contenders[0].seconds
        run.print_row([contender.name, f"{contender.seconds * 1000:.1f}", f"{ratio:.2f}"])


if __name__ == "__main__":
    main()
