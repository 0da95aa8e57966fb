"""The ways of choosing a dialect, and SPITBOL's own command line."""

import os
import pty
import subprocess
import unittest

from harness import SNOBOL, CommandTest

# CSNOBOL4 prints STRING, and SPITBOL string.
PROGRAM = " OUTPUT = DATATYPE('')\nEND\n"


class Choosing(CommandTest):
    def linked(self, name, *words):
        (self.outside / name).symlink_to(SNOBOL)
        return subprocess.run([self.outside / name, *words], cwd=self.folder, capture_output=True, check=False)

    def test_an_extension_does_not_choose_spitbol(self):
        finished = self.snobol(self.write("p.sbl", PROGRAM))
        self.assert_prints(finished, b"STRING\n")
        self.assertEqual(finished.stderr, b"")

    def test_a_terminal_is_told_of_spitbol(self):
        terminal, its_other_end = pty.openpty()
        self.addCleanup(os.close, terminal)
        self.addCleanup(os.close, its_other_end)
        command = [SNOBOL, self.write("p.spt", PROGRAM)]
        subprocess.run(command, cwd=self.folder, stdout=subprocess.DEVNULL, stderr=its_other_end, check=True)
        os.set_blocking(terminal, False)
        self.assertEqual(os.read(terminal, 1000).count(b"--dialect spitbol"), 1)

    def test_a_comment_in_the_first_five_lines_chooses(self):
        self.assert_prints(self.run_program("*\n" * 4 + "* Dialect: spitbol\n" + PROGRAM), b"string\n")
        self.assert_prints(self.run_program("*\n" * 5 + "* dialect: spitbol\n" + PROGRAM), b"STRING\n")
        self.assert_prints(self.run_program("* dialect: the one of 1971\n" + PROGRAM), b"STRING\n")
        self.assert_prints(self.snobol("-", given=b"* dialect: sds930\n LOUT='A'\n"), b"A\n")

    def test_the_command_s_name_chooses(self):
        self.write("p.sno", PROGRAM)
        for name in ("sbl", "spitbol"):
            self.assert_prints(self.linked(name, "p.sno"), b"string\n")
        self.assert_prints(self.linked("sds930", self.write("q.txt", " LOUT='A'\n")), b"A\n")

    def test_a_shell_still_loads_a_program_from_a_pipe(self):
        reading, writing = os.pipe()
        self.addCleanup(os.close, reading)
        os.write(writing, b" X = 'loaded'\nEND\n")
        os.close(writing)
        finished = self.snobol("repl", f"/dev/fd/{reading}", given=b" OUTPUT = X\n", pass_fds=[reading])
        self.assertIn(b"loaded\n", finished.stdout)

    def test_the_flag_wins(self):
        self.write("p.sno", "* dialect: spitbol\n" + PROGRAM)
        self.assert_prints(self.linked("sbl", "--dialect", "snobol4", "p.sno"), b"STRING\n")

    def test_spitbol_s_options(self):
        self.write("in.txt", "first\n")
        self.write("p.sbl", " INPUT(.A,1); OUTPUT(.B,2); B = A HOST(0)\nEND\n")
        self.assert_prints(self.linked("sbl", "-b", "-s8m", "-F", "-1=in.txt", "-2=out.txt", "-u", "!", "p"), b"")
        self.assertEqual(self.read("out.txt"), b"first!\n")

    def test_save_files_are_refused(self):
        self.assert_refused(self.run_program(PROGRAM, "--dialect", "spitbol", "-y"), "save files", status=2)
        self.assert_refused(self.run_program(" EXIT(3,'p.spx')\nEND\n", "--dialect", "spitbol"), "save files")

    def test_a_pipe_carries_lines(self):
        program = " INPUT(.A,1,'!*echo one*'); OUTPUT = A\nEND\n"
        self.assert_prints(self.run_program(program, "--dialect", "spitbol"), b"one\n")


if __name__ == "__main__":
    unittest.main()
