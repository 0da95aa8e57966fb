"""A request to stop ends whatever the program is waiting for, and nothing runs after it."""

import os
import signal
import subprocess
import time

from harness import HANG_SECONDS, SNOBOL, CommandTest

REQUESTS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
FOREVER = "exec sleep 1000"


class Waits(CommandTest):
    def start(self, text, **streams):
        process = subprocess.Popen([SNOBOL, self.write("p.sno", text)], cwd=self.folder, stderr=subprocess.PIPE,
                                   start_new_session=True, **streams)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(self.end_group, process.pid)
        return process

    @staticmethod
    def end_group(leader):
        try:
            os.killpg(leader, signal.SIGKILL)
        except ProcessLookupError:
            pass

    def wait_until_asleep(self, process):
        self.assertEqual(process.stderr.readline(), b"ready\n")
        while process.poll() is None:
            with open(f"/proc/{process.pid}/stat", encoding="ascii") as status:
                if status.read().rpartition(")")[2].split()[0] == "S":
                    return
            time.sleep(0.01)

    def assert_ends(self, statements, **streams):
        for request in REQUESTS:
            with self.subTest(request=request.name):
                process = self.start(" OUTPUT(.LOG, 1, , 'log'); LOG = 'before'; TERMINAL = 'ready'\n"
                                     f"{statements}\n LOG = 'after'\nEND\n", **streams)
                self.wait_until_asleep(process)
                process.send_signal(request)
                self.assertEqual((process.wait(HANG_SECONDS), self.read("log")), (1, b"before\n"))

    def test_a_command(self):
        self.assert_ends(f" HOST(1, '{FOREVER}')")

    def test_reading_from_a_command(self):
        self.assert_ends(f" INPUT(.FROM, 2, , '|{FOREVER}'); LINE = FROM")

    def test_writing_to_a_command_that_does_not_read(self):
        self.assert_ends(f" OUTPUT(.TO, 2, , '|{FOREVER}'); TO = DUPL('x', 1000000)")

    def test_closing_a_pipe(self):
        self.assert_ends(f" OUTPUT(.TO, 2, , '|{FOREVER}'); ENDFILE(2)")

    def test_standard_output_that_is_full(self):
        self.assert_ends("MORE OUTPUT = 'filling' :(MORE)", stdout=subprocess.PIPE)

    def test_opening_a_named_pipe(self):
        os.mkfifo(self.folder / "fifo")
        self.assert_ends(" INPUT(.FROM, 2, , 'fifo')")
        self.assert_ends(" OUTPUT(.TO, 2, , 'fifo')")

    def test_a_wait_that_begins_after_the_request(self):
        self.assert_ends(f" OUTPUT(.TO, 2, , '|{FOREVER}'); LINE = INPUT", stdin=subprocess.PIPE)

    def test_the_wait_for_commands_at_the_end(self):
        for request in REQUESTS:
            process = self.start(f" OUTPUT(.A, 1, , '|{FOREVER}'); OUTPUT(.B, 2, , '|{FOREVER}')\n"
                                 " TERMINAL = 'ready'\nEND\n")
            self.wait_until_asleep(process)
            process.send_signal(request)
            self.assertEqual(process.wait(HANG_SECONDS), 1)

    def test_a_command_may_finish_with_what_it_was_given(self):
        process = self.start(" OUTPUT(.TO, 1, , '|sort'); TO = 'b'; TO = 'a'; TERMINAL = 'ready'; LINE = INPUT\nEND\n",
                             stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.wait_until_asleep(process)
        process.terminate()
        self.assertEqual(process.stdout.read(), b"a\nb\n")
