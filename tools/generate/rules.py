"""Reads a file of rules, which says what a dialect's generated programs look like.

    include FILE                 the rules of another file; later choices for a kind are added to its own
    clear KIND                   forgets the choices so far for that kind
    drop TEXT                    forgets the choices so far, of any kind, that hold the text
    KIND:                        starts the choices for a kind of text; the first is the simplest
      WEIGHT [FEATURE ...] TEXT  a choice, taken in proportion to its weight while its features are all on
      WEIGHT |LINE               a choice made of whole lines, with column 1 just after the bar
             |LINE

Each program turns some features off, so that rare mixtures occur and so do programs that the compiler can assume much
about. The feature `documented` marks what a dialect's page lists as a difference, and is off when there is a peer.
A choice marked -FEATURE differs in a documented way only beside that feature, so a peer doesn't get the two together.

    {KIND}             a choice of that kind
    {KIND*2-5}         from two to five, any of which may be shrunk away
    {"KIND}            a choice written as a string
    {NAME=KIND}        a choice that {NAME} repeats in the rest of this text
    {#}                a number that is the same throughout this text and unique in the program, for labels
    {? TEXT}           text that may be shrunk away; it may close at the start of a later line, as `|}`
    {?WORD TEXT}       text that is there only while the rest of the program mentions the word

Every file has the kinds `program` and `input`. A line that starts with # is a comment.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from pathlib import Path

FOLDER = Path(__file__).parent / "rules"
DOCUMENTED = "documented"


@dataclass(frozen=True, slots=True)
class Slot:
    kind: str
    name: str = ""
    quoted: bool = False
    repeats: range | None = None


@dataclass(frozen=True, slots=True)
class Again:
    name: str


@dataclass(frozen=True, slots=True)
class Section:
    defines: str
    template: Template


Template = list[str | Slot | Again | Section]


@dataclass(frozen=True, slots=True)
class Choice:
    features: frozenset[str]
    clashes: frozenset[str]
    template: Template
    text: str


@dataclass
class Rules:
    # Each choice is there as many times as its weight says.
    choices: dict[str, list[Choice]] = field(default_factory=dict)

    def features(self) -> list[str]:
        return sorted({name for choices in self.choices.values() for choice in choices for name in choice.features})

    def stand_ins(self, kind: str) -> set[str]:
        """The kinds whose text is also good as this kind, since a choice holds nothing else."""
        kinds = [kind]
        for known in kinds:
            for choice in self.choices[known]:
                match choice.template:
                    case [Slot(inner, quoted=False)] if inner not in kinds:
                        kinds.append(inner)
        return set(kinds)


CHOICE = re.compile(r" +(\d+)(?: +\[([a-z -]+)\])?(?: +(.*))?")
MORE_LINES = re.compile(r"\n +\|")
TOKEN = re.compile(r"\{\?\S* |\{[^{}]*\}|\}\n?|[^{}]+")
SLOT = re.compile(r'\{(")?(?:(\w+)=)?(\w+)(?:\*(\d+)-(\d+))?\}')


def read_slot(token: str, names: set[str]) -> Slot | Again:
    if token[1:-1] in names:
        return Again(token[1:-1])
    match = SLOT.fullmatch(token)
    if not match:
        raise ValueError(f"{token} is not a slot")
    quoted, name, kind, least, most = match.groups()
    names.add(name or "#")
    return Slot(kind, name or "", bool(quoted), range(int(least), int(most) + 1) if least else None)


def read_template(text: str) -> Template:
    if text.startswith("|"):
        # A line that only repeats whole lines, or holds a choice of them, gets its line end from them.
        text = re.sub(r"(?m)^(\{[\w*-]+\})\n", r"\1", text[1:] + "\n")
    names = {"#"}
    open_templates: list[Template] = [[]]
    for token in TOKEN.findall(text):
        if token.startswith("{?"):
            section = Section(token[2:-1], [])
            open_templates[-1].append(section)
            open_templates.append(section.template)
        elif token.startswith("}") and len(open_templates) > 1:
            open_templates.pop()
        else:
            open_templates[-1].append(read_slot(token, names) if token[0] in "{}" else token)
    if len(open_templates) > 1:
        raise ValueError(f"a section is not closed in {text!r}")
    return open_templates[0]


def read_choice(marks: list[str], text: str) -> Choice:
    features = frozenset(mark for mark in marks if not mark.startswith("-"))
    return Choice(features, frozenset(mark[1:] for mark in marks if mark not in features), read_template(text), text)


def add_rules(rules: Rules, text: str) -> None:
    choices: list[Choice] = []
    for entry in re.split(r"\n(?! +\|)", text):
        first, *more = MORE_LINES.split(entry)
        if match := CHOICE.fullmatch(first):
            weight, features, start = match.groups("")
            choices += [read_choice(features.split(), "\n".join([start, *more]))] * int(weight)
        elif entry.startswith("include "):
            add_rules(rules, (FOLDER / entry.split()[1]).read_text())
        elif entry.startswith("clear "):
            rules.choices[entry.split()[1]].clear()
        elif entry.startswith("drop "):
            for known in rules.choices.values():
                known[:] = [choice for choice in known if entry.removeprefix("drop ") not in choice.text]
        elif re.fullmatch(r"\w+:", entry):
            choices = rules.choices.setdefault(entry[:-1], [])
        elif entry and not entry.startswith("#"):
            raise ValueError(f"cannot read the rule {entry!r}")


def read_rules(text: str) -> Rules:
    rules = Rules()
    add_rules(rules, text)
    return rules
