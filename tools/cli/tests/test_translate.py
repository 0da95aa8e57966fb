"""`snobol translate`: its files, messages and exit statuses."""

from harness import CommandTest

DOUBLER = 'NEXT LINE = TRIM(SYSPIT) /F(END)\n SYSPOT = LINE * "2" /(NEXT)\nEND\n'


class Translate(CommandTest):
    def test_the_translation_runs(self) -> None:
        self.assert_prints(self.snobol("translate", "--to", "alc", self.write("p.s3", DOUBLER), "-o", "p.alc"), b"")
        self.assert_prints(self.snobol("p.alc", given=b"21\n"), b"42\n")

    def test_a_refusal_lists_each_place_and_leaves_the_output_alone(self) -> None:
        self.write("p.sno", " T = EVAL('1')\n OUTPUT = 1\n X = 1.5\nEND\n")
        self.write("p.s3", "old")
        self.assert_refused(self.snobol("translate", "--to", "snobol3", "p.sno", "-o", "p.s3"), "p.sno:1:", "p.sno:3:")
        self.assertEqual(self.read("p.s3"), b"old")
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["p.s3", "p.sno"])

    def test_a_file_is_formatted_in_place_with_its_control_lines(self) -> None:
        self.write("greet.inc", " G = 'hi'\n")
        self.write("p.sno", "#!/usr/bin/env snobol\n-INCLUDE 'greet.inc'\nl output = (g) ;* says it\nend\n")
        self.assert_prints(self.snobol("translate", "--to", "snobol4", "p.sno", "-o", "p.sno"), b"")
        self.assertEqual(self.read("p.sno"),
                         b"#!/usr/bin/env snobol\n-INCLUDE 'greet.inc'\n"
                         b"l       output = (g)                    ;* says it\nend\n")

    def test_idiomatic_lists_what_it_dropped(self) -> None:
        finished = self.snobol("translate", "--to", "snobol4", "--idiomatic", self.write("p.s3", DOUBLER))
        self.assert_refused(finished, "dropped the range of integers", "84 columns", status=0)

    def test_verify_shows_the_first_difference(self) -> None:
        words = ("translate", "--to", "vanilla", self.write("p.s3", DOUBLER), "--verify", "--input", "data")
        self.write("data", "1\n")
        self.assert_refused(self.snobol(*words), "verified: the output", status=0)
        self.write("data", "1\n20000\n")
        self.assert_refused(self.snobol(*words), "differs at line 2", "'40000'")

    def test_verify_touches_no_file_of_the_working_folder(self) -> None:
        self.write("p.alc", ' .OPIN "OLD"\n .READ L\n .TYPE L\n .RIN ""\n .OPOUT "NEW"\n .WRITE L\n .END\n')
        self.write("OLD", "text\n")
        finished = self.snobol("translate", "--to", "snobol4", "--verify", "p.alc")
        self.assert_refused(finished, "verified: the", "no input", status=0)
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["OLD", "p.alc"])

    def test_wrong_calls(self) -> None:
        self.write("p.s3", DOUBLER)
        calls = {
            ("p.s3",): "--to",
            ("--to", "cobol", "p.s3"): "snobol3, sds930",
            ("--to", "alc", "gone.s3"): "No such file",
            ("--to", "alc", "p.s3", "--input", "p.s3"): "--verify",
            ("--to", "alc", "p.s3", "-o", "no/folder"): "cannot write",
        }
        for words, advice in calls.items():
            self.assert_refused(self.snobol("translate", *words), advice, status=2)
