"""What a newcomer meets first: help, -e, the REPL, the debugger, and messages on a terminal."""

import fcntl
import os
import pathlib
import pty
import re
import select
import subprocess
import termios

from harness import HANG_SECONDS, SNOBOL, CommandTest

ROOT = pathlib.Path(__file__).parents[3]


class Statements(CommandTest):
    def test_need_no_blank_and_no_end(self):
        self.assert_prints(self.snobol("-e", "X = 6; OUTPUT = X * 7"), b"42\n")
        self.assert_prints(self.snobol("-e", "S = 'aa'", "-e", "S 'a' = 'b'\nOUTPUT = S\nEND"), b"ba\n")
        self.assert_prints(self.snobol("-e", "L OUTPUT = REVERSE(INPUT) :S(L)", given=b"ab\ncd\n"), b"ba\ndc\n")

    def test_in_every_dialect(self):
        texts = {"snobol3": "SYSPOT = 'a'", "sds930": "LOUT='a'", "alc": '.TYPE "a"', "vanilla": "OUTPUT = 'a'",
                 "spitbol": "OUTPUT = 'a'"}
        for dialect, text in texts.items():
            finished = self.snobol("--dialect", dialect, "-e", text)
            self.assertEqual((finished.stdout, finished.stderr), (b"a\n", b""), dialect)

    def test_the_other_words_are_arguments(self):
        self.assert_prints(self.snobol("-e", "OUTPUT = HOST(0)", "one", "two"), b"one two\n")

    def test_an_error_has_its_place(self):
        self.assert_refused(self.snobol("-e", "X=1"), "-e:1:", "X = 1")

    def test_spitbol_keeps_its_own_flag(self):
        self.assert_prints(self.run_program(" OUTPUT = 1\nEND\n", "--dialect", "spitbol", "-e"), b"1\n")

    def test_a_comment_brings_spitbol_s_flags(self):
        self.write("in.txt", "first\n")
        program = "* dialect: spitbol\n INPUT(.A,1); OUTPUT = A\nEND\n"
        self.assert_prints(self.run_program(program, "-l", "-s8m", "-1=in.txt"), b"first\n")


class Help(CommandTest):
    def test_of_commands_and_names(self):
        self.assertIn(b"translate", self.snobol("help").stdout)
        self.assertEqual(self.snobol("help", "check").stdout, self.snobol("check", "--help").stdout)
        self.assertIn(b"SPAN(", self.snobol("help", "span").stdout)
        self.assertIn(b".ACCEPT", self.snobol("help", "--dialect", "alc", "accept").stdout)

    def test_a_file_of_that_name_still_runs(self):
        self.assert_prints(self.snobol(self.write("help", " OUTPUT = 'ran'\nEND\n")), b"ran\n")

    def test_every_policy_is_explained(self):
        _, values, meanings = self.snobol("dialects").stdout.decode().split("\n\n")
        for row in values.splitlines()[1:]:
            self.assertRegex(meanings, rf"\n{row.split()[0]}: +\w")
        self.assertNotIn("its documentation", meanings)
        self.assertRegex(meanings, "characters: .*--utf8")


class EveryOption(CommandTest):
    def commands(self):
        commands = re.findall(r"(?m)^  (\w+)  ", self.snobol("--help").stdout.decode())
        self.assertIn("help", commands)
        return commands

    def options_of(self, command):
        text = self.snobol(command, "--help").stdout.decode()
        return [name for names in re.findall(r"(?m)^  (-\S+)", text) for name in names.split(",")]

    def completions(self, *words):
        script = 'source "$1"; COMP_WORDS=("${@:2}"); COMP_CWORD=$(($# - 2)); _snobol; printf "%s\\n" "${COMPREPLY[@]}"'
        command = ["bash", "-c", script, "bash", ROOT / "tools/packaging/completion.bash", SNOBOL, *words]
        return subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=True).stdout.split()

    def test_is_in_its_section_of_the_manual_page(self):
        page = re.sub(r"\\f.", "", (ROOT / "tools/packaging/snobol.1").read_text().replace("\\-", "-"))
        sections = dict(part.split("\n", 1) for part in re.split(r"(?m)^\.S[HS] ", page)[1:])
        for command in self.commands():
            text = sections[command] + sections["Every command"]
            for option in self.options_of(command):
                self.assertRegex(text, rf"(?<![-\w]){option}(?![-\w])", command)

    def test_is_completed_by_bash(self):
        self.assertEqual(sorted(self.completions("")), sorted(self.commands()))
        for command in self.commands():
            self.assertEqual(self.completions(command, "-"), self.options_of(command))
        self.assertEqual(self.completions("--set", "fold"), ["fold-case="])
        self.assertEqual(self.completions("check", "--no-warn", "unse"), ["unset-variable"])

    def test_every_warning_is_in_the_docs(self):
        page = (ROOT / "docs/mistakes.md").read_text()
        for row in self.snobol("check", "--list-warnings").stdout.decode().splitlines():
            self.assertIn(f"| `{row.split()[0]}` |", page)


