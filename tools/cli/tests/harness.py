"""Runs the command in a scratch folder. SNOBOL in the environment names the command."""

import os
import pathlib
import resource
import subprocess
import tempfile
import unittest

SNOBOL = os.environ["SNOBOL"]
SANITIZED = bool(os.environ.get("SNOBOL_SANITIZED"))
HANG_SECONDS = 120


def cap_address_space(size=4 << 30):
    resource.setrlimit(resource.RLIMIT_AS, (size, size))


class CommandTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.outside = pathlib.Path(scratch.name)
        self.folder = self.outside / "work"
        self.folder.mkdir()

    def write(self, name, content):
        (self.folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def read(self, name):
        return (self.folder / name).read_bytes()

    def snobol(self, *words, given=b"", **options):
        options.setdefault("stdout", subprocess.PIPE)
        options.setdefault("preexec_fn", None if SANITIZED else cap_address_space)
        return subprocess.run([SNOBOL, *words], cwd=self.folder, input=given, stderr=subprocess.PIPE,
                              timeout=HANG_SECONDS, check=False, **options)

    def run_program(self, text, *options, **more):
        return self.snobol(*options, self.write("p.sno", text), **more)

    def assert_prints(self, finished, output):
        self.assertEqual((finished.returncode, finished.stdout), (0, output), finished.stderr)

    def assert_refused(self, finished, *texts, status=1):
        self.assertEqual(finished.returncode, status, finished.stderr)
        for text in texts:
            self.assertIn(text, finished.stderr.decode(errors="replace"))
