"""The sub-commands' options, messages and exit statuses."""

import pathlib

from harness import CommandTest


class WrongCalls(CommandTest):
    def test_each_says_what_would_work(self):
        self.write("p.sno", "END\n")
        calls = {
            ("missing.sno",): "No such file",
            ("--dialect", "cobol", "p.sno"): "snobol3, sds930, alc",
            ("--set", "colour=1", "p.sno"): "integer-bits",
            ("--max-memory", "lots", "p.sno"): "512M",
            ("--nonsense", "p.sno"): "--help",
            ("--dialect",): "needs a value",
            ("--plugin", "p.sno", "dialects"): "not a plugin",
            ("check",): "FILE",
        }
        for words, advice in calls.items():
            self.assert_refused(self.snobol(*words), advice, status=2)

    def test_each_command_gives_its_usage(self):
        for command in ("run", "check", "translate", "conform", "repl", "dialects"):
            finished = self.snobol(command, "--help")
            self.assertEqual(finished.returncode, 0)
            self.assertRegex(finished.stdout.decode("ascii"), rf"\nUsage: snobol \[?{command}")


class Run(CommandTest):
    def test_the_words_after_the_file_are_the_program_s(self):
        self.write("p.sno", " OUTPUT = HOST(2,HOST(3)) HOST(2,HOST(3) + 1); &CODE = 7\nEND\n")
        finished = self.snobol("-bd100m", "p.sno", "--help", "-x")
        self.assertEqual((finished.returncode, finished.stdout), (7, b"--help-x\n"))

    def test_a_program_on_standard_input(self):
        self.assert_prints(self.snobol("run", "-r", "-", given=b" OUTPUT = INPUT\nEND\ndata\n"), b"data\n")

    def test_a_policy_is_overridden(self):
        finished = self.run_program(" OUTPUT = 32767 + 1\nEND\n", "--dialect", "vanilla", "--set", "integer-bits=32")
        self.assert_prints(finished, b"32768\n")

    def test_a_run_time_error_shows_its_place(self):
        self.assert_refused(self.run_program(" X = 1 +\n+ NOSUCH(2)\nEND\n"), "p.sno:2:3: error:", "+ NOSUCH(2)\n  ^\n")

    def test_stages_are_printed_and_not_run(self):
        program = "L I = LT(I,9) I + 1 :S(L)\n OUTPUT = 'ran'\nEND\n"
        core = self.run_program(program, "--emit", "core").stdout.decode()
        self.assertIn("L: I = (concatenate (call LT I 9) (add I 1)) success L\n", core)
        listing = self.run_program(program, "--emit", "bytecode").stdout.decode()
        lines = [line.split(maxsplit=1)[1] for line in listing.splitlines()]
        self.assertEqual(lines[1:4], ["less I 9, else 3", "I = add I 1, else 3", "jump 0"])


class Check(CommandTest):
    def check(self, name, text, *options):
        return self.snobol("check", *options, self.write(name, text))

    def test_every_error_is_reported(self):
        self.assert_refused(self.check("p.sno", " X = (1 ]\n OUTPUT = 'ran'\n Y = 'a\nEND\n"), "p.sno:1:", "p.sno:3:")

    def test_undefined_names_are_warnings(self):
        program = " DEFINE('F(X)'); DATA('D(A)') :(END)\nF F(A(D())) G(SIZE(X)) :S(NOWHERE)F(RETURN)\nEND\n"
        finished = self.check("p.sno", program)
        self.assert_refused(finished, "undefined label NOWHERE", "function G is never defined", status=0)
        self.assertEqual(finished.stderr.count(b"warning:"), 2)

    def test_names_that_collide_in_six_letters(self):
        finished = self.check("p.alc", ' COUNTER1 = "1"\n COUNTER2 = "2"\n .END\n')
        self.assert_refused(finished, "p.alc:2:", "warning", status=0)

    def test_text_past_the_last_column(self):
        self.assert_refused(self.check("p.s3", f' X = "{"A" * 80}"\nEND\n'), "warning", "72", status=0)
        finished = self.check("p", f" X = 1{' ' * 120}2\nEND\n", "--dialect", "vanilla")
        self.assert_refused(finished, "warning", "120", status=0)


class Conform(CommandTest):
    def test_a_wrong_reference_fails_the_run(self):
        self.write("case.sno", " OUTPUT = 1 + 1\nEND\n")
        for reference, status in (("2\n", 0), ("3\n", 1)):
            self.write("case.ref", reference)
            self.assertEqual(self.snobol("conform", ".").returncode, status)


class Dialects(CommandTest):
    def test_policies_stand_side_by_side(self):
        rows = [line.split() for line in self.snobol("dialects").stdout.decode().splitlines()]
        self.assertIn(["integer-bits", "10", "digits", "24", "36", "16", "64", "64"], rows)


class Readme(CommandTest):
    def test_its_programs_are_the_examples_that_are_run(self):
        root = pathlib.Path(__file__).parents[3]
        for name in ("words.s3", "words.sno"):
            self.assertIn((root / "docs/examples" / name).read_text(), (root / "README.md").read_text())
