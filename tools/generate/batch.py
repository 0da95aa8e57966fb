"""Runs programs through snobol-batch, which stays alive from one to the next. batch.cpp describes the exchange."""

import os
import select
import subprocess
from pathlib import Path

from generate.running import Outcome, Runner


def batch_beside(snobol: str) -> str | None:
    """The snobol-batch that was built with this command, if there is one."""
    command = Path(snobol)
    batch = command.with_name("snobol-batch")
    fits = command.name == "snobol" and batch.exists() and batch.stat().st_mtime >= command.stat().st_mtime
    return str(batch) if fits else None


def framed(text: str) -> bytes:
    return f"{len(text)}\n{text}".encode("latin-1")


class Batch:
    """A program that ends or stalls the batch is run again by `alone`, which says what became of it."""

    def __init__(self, words: list[str], input_text: str, seconds: float, alone: Runner) -> None:
        self.words = words
        self.input_text = input_text
        self.seconds = seconds
        self.alone = alone
        self.process: subprocess.Popen[bytes] | None = None

    def run(self, text: str) -> Outcome:
        request = framed(text)
        if self.process is None:
            pipe = subprocess.PIPE
            self.process = subprocess.Popen(self.words, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)
            request = framed(self.input_text) + request
        try:
            return self.exchange(self.process, request)
        except (BrokenPipeError, EOFError, TimeoutError):
            self.close()
            return self.alone.run(text)

    def exchange(self, process: subprocess.Popen[bytes], request: bytes) -> Outcome:
        assert process.stdin and process.stdout
        while request:
            request = request[os.write(process.stdin.fileno(), request) :]
        if not select.select([process.stdout], [], [], self.seconds)[0]:
            raise TimeoutError
        heading = process.stdout.readline()
        if not heading:
            raise EOFError
        status, *sizes = map(int, heading.split())
        output, errors = (process.stdout.read(size).decode("latin-1") for size in sizes)
        return Outcome(output, errors, status)

    def close(self) -> None:
        if self.process is not None:
            with self.process:
                self.process.kill()
            self.process = None
