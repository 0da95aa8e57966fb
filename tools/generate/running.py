"""Runs a program in a child process."""

import os
import select
import signal
import time
from dataclasses import dataclass
from typing import Protocol

OUTPUT_LIMIT = 4 << 20


@dataclass(frozen=True)
class Outcome:
    output: str
    errors: str
    status: int | None  # Minus the signal's number after a crash, and None if the run had to be stopped.

    def crashed(self) -> bool:
        return self.status is not None and self.status < 0


STOPPED = Outcome("", "", None)


class Runner(Protocol):
    def run(self, text: str) -> Outcome: ...


def read_to_end(streams: list[int], seconds: float) -> list[str] | None:
    """All that the streams give, or None if it takes too long or is too much."""
    deadline = time.monotonic() + seconds
    received = {stream: bytearray() for stream in streams}
    unfinished = list(streams)
    while unfinished:
        ready = select.select(unfinished, [], [], max(0, deadline - time.monotonic()))[0]
        if not ready or any(len(data) > OUTPUT_LIMIT for data in received.values()):
            return None
        for stream in ready:
            data = os.read(stream, 1 << 16)
            received[stream] += data
            if not data:
                unfinished.remove(stream)
    return [data.decode("latin-1") for data in received.values()]


@dataclass(frozen=True)
class Command:
    """Runs words in which {} stands for the program's file."""

    words: list[str]
    program_file: str
    input_file: str
    seconds: float

    def run(self, text: str) -> Outcome:
        with open(self.program_file, "w", encoding="latin-1") as file:
            file.write(text)
        words = [word.replace("{}", self.program_file) for word in self.words]
        (output, output_end), (errors, errors_end) = os.pipe(), os.pipe()
        actions = [
            (os.POSIX_SPAWN_OPEN, 0, self.input_file, os.O_RDONLY, 0),
            (os.POSIX_SPAWN_DUP2, output_end, 1),
            (os.POSIX_SPAWN_DUP2, errors_end, 2),
        ]
        child = os.posix_spawnp(words[0], words, os.environb, file_actions=actions, setpgroup=0)
        os.close(output_end)
        os.close(errors_end)
        texts = None
        try:
            texts = read_to_end([output, errors], self.seconds)
        finally:
            if texts is None:
                os.killpg(child, signal.SIGKILL)
            status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
            os.close(output)
            os.close(errors)
        return STOPPED if texts is None else Outcome(texts[0], texts[1], status)
