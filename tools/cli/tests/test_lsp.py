"""What the language server knows about programs."""

import pathlib
import re

from lsp_client import ServerTest, corners, span

ROOT = pathlib.Path(__file__).resolve().parents[3]

PROGRAM = """\
* Says it twice.
 DEFINE('TWICE(S)') :(MAIN)
TWICE TWICE = S S :(RETURN)
MAIN DATA('PAIR(LEFT,RIGHT)')
loop N = LT(N, 3) N + 1 :F(END)
 OUTPUT = twice(LEFT(PAIR(&UCASE))) 'SIZE' :S(LOOP)F(Loop)
END
"""


class DiagnosticsTest(ServerTest):
    def test_they_follow_the_typing(self):
        self.start()
        [error] = self.open("p.sno", " OUTPUT = 'hi\nEND\n")
        self.assertEqual((corners(error)[0], error["severity"]), (0, 1))
        self.assertIn("Unclosed literal", error["message"])
        [warning] = self.change("p.sno", {"range": span((0, 13), (0, 13)), "text": "' :(GONE)"})
        self.assertEqual((corners(warning), warning["severity"]), ((0, 17, 21), 2))
        self.assertEqual(self.change("p.sno", {"range": span((0, 17), (1, 0)), "text": "END)\n"},
                                     {"range": span((0, 0), (0, 0)), "text": "* new\n"}), [])
        self.assertEqual(len(self.change("p.sno", {"text": " OUTPUT = 1\n"})), 1)
        self.notify("textDocument/didClose", textDocument={"uri": self.uri("p.sno")})
        self.assertEqual(self.diagnostics("p.sno"), [])

    def test_they_are_those_of_check(self):
        self.start()
        for name, text in {"p.sno": " X = 1+2\n OUTPUT = F(1) :(L)\nA\nA\n",
                           "p.s3": "X = 1\n Y = A + B + C /(L)\nEND\n",
                           "p.sds": " X = 12\n LOUT = F(X) /(L)\n", "p.alc": ' X = 12\n .TYPE "A" /(L)\n'}.items():
            report = self.snobol("check", self.write(name, text)).stderr.decode()
            expected = re.findall(rf"^{name}:(\d+):\d+: \w+: (.*?)(?: \[[\w-]+\])?$", report, re.MULTILINE)
            shown = [(str(corners(one)[0] + 1), one["message"].split("\n")[0]) for one in self.open(name, text)]
            self.assertGreater(len(expected), 1)
            self.assertEqual(shown, expected)

    def test_columns_count_utf16_units(self):
        self.start()
        [warning] = self.open("p.sno", "\ufeffA OUTPUT = 'é😀' :(GONE)\r\n\fB OUTPUT = '€' :(A)\rEND")
        self.assertEqual(corners(warning), (0, 20, 24))
        self.assertEqual(self.places("definition", "p.sno", 1, 18), [(0, 1, 2)])
        self.assertEqual(self.change("p.sno", {"range": span((0, 14), (0, 24)), "text": "😀😀' :(B"}), [])
        self.assertEqual(self.places("references", "p.sno", 1, 1), [(0, 22, 23), (1, 1, 2)])

    def test_renumbered_and_numbered_lines_keep_their_places(self):
        self.start()
        [warning] = self.open("a.sno", "-LINE 500 'other.sno'\n OUTPUT = 1\n OUTPUT = 2 :(GONE)\nEND\n")
        self.assertEqual(corners(warning), (2, 14, 18))
        [warning] = self.open("b.sno", "00010\t OUTPUT = 1 :(GONE)\n00020\tEND\n")
        self.assertEqual(corners(warning), (0, 20, 24))

    def test_the_dialect_is_chosen_by_comment_language_extension_and_option(self):
        def chosen(name, text, language):
            self.open(name, text + " X = SIZE(X)\n X = .SIZE(X)\nEND\n", language)
            line = text.count("\n")
            return re.search(r"```(\w+)", self.hover(name, line, 6) or self.hover(name, line + 1, 7))[1]

        self.start("--dialect", "spitbol", "--stdio")
        self.assertEqual(chosen("a.s3", "* dialect: vanilla\n", "sds930"), "vanilla")
        self.assertEqual(chosen("b.s3", "", "sds930"), "sds930")
        self.assertEqual(chosen("c.s3", "", "snobol4"), "snobol3")
        self.assertEqual(chosen("d.sno", "", "snobol4"), "spitbol")
        self.start(dialect="vanilla")
        self.assertEqual(chosen("e.sno", "", "plaintext"), "vanilla")
        self.start()
        self.assertEqual(chosen("f", "", "plaintext"), "snobol4")

    def test_a_wrong_setting_is_a_diagnostic(self):
        self.start("--set", "max-push-down=5")
        self.assertIn("max-push-down", self.open("p.sno", "END\n")[0]["message"])
        self.assertEqual(self.open("p.alc", " .END\n"), [])


