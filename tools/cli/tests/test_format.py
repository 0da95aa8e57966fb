"""`snobol fmt`: its files, messages and exit statuses."""

from harness import CommandTest

ROUGH = b" OUTPUT = (1)\r\nEND\r\n"
NEAT = b"        OUTPUT = (1)\r\nEND\r\n"


class Format(CommandTest):
    def test_the_result_is_printed(self) -> None:
        self.assert_prints(self.snobol("fmt", self.write("p.sno", ROUGH), "-", given=ROUGH), NEAT + NEAT)
        self.assertEqual(self.read("p.sno"), ROUGH)
        self.assert_prints(self.snobol("fmt", "--dialect", "alc", "-", given=b" A:.END\n"), b"A:      .END\n")

    def test_check_names_the_files_that_would_change(self) -> None:
        self.assert_prints(self.snobol("fmt", "--check", self.write("neat.sno", NEAT)), b"")
        finished = self.snobol("fmt", "--check", self.write("rough.sno", ROUGH), "neat.sno")
        self.assertEqual((finished.returncode, finished.stdout, self.read("rough.sno")), (1, b"rough.sno\n", ROUGH))

    def test_only_files_that_change_are_replaced(self) -> None:
        neat = self.folder / self.write("neat.sno", NEAT)
        before = neat.stat()
        self.assert_prints(self.snobol("fmt", "-w", "neat.sno", self.write("rough.sno", ROUGH)), b"")
        self.assertEqual(self.read("rough.sno"), NEAT)
        self.assertEqual((neat.stat().st_ino, neat.stat().st_mtime_ns), (before.st_ino, before.st_mtime_ns))

    def test_a_refused_file_is_kept_and_the_others_are_done(self) -> None:
        wrong = b'L X *Y* /(L)\nEND\n'
        finished = self.snobol("fmt", "-w", self.write("wrong.sno", wrong), self.write("p.sno", ROUGH))
        self.assert_refused(finished, "wrong.sno:1:", "--dialect snobol3", "not formatted: it has syntax errors")
        self.assertEqual((self.read("wrong.sno"), self.read("p.sno")), (wrong, NEAT))

    def test_an_included_file_may_decide_how_the_rest_is_read(self) -> None:
        self.write("case.inc", "-CASE 0\n")
        self.assert_prints(self.snobol("fmt", self.write("p.sno", "-INCLUDE 'case.inc'\na X\nA Y\nEND\n")),
                           b"-INCLUDE 'case.inc'\na       X\nA       Y\nEND\n")

    def test_translating_into_the_same_dialect_formats(self) -> None:
        finished = self.snobol("translate", "--to", "snobol4", "--verify", self.write("p.sno", ROUGH))
        self.assert_prints(finished, NEAT)
        self.assertIn(b"verified: the", finished.stderr)

    def test_a_plain_file_named_fmt_is_run(self) -> None:
        (self.folder / "fmt").mkdir()
        self.assert_prints(self.snobol("fmt", "-", given=ROUGH), NEAT)
        (self.folder / "fmt").rmdir()
        self.assert_prints(self.snobol(self.write("fmt", ROUGH), "argument"), b"1\n")
        self.assert_prints(self.snobol(self.write("check", ROUGH), "fmt"), b"")

    def test_wrong_calls(self) -> None:
        self.write("p.sno", ROUGH)
        calls = {
            (): "needs a file",
            ("-w", "--check", "p.sno"): "not both",
            ("-w", "p.sno", "-"): "standard input",
            ("gone.sno",): "No such file",
        }
        for words, advice in calls.items():
            self.assert_refused(self.snobol("fmt", *words), advice, status=2)
        self.assertEqual(self.read("p.sno"), ROUGH)
