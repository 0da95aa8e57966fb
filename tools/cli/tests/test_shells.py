"""The shells and the debugger as processes: on pipes, under signals and on a terminal."""

import os
import pty
import select
import signal
import subprocess

from harness import HANG_SECONDS, SNOBOL, CommandTest


class Shells(CommandTest):
    def start(self, *words: str, streams: int = subprocess.PIPE) -> "subprocess.Popen[bytes]":
        process = subprocess.Popen([SNOBOL, *words], cwd=self.folder, stdin=streams, stdout=streams, stderr=streams,
                                   start_new_session=True, env={**os.environ, "SNOBOL_HISTORY": "", "TERM": "dumb"})
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def wait_for(self, terminal: int, text: bytes) -> None:
        seen = b""
        while text not in seen:
            self.assertTrue(select.select([terminal], [], [], HANG_SECONDS)[0], seen)
            seen += os.read(terminal, 1)

    def test_a_file_chooses_the_dialect_and_is_loaded(self) -> None:
        self.assert_prints(self.snobol("repl", self.write("a.sds", " LOUT='A'\n"), given=b"GO.\n"), b"A\n")

    def test_write_on_keeps_a_link_and_the_permissions(self) -> None:
        (self.folder / self.write("real", "old")).chmod(0o600)
        (self.folder / "link").symlink_to("real")
        self.assert_prints(self.snobol("repl", "--dialect", "sds930", given=b"I.\n* NEW\n.\nWRITE ON link.\n"), b"")
        self.assertEqual((self.read("real"), (self.folder / "real").stat().st_mode & 0o777), (b"* NEW\n", 0o600))
        self.assertEqual(sorted(os.listdir(self.folder)), ["link", "real"])

    def test_the_debugger_reads_standard_input_where_there_is_no_terminal(self) -> None:
        process = self.start("run", "--debug", self.write("p.sno", " X = 1\n OUTPUT = X\nEND\n"))
        self.assertEqual(process.communicate(b"step\ndo X = 2\ncontinue\n", HANG_SECONDS)[0], b"2\n")

    def test_plain_snobol_on_a_terminal_is_a_shell_that_survives_an_interrupt(self) -> None:
        terminal, theirs = pty.openpty()
        self.addCleanup(os.close, terminal)
        process = self.start(streams=theirs)
        os.close(theirs)
        self.wait_for(terminal, b"?")
        os.write(terminal, b" OUTPUT = 6 * 7; 'a' SUCCEED FAIL\n")
        self.wait_for(terminal, b"42")
        process.send_signal(signal.SIGINT)
        self.wait_for(terminal, b"?")
        os.write(terminal, b"= 9 * 9\n")
        self.wait_for(terminal, b"81")
        process.terminate()
        self.assertEqual(process.wait(HANG_SECONDS), -signal.SIGTERM)

    def open_shell_on_terminal(self) -> int:
        terminal, theirs = pty.openpty()
        self.addCleanup(os.close, terminal)
        self.start(streams=theirs)
        os.close(theirs)
        self.wait_for(terminal, b"?")
        return terminal

    def test_the_terminal_passes_bytes_that_are_not_utf8(self) -> None:
        terminal = self.open_shell_on_terminal()
        os.write(terminal, b" OUTPUT = '<' 'caf\xe9 \xfc\xdf \xc3\xa9' '>'\n")
        self.wait_for(terminal, b"<caf\xe9 \xfc\xdf \xc3\xa9>")

    def test_pasted_lines_go_to_the_program_and_the_shell_in_turn(self) -> None:
        terminal = self.open_shell_on_terminal()
        os.write(terminal, b" A = INPUT\nleft\n B = INPUT\nright\n OUTPUT = A '+' B\n")
        self.wait_for(terminal, b"left+right")