class NamesTest(ServerTest):
    def setUp(self):
        super().setUp()
        self.start()
        self.open("p.sno", PROGRAM)

    def test_definitions(self):
        self.assertEqual(self.places("definition", "p.sno", 5, 47), [(4, 0, 4)])
        self.assertEqual(self.places("definition", "p.sno", 4, 28), [(6, 0, 3)])
        self.assertEqual(self.places("definition", "p.sno", 5, 11), [(1, 9, 14)])
        self.assertEqual(self.places("definition", "p.sno", 1, 10), [(2, 0, 5)])
        self.assertEqual(self.places("definition", "p.sno", 5, 17), [(3, 16, 20)])
        self.assertEqual(self.places("definition", "p.sno", 4, 10), [])

    def test_a_label_may_follow_a_semicolon_or_be_continued(self):
        self.open("q.sno", " A = ';' :(A);A A = 1 :(B)\nB\n* Why.\n+ B = 2\nEND\n")
        self.assertEqual(self.places("definition", "q.sno", 0, 11), [(0, 14, 15)])
        self.assertEqual(self.places("definition", "q.sno", 0, 24), [(1, 0, 1)])

    def test_references_keep_labels_functions_and_variables_apart(self):
        self.assertEqual(self.places("references", "p.sno", 4, 1), [(4, 0, 4), (5, 46, 50), (5, 53, 57)])
        self.assertEqual(self.places("references", "p.sno", 4, 1, context={"includeDeclaration": False}),
                         [(5, 46, 50), (5, 53, 57)])
        self.assertEqual(self.places("references", "p.sno", 5, 11), [(1, 9, 14), (5, 10, 15)])
        self.assertEqual(self.places("references", "p.sno", 2, 7), [(2, 6, 11)])

    def test_outline(self):
        outline = [(one["name"], one["kind"] == 12) for one in self.ask_about("documentSymbol", "p.sno")]
        self.assertEqual(outline, [("TWICE", True), ("TWICE", False), ("MAIN", False), ("PAIR", True), ("LEFT", True),
                                   ("RIGHT", True), ("loop", False), ("END", False)])

    def test_hover(self):
        for place, text in {(4, 9): "`LT(A, B)`", (5, 2): "`OUTPUT = VALUE`", (5, 28): "capital letters",
                            (4, 20): "The sum", (5, 26): "keyword", (2, 22): "Leaves a function",
                            (5, 11): "Says it twice.", (5, 47): "loop N = LT", (4, 24): "where to go next",
                            (6, 1): "last line"}.items():
            self.assertIn(text, self.hover("p.sno", *place) or "", place)
        for place in (0, 3), (5, 38), (4, 5), (99, 99):
            self.assertIsNone(self.hover("p.sno", *place), place)

    def test_hover_needs_no_right_syntax_and_tells_unary_from_binary(self):
        self.open("q.sno", " X = SPAN(*A * 2 ** (\n")
        for column, text in {6: "### SPAN", 10: "unary", 13: "The product", 17: "power", 18: "power"}.items():
            self.assertIn(text, self.hover("q.sno", 0, column))

    def test_completion(self):
        self.open("q.sno", PROGRAM.replace("END\n", " X = &an\n X :S(MAIN)F(\n X = SP\n X = 'SP\n-IN\nEND\n"))
        items = self.ask_about("completion", "q.sno", 6, 8)
        self.assertIn({"range": span((6, 5), (6, 8)), "newText": "&anchor"}, [item["textEdit"] for item in items])
        self.assertTrue(all(item["label"].startswith("&") for item in items))
        self.assertEqual(set(self.choices("q.sno", 7, 13)),
                         set("TWICE MAIN loop END RETURN FRETURN NRETURN CONTINUE SCONTINUE ABORT".split()))
        names = set(self.choices("q.sno", 8, 7))
        self.assertLessEqual({"SPAN", "TWICE", "LEFT", "N", "OUTPUT", "ARB"}, names)
        self.assertFalse({"MAIN", "SP"} & names)
        self.assertEqual(self.choices("q.sno", 9, 8), [])
        self.assertIn("-INCLUDE", self.choices("q.sno", 10, 3))

    def test_the_older_dialects(self):
        self.open("p.s3", ' DEFINE("F(A)","IN") /(GO)\nIN F = A /(RETURN)\nGO SYSPOT = F("1")\nEND GO\n')
        self.assertEqual(self.places("definition", "p.s3", 2, 12), [(0, 9, 10)])
        self.assertEqual(self.places("references", "p.s3", 1, 0), [(0, 16, 18), (1, 0, 2)])
        self.assertEqual(self.places("references", "p.s3", 2, 0), [(0, 23, 25), (2, 0, 2), (3, 4, 6)])
        self.open("p.sds", "$SCF F(A):IN\n LOUT = F('1') /(END)\nIN F = A /(RETURN)\n")
        self.assertEqual(self.places("definition", "p.sds", 1, 8), [(0, 5, 6)])
        self.assertEqual(self.places("definition", "p.sds", 0, 11), [(2, 0, 2)])
        self.open("p.alc", ' .PUSHJ GREETING\n .EXIT\nA: GREETINGS: .TYPE "HI"\n .POPJ\n /(A)\n .END\n')
        self.assertEqual(self.places("references", "p.alc", 0, 15), [(0, 8, 16), (2, 3, 12)])
        self.assertIn("Calls the subroutine", self.hover("p.alc", 0, 3))
        self.assertIn(".TYPE", self.choices("p.alc", 1, 3))

    def test_formatting_is_that_of_fmt(self):
        for name, text in {"a.sno": PROGRAM.replace("SIZE", "😀"),
                           "a.alc": 'A: .TYPE "HI" /(A) ;AGAIN\r\n .END'}.items():
            self.open(name, text)
            lines = text.splitlines(keepends=True)
            for edit in self.ask_about("formatting", name, options={"tabSize": 4, "insertSpaces": True}):
                line, first, last = corners(edit)
                units = lines[line].encode("utf-16-le")
                new = edit["newText"].encode("utf-16-le")
                lines[line] = (units[:2 * first] + new + units[2 * last:]).decode("utf-16-le")
            self.assertNotEqual("".join(lines), text)
            self.assertEqual("".join(lines).encode(), self.snobol("fmt", self.write(name, text)).stdout)
        self.open("b.sno", " X = 'open\nEND\n")
        reply = self.request("textDocument/formatting", textDocument={"uri": self.uri("b.sno")})
        self.assertIn("not formatted", reply["error"]["message"])

    def test_every_place_in_the_examples_gets_an_answer(self):
        for path in sorted((ROOT / "docs/examples").glob("p*.*")) + [ROOT / "docs/examples/runs.s3"]:
            lines = path.read_text().splitlines()[:12]
            self.open(path.name, "\n".join(lines))
            for line, text in enumerate(lines):
                for column in range(len(text) + 2):
                    self.assertNotEqual(self.hover(path.name, line, column), "")


