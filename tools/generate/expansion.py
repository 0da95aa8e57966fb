"""Turns rules and a seed into a program."""

import random
from collections.abc import Collection

from generate.parts import Part
from generate.rules import DOCUMENTED, Again, Choice, Rules, Section, Slot, Template


class Expander:
    """Makes random choices. The more deeply a kind is nested in itself, the likelier is its simplest choice."""

    NESTING_COST = 0.3

    def __init__(self, rules: Rules, features: frozenset[str], source: random.Random, for_peer: bool = False) -> None:
        self.choices = rules.choices
        self.features = features
        self.avoided = features if for_peer else frozenset()
        self.random = source.random
        self.nesting = dict.fromkeys(rules.choices, 0)
        self.numbers = 0
        self.definitions: list[Part] = []

    def choose(self, kind: str) -> Choice:
        choices = self.choices[kind]
        nesting = self.nesting[kind]
        if nesting and self.random() < nesting * self.NESTING_COST:
            return choices[0]
        while True:
            choice = choices[int(self.random() * len(choices))]
            if choice.features <= self.features and self.avoided.isdisjoint(choice.clashes):
                return choice

    def expand(self, kind: str, optional: bool = False) -> Part:
        template = self.choose(kind).template
        self.nesting[kind] += 1
        pieces = self.fill(template, {})
        self.nesting[kind] -= 1
        return Part(pieces, kind, optional)

    def fill(self, template: Template, named: dict[str, str | Part]) -> list[str | Part]:
        pieces: list[str | Part] = []
        for item in template:
            if isinstance(item, str):
                pieces.append(item)
            elif isinstance(item, Slot):
                self.fill_slot(item, named, pieces)
            elif isinstance(item, Again):
                if item.name not in named:
                    self.numbers += 1
                    named[item.name] = str(self.numbers)
                pieces.append(named[item.name])
            else:
                pieces.append(self.fill_section(item, named))
        return pieces

    def fill_slot(self, slot: Slot, named: dict[str, str | Part], pieces: list[str | Part]) -> None:
        if slot.repeats is not None:
            count = slot.repeats[int(self.random() * len(slot.repeats))]
            pieces += [self.expand(slot.kind, optional=True) for _ in range(count)]
            return
        part = self.expand(slot.kind)
        pieces.append(Part([part], quoted=True) if slot.quoted else part)
        if slot.name:
            named[slot.name] = part

    def fill_section(self, section: Section, named: dict[str, str | Part]) -> Part:
        part = Part(self.fill(section.template, named), optional=True, defines=section.defines)
        if section.defines:
            self.definitions.append(part)
        return part


class Simplest(Expander):
    def choose(self, kind: str) -> Choice:
        return self.choices[kind][0]


def simplest(rules: Rules, kind: str) -> Part | None:
    """What the first choices make of a kind, unless that has a label, which could clash with another."""
    expander = Simplest(rules, frozenset(), random.Random(0))
    part = expander.expand(kind)
    return None if expander.numbers else part


class Generator:
    def __init__(self, rules: Rules, for_peer: bool = False, without: Collection[str] = ()) -> None:
        self.rules = rules
        self.for_peer = for_peer
        self.features = rules.features()
        self.without = {*without, DOCUMENTED} if for_peer else set(without)
        self.input = Expander(rules, frozenset(), random.Random(0)).expand("input").text()

    def program(self, seed: int) -> Part:
        source = random.Random(seed)
        share = source.choice([0.3, 0.6, 0.9])
        features = frozenset(name for name in self.features if source.random() < share) - self.without
        expander = Expander(self.rules, features, source, self.for_peer)
        program = expander.expand("program")
        # The mere mention of OPSYN or CODE makes the compiler more careful, so unused helpers are left out.
        text = program.text()
        for definition in expander.definitions:
            if not definition.is_needed_by(text):
                definition.pieces = []
        return program

    def text(self, seed: int) -> str:
        return self.program(seed).text()
