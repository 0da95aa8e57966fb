"""snobol doc, and that the reference explains the messages that the dialects word for themselves."""

import pathlib
import re

from harness import CommandTest

DIALECTS = pathlib.Path(__file__).resolve().parents[3] / "dialects"

# The ways in which the sources give a message. Only in a grammar does `refuse` take one.
WAYS = [r"\.text = ", r"\btrap\(", r"\bcomplain\(", r"\bcontrol_error\(", r"_message = ",
        r'(?:Syntax|Assembly)Error\{[^",]*,']
LITERAL = r'\s*(?:snobol::format\()?"((?:[^"\\]|\\.)+)"'


def messages_in(folder):
    """Each is without its hole, {}. One that has several is too far from any fixed words to be looked up."""
    for path in sorted((DIALECTS / folder).rglob("*.?pp")):
        if {"tests", "translation", "external", "modules"} & set(path.relative_to(DIALECTS).parts):
            continue
        source = path.read_text()
        ways = WAYS + [r"\brefuse\("] * (path.name == "grammar.cpp")
        messages = re.findall(f"(?:{'|'.join(ways)}){LITERAL}", source)
        if constants := re.search(r"namespace [\w:]*\bmessage \{.*?\n\}", source, re.DOTALL):
            messages += re.findall(r"string_view \w+ =" + LITERAL, constants[0])
        for message in messages:
            if message.count("{}") < 2:
                yield " ".join(message.replace('\\"', '"').replace("{}", "").split())


class DocTest(CommandTest):
    def doc(self, *words):
        finished = self.snobol("doc", *words)
        self.assertEqual((finished.returncode, finished.stderr), (0, b""))
        return finished.stdout.decode()

    def headings(self, *words):
        return re.findall(r"^\S.*", self.doc(*words), re.MULTILINE)

    def test_an_entry_has_its_form_sentence_and_example(self):
        self.assertEqual(self.doc("size"),
                         "SIZE (function)\n    SIZE(STRING)\n\n  The number of characters in the string.\n\n"
                         "  Example:\n            OUTPUT = SIZE('snow ball')\n    END\n  Prints:\n    9\n")

    def test_a_name_brings_all_that_have_it(self):
        self.assertEqual(self.headings("trim"), ["TRIM (function)", "&TRIM (keyword)"])
        self.assertEqual(self.headings("&trim"), ["&TRIM (keyword)"])
        self.assertEqual(self.headings("$"), ["binary $ (operator)", "unary $ (operator)"])
        self.assertEqual(self.headings("-"), ["binary - (operator)", "unary - (operator)"])
        self.assertEqual(self.headings("-include"), ["-INCLUDE (control)"])
        self.assertEqual(self.headings("--dialect", "alc", "type"), [".TYPE (command)"])

    def test_errors_are_found_by_number_and_by_words(self):
        self.assertEqual(self.headings("24"), ["Error 24: Undefined or erroneous goto"])
        self.assertEqual(self.headings("error", "024", "--dialect=spitbol"),
                         ["Error 24: goto operand in direct goto is not code"])
        self.assertEqual(self.headings("level", "zero"), ["Error 18: Return from level zero"])
        self.assertIn("   18 Return from level zero\n", self.doc("errors"))

    def test_without_a_name_it_lists_the_dialect(self):
        self.assertRegex(self.doc(), r"(?s)Functions\n.* BREAKX .*Keywords\n.*&ANCHOR")
        self.assertNotIn("BREAKX", self.doc("--dialect", "vanilla"))

    def test_an_unknown_name_brings_a_suggestion(self):
        self.assert_refused(self.snobol("doc", "sapn"), "snobol4 has no entry for 'sapn'; did you mean SPAN?")
        self.assert_refused(self.snobol("doc", "syspot"), "try --dialect snobol3")
        self.assert_refused(self.snobol("doc", "qqqqqq"), "`snobol doc` lists the entries")
        self.assert_refused(self.snobol("doc", "--dialect", "cobol", "size"), "cobol", status=2)

    def test_a_plain_file_of_the_same_name_runs_as_before(self):
        for name in ("doc", "lsp"):
            self.assert_prints(self.snobol(self.write(name, " OUTPUT = 'a file'\nEND\n")), b"a file\n")

    def test_every_message_in_the_sources_has_an_entry(self):
        folders = {"snobol3": ["snobol3"], "sds930": ["sds930"], "alc": ["alc"], "vanilla": ["vanilla"],
                   "snobol4": ["snobol4", "snobol4_family"], "spitbol": ["spitbol"]}
        count = 0
        for dialect, names in folders.items():
            for message in {message for name in names for message in messages_in(name)}:
                count += 1
                # The family's sources also have the messages that only Vanilla gives.
                found = [self.snobol("doc", "--dialect", one, "--", message).returncode == 0
                         for one in [dialect] + ["vanilla"] * (dialect == "snobol4")]
                with self.subTest(dialect=dialect, message=message):
                    self.assertTrue(any(found), f"dialects/{dialect}/reference has no entry for it")
        self.assertGreater(count, 100)
