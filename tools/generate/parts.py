"""A generated program, kept as the tree of choices that made it so that it can be shrunk."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass


@dataclass(slots=True, eq=False)
class Part:
    pieces: list[str | Part]
    kind: str = ""  # The rule that made it. Another part of that kind can take its place.
    optional: bool = False  # The program is well formed without it.
    defines: str = ""  # An optional part must stay while the rest of the program mentions this word.
    quoted: bool = False  # It is written as a string, for EVAL or CODE.

    def text(self) -> str:
        text = "".join([piece if isinstance(piece, str) else piece.text() for piece in self.pieces])
        return quote(text) if self.quoted else text

    def descendants(self) -> Iterator[Part]:
        """Every part inside this one, each before those inside it."""
        for piece in self.pieces:
            if isinstance(piece, Part):
                yield piece
                yield from piece.descendants()

    def is_needed_by(self, program_text: str) -> bool:
        return bool(self.defines) and program_text.count(self.defines) > self.text().count(self.defines)


def quote(text: str) -> str:
    """An expression of SNOBOL4 whose value is the text, with semicolons between its lines."""
    text = text.rstrip("\n").replace("\n", ";")
    if '"' not in text:
        return f'"{text}"'
    return '("' + text.replace('"', '" \'"\' "') + '")'