class IncludedFilesTest(ServerTest):
    MAIN = "-INCLUDE 'my lib.sno'\n OUTPUT = HELP(1)\nDONE\nEND\n"
    LIBRARY = " DEFINE('HELP(N)') :(OVER)\nHELP HELP = N :S(RETURN)F(DONE)\nOVER\n"

    def test_a_definition_may_be_in_a_file_that_is_not_open(self):
        (self.folder / "lib").mkdir()
        self.write("lib/my lib.sno", self.LIBRARY)
        self.start(includeFolders=["lib"])
        self.assertEqual(self.open("p.sno", self.MAIN), [])
        self.assertEqual(self.ask_about("definition", "p.sno", 1, 11),
                         [{"uri": self.uri("lib/my lib.sno"), "range": span((0, 9), (0, 13))}])

    def test_an_open_file_counts_as_it_is_in_the_editor(self):
        self.write("my lib.sno", self.LIBRARY)
        self.start()
        self.open("p.sno", self.MAIN)
        self.assertEqual(self.open("my lib.sno", self.LIBRARY), [])
        self.assertEqual(self.ask_about("definition", "my lib.sno", 1, 27)[0]["uri"], self.uri("p.sno"))
        [error] = self.change("my lib.sno", {"text": self.LIBRARY + " X = 'open\n"})
        self.assertEqual(corners(error)[0], 3)
        [error] = self.diagnostics("p.sno")
        self.assertEqual(corners(error), (0, 10, 20))
        self.assertIn("my lib.sno:4: Unclosed literal", error["message"])

    def test_a_file_that_is_made_to_be_included_needs_no_end(self):
        self.start()
        self.assertEqual(self.open("part.inc", " OUTPUT = 1\n"), [])

    def test_the_built_in_library_has_a_hover_and_no_place(self):
        self.start()
        self.assertEqual(self.open("p.sno", "-INCLUDE 'basename.sno'\n OUTPUT = BASENAME('a/b')\nEND\n"), [])
        self.assertIn("basename.sno", self.hover("p.sno", 1, 11))
        self.assertEqual(self.places("definition", "p.sno", 1, 11), [])

    def test_streams_loops_and_other_encodings_do_no_harm(self):
        self.write("old.inc", b"CAF\xc9 X = '\xe9\n")
        self.write("a.sno", "-INCLUDE 'b.sno'\nEND\n")
        self.start()
        self.assertIn("Cannot open", self.open("p.sno", "-INCLUDE '/dev/stdin'\nEND\n")[0]["message"])
        self.assertIn("Unclosed", self.open("q.sno", "-INCLUDE 'old.inc'\n :(END)\nEND\n")[0]["message"])
        self.assertIn("CAF\ufffd", self.choices("q.sno", 1, 3))
        self.assertIn("loop", self.open("b.sno", "-INCLUDE 'a.sno'\nEND\n")[0]["message"])
