"""Decides whether another way of running a program agrees with the normal one."""

import difflib
from dataclasses import dataclass

from generate.dialects import Dialect
from generate.running import Outcome, Runner

# What a peer says when it has noticed its own crash.
CAUGHT_CRASHES = ["Caught signal", "Error in SNOBOL4 system"]


@dataclass(frozen=True)
class Rival:
    """A mode of our own, which must agree in every byte, or a peer, which lays out diagnostics its own way."""

    name: str
    runner: Runner
    is_peer: bool


def describe(outcome: Outcome, dialect: Dialect, for_peer: bool) -> str:
    """Everything about an outcome that is compared."""
    if outcome.status is None:
        return "stopped: too slow, or too much output\n"
    output = dialect.varying.sub("?", outcome.output) if dialect.varying else outcome.output
    errors, status = outcome.errors, outcome.status
    if for_peer:
        errors = "".join(f"{found}\n" for found in dialect.error.findall(errors)) if dialect.error else ""
    if for_peer and errors and dialect.report and not outcome.crashed():
        output, status = dialect.report.sub("", output), 1
    return f"{output}--- standard error\n{errors}--- status {status}\n"


def difference(ours: Outcome, theirs: Outcome, rival: Rival, dialect: Dialect) -> str:
    """A diff of the outcomes, which is empty if they agree. A crash of ours agrees with nothing."""
    left, right = (describe(outcome, dialect, rival.is_peer) for outcome in (ours, theirs))
    if left == right:
        return f"both crashed with status {ours.status}\n" if ours.crashed() else ""
    return "".join(difflib.unified_diff(left.splitlines(True), right.splitlines(True), "normal", rival.name))


def peer_crashed(outcome: Outcome) -> bool:
    return outcome.crashed() or any(words in outcome.errors for words in CAUGHT_CRASHES)


def is_inconclusive(ours: Outcome, theirs: Outcome, rival: Rival, dialect: Dialect) -> bool:
    """Whether the rival gave no answer to compare with."""
    if ours.crashed():
        return False
    refused = bool(dialect.refusal and dialect.refusal.search(theirs.output + theirs.errors))
    return (ours.status is None and theirs.status is None) or (rival.is_peer and (refused or peer_crashed(theirs)))


def disagree(ours: Outcome, theirs: Outcome, rival: Rival, dialect: Dialect) -> bool:
    if ours.crashed():
        return True
    if ours == theirs or is_inconclusive(ours, theirs, rival, dialect):
        return False
    return describe(ours, dialect, rival.is_peer) != describe(theirs, dialect, rival.is_peer)
