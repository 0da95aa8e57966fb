"""Runs every example in the tutorial, the guide to old listings and the reference, as a reader would."""

import os
import pathlib
import re
import subprocess

from harness import HANG_SECONDS, SANITIZED, SNOBOL, CommandTest
from page_examples import Program, examples_in, is_shown_by

DOCS = pathlib.Path(__file__).resolve().parents[3] / "docs"


class PagesTest(CommandTest):
    def dialects(self):
        table = self.snobol("dialects").stdout.decode().split("\n\n")[0]
        return [row.split()[0] for row in table.splitlines()[1:]]

    def check_program(self, program, page):
        name = self.write(program.file or "example", program.text)
        for file, text in program.files.items():
            self.write(file, text)
        if program.output is None and program.error is None:
            self.assertRegex(page, rf"\n\$ snobol .*{re.escape(name)}", "nothing runs this program")
            return
        finished = self.snobol("--dialect", program.dialect, *program.options, name, given=program.given.encode())
        report = finished.stderr.decode()
        output = finished.stdout.decode()
        self.assertTrue(is_shown_by(program.output or "", output), f"it printed:\n{output}{report}")
        if program.error is None:
            self.assertEqual((finished.returncode, report), (0, ""))
        # Vanilla and CSNOBOL4 share their messages, but for the case of a few words.
        for line in (program.error or "").splitlines():
            self.assertIn(line.upper(), report.upper())

    def check_command(self, command):
        path = os.pathsep.join([os.path.dirname(SNOBOL), os.environ["PATH"]])
        finished = subprocess.run(["bash", "-c", command.text], cwd=self.folder, env={**os.environ, "PATH": path},
                                  stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                  timeout=HANG_SECONDS, check=False)
        output = finished.stdout.decode()
        self.assertTrue(is_shown_by(command.shown, output), f"$ {command.text}\n{output}")
        if not re.search("error|warning", command.shown):
            self.assertEqual(finished.returncode, 0, output)

    def check_page(self, name, fewest, keeps_files):
        page = (DOCS / name).read_text()
        examples = examples_in(page, self.dialects())
        self.assertGreaterEqual(len(examples), fewest)
        # A sanitized process is slow to start, so that build takes a sample of the reference.
        for example in examples[::8 if SANITIZED and not keeps_files else 1]:
            with self.subTest(f"docs/{name}:{example.line}"):
                if isinstance(example, Program):
                    self.check_program(example, page)
                else:
                    self.check_command(example)
            for file in [] if keeps_files else self.folder.iterdir():
                file.unlink()

    def test_tutorial(self):
        self.check_page("tutorial.md", 25, keeps_files=True)

    def test_old_listings(self):
        self.check_page("old-listings.md", 8, keeps_files=True)

    def test_reference_examples(self):
        for dialect in self.dialects():
            self.check_page(f"reference/{dialect}.md", 60, keeps_files=False)

    def test_reference_pages_are_fresh(self):
        self.assertEqual(sorted(page.stem for page in (DOCS / "reference").iterdir()), sorted(self.dialects()))
        for dialect in self.dialects():
            fresh = self.snobol("doc", "--markdown", "--dialect", dialect).stdout
            self.assertTrue(fresh == (DOCS / "reference" / f"{dialect}.md").read_bytes(),
                            f"docs/reference/{dialect}.md is stale; run tools/reference/write-pages")

    def test_only_an_ellipsis_stands_for_other_text(self):
        self.assertTrue(is_shown_by("one…\n…\nlast\n", "one more\nlast\n"))
        self.assertTrue(is_shown_by("one…\n…\nlast\n", "one\ntwo\nthree\nlast\n"))
        self.assertFalse(is_shown_by("one…\n…\nlast\n", "one\nlast\nextra\n"))
        self.assertFalse(is_shown_by("a...\n", "abcd\n"))
        self.assertFalse(is_shown_by("", "anything\n"))
