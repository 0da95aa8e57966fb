"""Cuts a program down while it keeps showing a difference: first by statements, then by the parts of expressions."""

from collections.abc import Callable

from generate.expansion import simplest
from generate.parts import Part
from generate.rules import Rules


class Shrinker:
    def __init__(self, program: Part, rules: Rules, differs: Callable[[str], bool]) -> None:
        self.program = program
        self.rules = rules
        self.differs = differs
        self.text = program.text()
        self.rejected: set[str] = set()

    def attempt(self, parts: list[Part], pieces: list[str | Part]) -> bool:
        """Gives these parts new pieces, and keeps them if the program is shorter and still differs."""
        before = [part.pieces for part in parts]
        for part in parts:
            part.pieces = pieces
        text = self.program.text()
        if len(text) < len(self.text) and text not in self.rejected:
            if self.differs(text):
                self.text = text
                return True
            self.rejected.add(text)
        for part, old in zip(parts, before):
            part.pieces = old
        return False

    def remove(self, parts: list[Part]) -> None:
        """Removes all of these parts at once if it can, and otherwise tries each half."""
        if parts and not self.attempt(parts, []) and len(parts) > 1:
            self.remove(parts[len(parts) // 2 :])
            self.remove(parts[: len(parts) // 2])

    def remove_optional_parts(self, parent: Part) -> None:
        children = [piece for piece in parent.pieces if isinstance(piece, Part)]
        self.remove([child for child in children if child.optional and child.pieces and not child.defines])
        self.remove([child for child in children if child.defines and child.pieces and self.is_unused(child)])
        for child in children:
            self.remove_optional_parts(child)

    def is_unused(self, definition: Part) -> bool:
        return not definition.is_needed_by(self.text)

    def simplify(self, part: Part) -> None:
        if part.kind and part.pieces and part is not self.program:
            kinds = self.rules.stand_ins(part.kind)
            inner = [other for other in part.descendants() if other.kind in kinds and other.pieces]
            for other in [simplest(self.rules, part.kind), *inner]:
                if other and self.attempt([part], other.pieces):
                    break
        for piece in part.pieces:
            if isinstance(piece, Part):
                self.simplify(piece)


def shrink(program: Part, rules: Rules, differs: Callable[[str], bool]) -> str:
    shrinker = Shrinker(program, rules, differs)
    while True:
        before = shrinker.text
        shrinker.remove_optional_parts(program)
        if shrinker.text == before:
            shrinker.simplify(program)
        if shrinker.text == before:
            return before
