"""The dialects that have a generator. Each has its rules in rules/NAME.rules."""

import re
from dataclasses import dataclass

from generate.rules import Rules, read_rules


@dataclass(frozen=True)
class Dialect:
    name: str
    extension: str
    # Text of standard output that changes from one run to the next.
    varying: re.Pattern[str] | None = None
    # What another implementation's standard error has in common with ours: the groups of each match.
    error: re.Pattern[str] | None = None
    # Another implementation's report of a fatal error on standard output. Its exit status then means nothing.
    report: re.Pattern[str] | None = None
    # What it says when its compiler refuses what is only a run-time error here.
    refusal: re.Pattern[str] | None = None

    def rules(self) -> Rules:
        return read_rules(f"include {self.name}.rules")


TRACE_TIME = re.compile(r"(?i)(?<=time = )[-+.e\d]+")
NUMBERED_ERROR = re.compile(r"Error (\d+) in statement (\d+) at level (\d+)")
SPITBOL_ERROR = re.compile(r"(?s)error (\d+) -- .*?in statement +(\d+)")
SPITBOL_REPORT = re.compile(r"(?s)\n{3}[^\n]*\) : error \d+ -- .*")
SPITBOL_REFUSAL = re.compile(r"\(\d+,\d+\) : error \d+ -- ")

DIALECTS = {
    dialect.name: dialect
    for dialect in [
        Dialect("snobol4", ".sno", TRACE_TIME, NUMBERED_ERROR),
        Dialect("vanilla", ".sno", TRACE_TIME, NUMBERED_ERROR),
        Dialect("spitbol", ".sbl", None, SPITBOL_ERROR, SPITBOL_REPORT, SPITBOL_REFUSAL),
        Dialect("snobol3", ".s3"),
        Dialect("sds930", ".sds"),
        Dialect("alc", ".alc"),
    ]
}