class Terminal(CommandTest):
    def on_terminal(self, *words, typed=None, **environment):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        settings = {"TERM": "xterm", "SNOBOL_HISTORY": "", **environment}
        os.write(ours, typed or b"")
        subprocess.run([SNOBOL, *words], cwd=self.folder, stdin=theirs if typed else subprocess.DEVNULL,
                       stdout=theirs, stderr=theirs, env=settings, timeout=HANG_SECONDS, check=False)
        os.close(theirs)
        shown = b""
        try:
            while more := os.read(ours, 65536):
                shown += more
        except OSError:  # That is how a terminal says that its other end is closed.
            pass
        return shown.replace(b"\r\n", b"\n")

    def test_colour(self):
        for program in (" X = (\nEND\n", " NONE()\nEND\n"):
            plain = self.run_program(program).stderr
            self.assertNotIn(b"\x1b", plain)
            coloured = self.on_terminal("p.sno")
            self.assertIn(b"\x1b[1;31merror:\x1b[0m", coloured)
            self.assertEqual(re.sub(rb"\x1b\[[\d;]*m", b"", coloured), plain)
            self.assertEqual(self.on_terminal("--sandbox", "p.sno", NO_COLOR="1"), plain)
            self.assertEqual(self.on_terminal("p.sno", TERM="dumb"), plain)

    def test_our_option_after_the_file(self):
        words = (self.write("w.sno", "END\n"), "--dialect", "snobol3")
        self.assertIn(b"--dialect comes after w.sno", self.on_terminal(*words))
        self.assertEqual(self.snobol(*words).stderr, b"")
        self.assertEqual(self.on_terminal("w.sno", "--verbose", "-n"), b"")

    def test_the_repl_waits_for_the_rest_of_a_line(self):
        shown = self.on_terminal(typed=b"X = 40 +\n2\nX * 100\nSYSPOT = 1\nquit\n")
        self.assertIn(b"4200\n", shown)
        self.assertIn(b"SYSPOT writes output only in snobol3", shown)

    def test_restart_winds_a_file_of_input_back(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        self.write("p.sno", "L OUTPUT = INPUT :S(L)\nEND\n")
        with open(self.folder / self.write("data", "a\nb\n"), "rb") as data:
            process = subprocess.Popen([SNOBOL, "--debug", "p.sno"], cwd=self.folder, stdin=data, stderr=theirs,
                                       stdout=subprocess.PIPE, env={"SNOBOL_HISTORY": ""}, start_new_session=True,
                                       preexec_fn=lambda: fcntl.ioctl(theirs, termios.TIOCSCTTY, 0))
        self.addCleanup(process.kill)
        for command in (b"step\n", b"restart\n", b"continue\n"):
            shown = b""
            while not shown.endswith(b"(debug) "):
                self.assertTrue(select.select([ours], [], [], HANG_SECONDS)[0], shown)
                shown += os.read(ours, 1)
            os.write(ours, command)
        self.assertEqual(process.communicate(timeout=HANG_SECONDS)[0], b"a\na\nb\n")


class Repl(CommandTest):
    def answers(self, script, dialect="snobol4"):
        finished = self.snobol("repl", "--dialect", dialect, given=script.encode())
        self.assertEqual(finished.stderr, b"")
        return finished.stdout.decode().replace("Success\n", "").splitlines()

    def test_a_statement_needs_no_blank(self):
        for dialect in ("snobol4", "vanilla", "spitbol"):
            self.assertEqual(self.answers("X = 5\nS = 'aa'\nS 'a' = X\n&TRIM = 1\nOUTPUT = S\nS 'z'\n", dialect),
                             ["5a", "Failure"])
        self.assertEqual(self.answers("X = '5'\nSYSPOT = X\n", "snobol3"), ["5"])
        self.assertEqual(self.answers("DEFINE('F(N)')\nF F = N + 1\nF = F * 2 :(RETURN)\nF(1)\n"), ["4"])

    def test_an_expression_shows_its_value(self):
        for dialect in ("snobol4", "vanilla", "spitbol"):
            self.assertEqual(self.answers("X = 5\nX\nX + 1\n2 * 3\n7\nSIZE('a b')\n'hi'\nLT(2,1)\nLT(1,2)\n-1 + 3\n",
                                          dialect),
                             ["5", "6", "6", "7", "3", "hi", "Failure", "2"])
        self.assertEqual(self.answers("X = '5'\nX\nX + '1'\n.REMDR(X,'3')\n", "snobol3"), ["5", "6", "2"])
        self.assertEqual(self.answers('X = "5"\nX\nX + "1"\n', "alc"), ["5", "6"])

    def test_labels_are_still_labels(self):
        self.assertEqual(self.answers("N = 1\nN N = LT(N,4) N + 1 :S(N)\nN\nLONE\nOUTPUT = 'x'\n :(LONE)\n"),
                         ["Failure", "4", "x", "x"])
        self.assertEqual(self.answers("DEFINE('F()') :(EXIT)\nF F = 1 :(RETURN)\nEXIT\nF()\n"), ["1"])

    def test_help_quit_and_exit(self):
        for dialect in ("snobol4", "snobol3", "alc"):
            for word in ("quit", "exit", " QUIT"):
                self.assertEqual(self.answers(f"{word}\n:print X X\n", dialect), [])
        self.assertIn(b":load FILE", self.snobol("repl", given=b"help\n").stderr)
        self.assertEqual(self.snobol("repl", given=b"help span\n").stderr, self.snobol("doc", "span").stdout)

    def test_continuation_lines(self):
        self.assertEqual(self.answers(" OUTPUT = 'a'\n+ 'b'\n. 'c'\nOUTPUT = 1 +\n+ 2\nOUTPUT = 'd' \\\n'e'\n"),
                         ["abc", "3", "de"])
        self.assertEqual(self.answers(" SYSPOT = 'a'\n. 'b'\n", "snobol3"), ["ab"])
        self.assertEqual(self.answers(" OUTPUT = INPUT\n+ data\n"), ["+ data"])

    def test_errors_have_hints_and_calls(self):
        finished = self.snobol("repl", given=b"X=1\nDEFINE('F()')\nF F = TRMI('a') :(RETURN)\nF()\n1+2\n")
        self.assert_refused(finished, "X = 1", "-:5:3: error", "did you mean TRIM?", "-:4:1: note: in F", status=0)


class Debugger(CommandTest):
    COUNTING = " A = ARRAY(2)\nL N = N + 1\n A<2> = N / 3\n OUTPUT = N\n LT(N,4) :S(L)\nEND\n"

    def debug(self, commands, program=COUNTING, *options):
        finished = self.run_program(program, "--debug", *options, given=commands.encode(), start_new_session=True)
        return finished.stdout.decode().split(), finished.stderr.decode()

    def test_a_watched_variable(self):
        output, said = self.debug("watch n\nc\nc\nwatch\nunwatch N\nc\n")
        self.assertEqual(re.findall(".* changed .*", said),
                         ['n changed from "" to 1, after line 2', "n changed from 1 to 2, after line 2"])
        self.assertEqual(output, ["1", "2", "3", "4"])

    def test_a_watched_element(self):
        output, said = self.debug("watch A<2>\nc\nc\nc\nquit\n")
        self.assertIn("A<2> changed from 0 to 1, after line 3\nat p.sno:4", said)
        self.assertEqual(output, ["1", "2"])

    def test_a_change_by_the_last_statement(self):
        self.assertIn("to 1, after line 1\nthe program has ended\nX = 1",
                      self.debug("watch X\nc\np X\n", " X = 1\nEND\n")[1])

    def test_a_condition(self):
        output, said = self.debug("break 4 if EQ(N,3)\nbreak\nc\nprint N\nquit\n")
        self.assertIn("p.sno:4 if EQ(N,3)\nbreakpoint at p.sno:4", said)
        self.assertEqual(output, ["1", "2"])
        self.assertIn("assigns nothing", self.debug("break L if N = 3\nquit\n")[1])
        program = 'L: N = N + "1"\n N < "5"\n .TYPE N\n /S(L)\n .END\n'
        output, said = self.debug('break 3 if N > "3"\nc\np N\nc\nc\n', program, "--dialect", "alc")
        self.assertIn("N = 4", said.replace('"', ""))
        self.assertEqual(output, ["1", "2", "3", "4", "5"])

    def test_restart(self):
        output, said = self.debug("break 5 if EQ(N,2)\nc\nrestart\nprint N\nc\nquit\n")
        self.assertEqual(output, ["1", "2", "1", "2"])
        self.assertIn('N = ""', said)
        self.assertEqual(self.debug("c\nrestart\nquit\n", " OUTPUT = 1\n NONE()\nEND\n")[1].count("at p.sno:1"), 2)
