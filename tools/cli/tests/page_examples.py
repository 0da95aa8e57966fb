"""Finds the examples in a page of the manual, by the words that open its fenced blocks.

    DIALECT [FILE] [OPTION...]   a program; one with a file's name stays there for later blocks
    file NAME                    another file for the folder
    input                        the last program's standard input
    output                       all that it prints
    error                        lines that are each a part of what it reports
    console                      commands after "$ ", each followed by all that it shows

In what is printed or shown, "…" stands for any text, and alone on its line for any lines.
"""

import dataclasses
import re
from typing import Iterator, Optional, Union

BLOCK = re.compile(r"^(`{3,})(.*)\n((?:.*\n)*?)\1$", re.MULTILINE)
NOT_RUN = {"text"}


@dataclasses.dataclass
class Program:
    line: int
    dialect: str
    file: Optional[str]
    options: list[str]
    text: str
    files: dict[str, str] = dataclasses.field(default_factory=dict)
    given: str = ""
    output: Optional[str] = None
    error: Optional[str] = None


@dataclasses.dataclass
class Command:
    line: int
    text: str
    shown: str


def is_shown_by(shown: str, output: str) -> bool:
    lines = shown.splitlines(keepends=True)
    pattern = "".join(r"(?:.*\n)*?" if line == "…\n" else re.escape(line).replace("…", ".*") for line in lines)
    return re.fullmatch(pattern, output) is not None


def commands_in(line: int, text: str) -> Iterator[Command]:
    for piece in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
        command, _, shown = piece.partition("\n")
        yield Command(line, command, shown)


def examples_in(page: str, dialects: list[str]) -> list[Union[Program, Command]]:
    examples: list[Union[Program, Command]] = []
    line, offset = 1, 0
    for block in BLOCK.finditer(page):
        line, offset = line + page.count("\n", offset, block.start()), block.start()
        kind, *words = block[2].split() or [""]
        last = examples[-1] if examples else None
        if kind in dialects:
            file = words.pop(0) if words and not words[0].startswith("-") else None
            examples.append(Program(line, kind, file, words, block[3]))
        elif kind == "console":
            examples.extend(commands_in(line, block[3]))
        elif kind == "file" and isinstance(last, Program):
            last.files[words[0]] = block[3]
        elif kind in ("input", "output", "error") and isinstance(last, Program):
            setattr(last, "given" if kind == "input" else kind, block[3])
        elif kind not in NOT_RUN:
            raise ValueError(f"line {line}: a block of '{kind}' would not be tested")
    return examples
