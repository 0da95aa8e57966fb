"""Nothing that a program wrote is lost, and a sandboxed program stays in its folder."""

import os
import signal
import subprocess

from harness import HANG_SECONDS, SNOBOL, CommandTest

WRITER = " OUTPUT(.KEPT,10,,'kept'); KEPT = 'safe'\n"


class NothingIsLost(CommandTest):
    def start(self, program, **streams):
        process = subprocess.Popen([SNOBOL, self.write("p.sno", program)], cwd=self.folder, stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE, **streams)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def test_an_error_flushes_every_file(self):
        finished = self.run_program(WRITER + " OUTPUT = 'before'\n X = 1 / 0\nEND\n")
        self.assert_refused(finished, "p.sno:3:", "Error in arithmetic operation")
        self.assertEqual((finished.stdout, self.read("kept")), (b"before\n", b"safe\n"))

    def test_an_interrupt_flushes_and_says_where(self):
        waits = (" TERMINAL = 'ready'\nL :(L)", " TERMINAL = 'ready'\n 'a' SUCCEED FAIL",
                 " TERMINAL = 'ready'\n X = INPUT")
        for wait in waits:
            for number in (signal.SIGINT, signal.SIGTERM):
                process = self.start(WRITER + wait + "\nEND\n", stdin=subprocess.PIPE)
                self.assertEqual(process.stderr.readline(), b"ready\n")
                process.send_signal(number)
                self.assertEqual(process.wait(HANG_SECONDS), 1)
                self.assertIn(b"p.sno:3:", process.stderr.read())
                self.assertEqual(self.read("kept"), b"safe\n")

    def test_a_full_disk_is_an_error(self):
        with open("/dev/full", "wb") as full:
            self.assert_refused(self.run_program(WRITER + " OUTPUT = 'x'\nEND\n", stdout=full), "No space left")
        self.assertEqual(self.read("kept"), b"safe\n")
        for ending in ("F = 'x'", "F = 'x'; ENDFILE(11)", "\nL F = 'x' :(L)"):
            finished = self.run_program(f" OUTPUT(.F,11,,'/dev/full'); {ending}\nEND\n")
            self.assert_refused(finished, "/dev/full", "No space left")

    def test_a_closed_pipe_ends_the_run_quietly(self):
        process = self.start(WRITER + "L OUTPUT = 'more' :(L)\nEND\n")
        process.stdout.readline()
        process.stdout.close()
        self.assertEqual((process.wait(HANG_SECONDS), process.stderr.read()), (0, b""))
        self.assertEqual(self.read("kept"), b"safe\n")

    def test_a_failed_rename_leaves_both_files(self):
        self.write("old", "text")
        (self.folder / "new").mkdir()
        self.write("new/inner", "more")
        self.assert_prints(self.run_program(" RENAME('new','old') :S(END)\n OUTPUT = 'failed'\nEND\n"), b"failed\n")
        self.assertEqual((self.read("old"), self.read("new/inner")), (b"text", b"more"))


class Sandbox(CommandTest):
    def setUp(self):
        super().setUp()
        self.secret = self.outside / "secret"
        self.secret.write_text(" OUTPUT = 'secret'\n")
        os.symlink(self.secret, self.folder / "link")
        os.symlink(self.outside, self.folder / "up")
        os.symlink(self.outside / "made", self.folder / "dangling")
        self.ways_out = ["../secret", str(self.secret), "link", "up/secret", "../work/../secret"]

    def succeeds(self, expression, *options):
        finished = self.run_program(f" &ERRLIMIT = 1\n OUTPUT = ?{expression} 'yes'\nEND\n", *options)
        self.assertEqual(finished.returncode, 0, finished.stderr)
        return finished.stdout.endswith(b"yes\n")

    def test_no_file_outside_is_read(self):
        for path in self.ways_out:
            for expression in (f"INPUT(.F,10,,'{path}')", f"FILE('{path}')"):
                self.assertTrue(self.succeeds(expression), expression)
                self.assertFalse(self.succeeds(expression, "--sandbox"), expression)
            self.assert_refused(self.run_program(f"-INCLUDE '{path}'\nEND\n", "--sandbox"), "p.sno:1:")

    def test_no_file_outside_is_changed(self):
        self.write("mine", "text")
        for path in self.ways_out + ["../made", "up/made", "dangling"]:
            for expression in (f"OUTPUT(.F,10,,'{path}')", f"RENAME('{path}','mine')", f"RENAME('taken','{path}')",
                               f"DELETE('{path}')"):
                self.assertFalse(self.succeeds(expression, "--sandbox"), expression)
        self.assertEqual(self.secret.read_text(), " OUTPUT = 'secret'\n")
        self.assertEqual(sorted(os.listdir(self.outside)), ["secret", "work"])

    def test_no_command_and_no_environment(self):
        for expression in ("HOST(1,'touch ran')", "INPUT(.F,10,,'|touch ran')", "OUTPUT(.F,10,,'|touch ran')",
                           "HOST(4,'PATH')"):
            self.assertFalse(self.succeeds(expression, "--sandbox"), expression)
        self.run_program(" EXIT('touch ran')\nEND\n", "--sandbox")
        self.assertFalse((self.folder / "ran").exists())
        self.assertTrue(self.succeeds("HOST(1,'touch ran')") and (self.folder / "ran").exists())

    def test_files_inside_work(self):
        (self.folder / "inner").mkdir()
        program = " OUTPUT(.F,10,,'inner/../a'); F = 'x'; ENDFILE(10); RENAME('inner/b','a')\nEND\n"
        self.assert_prints(self.run_program(program, "--sandbox"), b"")
        self.assertEqual(self.read("inner/b"), b"x\n")
