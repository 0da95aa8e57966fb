"""A newcomer's mistakes, each with words that its message must have."""

from harness import CommandTest

FAMILY = ("snobol4", "vanilla", "spitbol")
WITH_SLASH = ("snobol3", "sds930", "alc")
ENDINGS = {"sds930": "", "alc": ".END\n"}
FUNCTION_FIRST = " DEFINE('TWICE(S)','TWICE')\nTWICE TWICE = S S {}(RETURN)\n"


class Mistakes(CommandTest):
    def message(self, command, dialect, text, ending=None):
        name = self.write("p", text + "\n" + (ENDINGS.get(dialect, "END\n") if ending is None else ending))
        limit = ("--max-steps", "100000") if command == "run" else ()
        return self.snobol(command, "--dialect", dialect, *limit, f"./{name}").stderr.decode()

    def expect(self, command, rows, ending=None):
        for dialects, text, *wanted in rows:
            for dialect in (dialects,) if isinstance(dialects, str) else dialects:
                with self.subTest(dialect=dialect, text=text):
                    message = self.message(command, dialect, text, ending)
                    for words in wanted:
                        self.assertIn(words, message)


class HabitsFromOtherLanguages(Mistakes):
    def test_print(self):
        self.expect("run", [
            (FAMILY, " PRINT('hi')", "OUTPUT = 'text'"),
            ("sds930", " PRINT('hi')", "LOUT = 'text'"),
            ("alc", ' PRINT("hi")', '.TYPE "text"'),
            ("alc", ' .PRINT "hi"', '.TYPE "text"'),
        ])
        self.assertNotIn("SNOBOL4B", self.message("run", "snobol4", " PRINT('hi')"))
        self.expect("check",
                    [("snobol3", " PRINT('hi')", "SYSPOT = 'text'"), (FAMILY, " PRINT('hi')", "OUTPUT = 'text'")])

    def test_comparisons(self):
        self.expect("run", [
            (FAMILY, " X < 3 :S(END)", "LT(X,3) :S(LABEL)"),
            (FAMILY, " X<3", "LT(X,3)"),
            (FAMILY, " X >= Y", "GE(X,Y)"),
            (FAMILY, " X == 3", "EQ(X,3)", "IDENT is for strings"),
            (FAMILY, " X != 3", "NE(X,3)", "DIFFER"),
            (("snobol3", "sds930"), " X < 3", ".LT(X,'3') /S(LABEL)"),
            ("snobol3", ' X == "3"', '.EQ(X,"3")', "EQUALS"),
            ("sds930", " X == '3'", ".EQ(X,'3')", ".EQUAL"),
            ("alc", ' X != "3"', "# is unequal"),
        ])

    def test_missing_blanks(self):
        self.expect("run", [
            (FAMILY, " X=1", "a blank on each side: X = 1"),
            (FAMILY, " X = Y+1", "X = Y + 1"),
            (FAMILY, " S LEN(1).C", "S LEN(1) . C"),
            (FAMILY, " OUTPUT = 'a'X", "OUTPUT = 'a' X"),
            ("snobol3", " X = A+B", "X = A + B"),
        ])

    def test_comments(self):
        in_column_one = (*FAMILY, "snobol3", "sds930")
        self.expect("run", [
            (in_column_one, "// note", "* in column 1"),
            (in_column_one, "  // note", "* in column 1"),
            (in_column_one, "  # note", "* in column 1"),
            (in_column_one, "/* note */", "* in column 1"),
            (in_column_one, "    * it's a note", "the * that starts a comment must be in column 1"),
            (FAMILY, " X = 1 // note", "starts with ;*"),
            (FAMILY, " X = 1 # note", "starts with ;*"),
            (FAMILY, " X = 1; * note", "starts with ;*"),
            (("snobol3", "sds930"), " X = '1' // note", "a line of its own"),
            ("alc", "// note", "starts with ;"),
            ("alc", "* note", "starts with ;"),
        ])

    def test_assignments(self):
        self.expect("run", [
            (FAMILY, " N += 2", "N = N + 2"),
            (FAMILY, " N++", "N = N + 1"),
            ("snobol3", " N++", "N = N + '1'"),
            (FAMILY, " N := 1", "plain equal sign"),
        ])

    def test_control(self):
        self.expect("run", [
            (FAMILY, " IF X > 3 THEN Y = 1", "there is no IF", ":S("),
            (FAMILY, " WHILE (X < 3) {", "a label and a goto"),
            (FAMILY, " S = {}", "TABLE() makes a table"),
            (FAMILY, " LT(1,2) && LT(2,3)", "side by side"),
        ])

    def test_operators_and_values(self):
        self.expect("run", [
            (FAMILY, " OUTPUT = 7 % 2", "REMDR(A,B)"),
            (FAMILY, " OUTPUT = 'a' + 'b'", "joined by a blank"),
            (FAMILY, " OUTPUT = 'a', 'b'", "no comma"),
            (FAMILY, " OUTPUT = 'a' . 'b'", "joined by a blank"),
            (FAMILY, " OUTPUT = 'it''s'", "\"it's\""),
            (FAMILY, " OUTPUT = 'don\\'t'", "no escapes"),
            ("snobol3", " SYSPOT = 'it''s'", "'it' QUOTE 's'"),
            (FAMILY, " OUTPUT = 'open", "must end on its line"),
            ("snobol4", " X = .5", "0.5"),
            (FAMILY, " OUTPUT = LEN('abc')", "SIZE(S)"),
            (FAMILY, " OUTPUT = LENGTH('abc')", "called SIZE"),
            (FAMILY, " OUTPUT = UPPER('abc')", "REPLACE(TEXT,&LCASE,&UCASE)"),
            (FAMILY, " EQ('a','b')", "IDENT compares strings"),
            (FAMILY, " X = SIZE(Y))", "closes no bracket"),
        ])

    def test_arrays(self):
        self.expect("run", [
            (FAMILY, " A<1> = 2", "A = ARRAY(10)"),
            (FAMILY, " A = ARRAY(3)\n A(1) = 2", "A<1>"),
            (("snobol4", "vanilla"), " A = ARRAY(3)\n X = A <1>", "no blank before it: X = A<1>"),
            (FAMILY, " A = [1,2]", "ARRAY(10)"),
            (FAMILY, " S = 'abc'\n OUTPUT = S<1>", "only an array or a table"),
        ])


class Layout(Mistakes):
    def test_a_goto_in_the_wrong_dialect(self):
        self.expect("run", [
            (FAMILY, " X = 1 /S(END)", "written :S(END)"),
            (FAMILY, " X = 1 /(END)", "written :(END)"),
            (FAMILY, "L X 'a' /S(L)F(END)", "written :S(L)F(END)"),
            (("snobol3", "sds930"), " X = '1' :S(END)", "written /S(END)"),
            ("alc", 'L: X "1" :S(L)', "written /S(L)"),
        ])

    def test_a_goto_that_is_almost_right(self):
        self.expect("run", [
            (FAMILY, " X = 1 :END", "written :(END)"),
            (FAMILY, " X = 1 S(END)", "written :S(END)"),
            (FAMILY, " X = 1 :S(END),F(END)", "written :S(END)F(END)"),
            ("snobol4", " X = 1:S(END)", "after a blank"),
        ])

    def test_labels(self):
        self.expect("run", [
            (FAMILY, " :(AGAIN)\nAGAIN: X = 1", "no colon"),
            (FAMILY, " :(AGAIN)\n  AGAIN X = 1", "line 2", "start in column 1"),
            ("alc", ' /(AGAIN)\nAGAIN X = "1"', "end with a colon"),
            (FAMILY, " WHERE = 'END' :(WHERE)", ":($WHERE)"),
            (FAMILY, " X = 1;Y = 2", "after a semicolon"),
        ])

    def test_continuations(self):
        self.expect("run", [
            (FAMILY, " X = 1 +\n 2", "+ in column 1"),
            (FAMILY, " X = 'a'\n  + 'b'", "must be in column 1"),
            ("snobol3", " X = 'a'\n+ 'b'", ". in column 1"),
            ("sds930", " X = 'a'\n+ 'b'", "ends with \\"),
        ])

    def test_the_last_line(self):
        self.expect("run", [((*FAMILY, "snobol3"), " X = '1'\n    END", "END on line 2", "column 1")], ending="")
        self.expect("run", [("alc", ' X = "1"\nEND', "is .END")], ending="")


class OldListings(Mistakes):
    def test_zero_and_the_letter_o(self):
        self.expect("run", [
            (FAMILY, " 0UTPUT = 1", "did you mean OUTPUT, with a letter"),
            (FAMILY, " X = 1O", "letter among its digits"),
            ("snobol3", "LOOP X = '1' /(L00P)", "did you mean LOOP, with a letter"),
        ])

    def test_statement_numbers_were_typed_too(self):
        self.expect("run", [(("snobol4", "snobol3"), "1   X = '1'\n2   END", "statement numbers")], ending="")

    def test_another_dialect_s_forms(self):
        self.expect("run", [
            (FAMILY, " LINE *WORD* ' ' =", "ARB . WORD"),
            (FAMILY, " LINE *C/'1'*", "LEN(N) . C"),
            ("snobol3", " EQ('1','1')", "called .EQ"),
            ("sds930", " X = SIZE('a')", "called .SIZE"),
            ("sds930", " DEFINE('F(X)','F')", "$SCF"),
            ("vanilla", " X = REVERSE('ab')", "built into snobol4 and spitbol"),
            ("vanilla", " X = INPUT + 1\n X = '1  ' + 1", "TRIM"),
            ("snobol3", " X LEN('1')", "*X/N*"),
            ("snobol3", " X = -1", "'-1'"),
            (("snobol3", "sds930"), " X 'a' | 'b'", "no alternatives"),
            ("alc", ' X "a" | "b"', "A!B"),
            ("alc", " X = SIZE(Y)", "no functions"),
        ])


class Functions(Mistakes):
    def test_falling_into_a_body(self):
        self.expect("run", [
            (FAMILY, FUNCTION_FIRST.format(":"), "runs on into the body of TWICE", ":(TWICE.END)"),
            ("snobol3", FUNCTION_FIRST.format("/"), "runs on into the body of TWICE", "/(TWICE.END)"),
            ("sds930", "$SCF F(X):F\nF F=X /(RETURN)", "runs on into the body of F"),
            ("alc", " .PUSHJ SUB\nSUB: .POPJ", "run on into a function or subroutine"),
        ])

    def test_definitions(self):
        self.expect("run", [
            (FAMILY, "def f(x):", "DEFINE("),
            (FAMILY, " DEFINE('F(X)')\n F(1)", "the body of F must start at that label"),
            (FAMILY, " SIZE(X) = 1", "doesn't compare"),
            (FAMILY, " DEFINE(F(X))", "DEFINE('F(...)')"),
            (FAMILY, " F(1) :(END)\n DEFINE('F(X)')\nF :(RETURN)", "the one on line 2 has not"),
            (FAMILY, " F(1) :(END)\nF :(RETURN)", "only a label", "DEFINE("),
            (FAMILY, " DEFINE('TWICE(X)')\n TWICE(1) :(END)\nTWISE :(RETURN)", "did you mean TWISE?"),
            (("snobol4", "vanilla"), " X = SIZE('a','b')", "SIZE takes 1 argument"),
        ])

    def test_a_hint_keeps_to_the_fault(self):
        self.assertEqual(self.message("run", "snobol4", " DEFINE('F(A, B)')").count("hint:"), 1)
        message = self.message("run", "snobol4", " S BREAK(D)")
        self.assertEqual(("D is never" in message, "S is never" in message), (True, False))


class NearestNames(Mistakes):
    def test_in_a_program(self):
        self.expect("run", [
            (FAMILY, "NEXT :(NXET)", "did you mean NEXT?"),
            (("snobol3", "sds930"), "NEXT /(NXET)", "did you mean NEXT?"),
            ("alc", "NEXT: /(NXET)", "did you mean NEXT?"),
            (FAMILY, "NEXT :($('NX' 'ET'))", "did you mean NEXT?"),
            (FAMILY, " X = REPLCE('a','a','b')", "did you mean REPLACE?"),
            ("snobol3", " X = TRMI('a')", "did you mean TRIM?"),
            (FAMILY, " &ANCOR = 1", "did you mean &ANCHOR?"),
            ("alc", " .TYEP X", "did you mean .TYPE?"),
        ])

    def test_on_the_command_line(self):
        self.write("p.sno", "END\n")
        calls = {
            ("--dialetc", "alc", "p.sno"): "did you mean --dialect?",
            ("--dialect", "spitball", "p.sno"): "did you mean spitbol?",
            ("--set", "fold-cse=no", "p.sno"): "did you mean fold-case?",
            ("chekc", "p.sno"): "did you mean snobol check?",
            ("--dialect", "alc", "check", "p.sno"): "comes before its options",
            ("p",): "did you mean p.sno?",
            ("check", "--no-warn", "unset-varaible", "p.sno"): "did you mean unset-variable?",
        }
        for words, advice in calls.items():
            self.assert_refused(self.snobol(*words), advice, status=2)


class OtherDialects(Mistakes):
    def test_none_is_named_without_evidence(self):
        for text in (" OUTPUT = 'hi'", " X = 'a'", " X=1\nEND", " OUTPUT=X\nEND", " X = 1 :END\nEND",
                     " X = 1 /S(END)\nEND"):
            message = self.message("run", "snobol4", text, ending="")
            self.assertIn("error", message)
            self.assertNotIn("--dialect", message)

    def test_one_is_named_on_evidence(self):
        self.expect("run", [
            ("snobol4", "L SYSPIT *W* ' ' /F(END)\n SYSPOT = W /(L)", "no syntax errors with --dialect snobol3\n"),
            ("snobol4", " SYSPOT = 'a' /(END)", "with --dialect snobol3\n"),
            ("vanilla", " OUTPUT = 1.5", "--dialect snobol4"),
            ("snobol4", "L SYSPOT = 'A' /S(L)F(L)\n" + " X *A* 'B' /S(L)F(L)\n" * 5 + " X = (",
             "far fewer errors with --dialect snobol3"),
        ])
        self.expect("run", [("snobol4", " LOUT='A'", "--dialect sds930\n")], ending="")


class ChainOfCalls(Mistakes):
    def test_each_call_has_its_line(self):
        text = " DEFINE('F()'); DEFINE('G()') :(GO)\nF G() :(RETURN)\nG X = 1 / 0 :(RETURN)\nGO F()"
        for dialect in FAMILY:
            self.assertTrue(self.message("run", dialect, text).endswith(
                "./p:2:3: note: in G, called from here\n./p:4:4: note: in F, called from here\n"))
        self.expect("run", [
            ("snobol3", " DEFINE('F()','F')\n F()\nF NONE()", "./p:2:2: note: in F"),
            ("sds930", "$SCF F(X):F\n F()\nF NONE()", "./p:2:2: note: in F"),
            ("snobol4", " DEFINE('F()')\n P = *F()\n 'a' P\nF NONE()", "./p:3:", "note: in F"),
        ])

    def test_a_deep_chain_is_cut_short(self):
        itself = " DEFINE('F(N)')\n F(5000)\nF GT(N,0) F(N - 1)\n NONE()"
        self.assertIn("./p:3:11: note: in F, called from here 5000 times\n./p:2:2:",
                      self.message("run", "snobol4", itself))
        in_turn = " DEFINE('F(N)'); DEFINE('G(N)')\n F(500)\nF GT(N,0) G(N - 1)\n NONE()\nG F(N)"
        message = self.message("run", "snobol4", in_turn)
        self.assertEqual(message.count("called from here"), 9)
        self.assertIn("and in 992 more calls", message)

    def test_endless_recursion(self):
        finished = self.run_program(" DEFINE('F()')\nF F()\nEND\n", "--max-memory", "16M")
        self.assert_refused(finished, "calls itself", " times\n")
        self.assertLess(len(finished.stderr), 600)


class SilentFailures(Mistakes):
    def test_each_has_a_named_warning(self):
        self.expect("check", [
            (FAMILY, " &TRIMM = 1", "[unknown-keyword]", "&TRIM?"),
            ("vanilla", " X = &DIGITS", "only in snobol4"),
            ((*FAMILY, "snobol3"), " X = SIZE('a','b')", "[too-many-arguments]"),
            (FAMILY, " DEFINE('F(A)')\n F(1,2) :(END)\nF :(RETURN)", "F takes 1 argument, and is given 2"),
            ("sds930", "$SCF F(A):F\n F('1','2') /(END)\nF /(RETURN)", "[too-many-arguments]"),
            ("snobol3", " SYSP0T = 'hi'", "[misspelt-variable]", "did you mean SYSPOT"),
            ("snobol3", " X = SYSP1T", "[unset-variable]", "did you mean SYSPIT"),
            ((*FAMILY, *WITH_SLASH), " TOTAL = TOTAL\n X = TOTLA", "[unset-variable]", "did you mean TOTAL?"),
            (FAMILY, " TOTAL = 0\n TOTLA = TOTAL + 1", "[misspelt-variable]"),
            (FAMILY, " OUTPUT = Hello", "'Hello'"),
            (FAMILY, " ANCHOR = 1", "&ANCHOR?"),
            ((*FAMILY, "snobol3"), " X = SIZE ('abc')", "[blank-before-bracket]"),
            (FAMILY, " DEFINE('F(A)') :(GO)\nF F = A :(RETURN)\nGO X = F (1)", "F is not called"),
            (FAMILY, " X = 5\n OUTPUT = X -1", "[sign-without-blank]"),
            ("snobol3", " NO. = 23", "[unquoted-number]", "'23'"),
            ("sds930", " NO. = 23", "'12'"),
            ("alc", " NO. = 23", '"12"'),
            (FAMILY, " SYSPOT = 'a'", "[foreign-name]", "only in snobol3", "OUTPUT = "),
            ("snobol3", " OUTPUT = INPUT", "OUTPUT writes output only in", "LINE = SYSPIT"),
            ("sds930", " SYSPOT = 'a'", "LOUT = "),
            ("alc", ' OUTPUT = "a"', ".TYPE"),
            ("snobol3", " X 'a' REM", "[foreign-name]"),
            ((*FAMILY, *WITH_SLASH), " SYS .PRINT X", "1964", "to write a line"),
            ((*FAMILY, *WITH_SLASH), " SYS .READ *X*", "1964", "to read a line"),
            (FAMILY, " X = 1 /S(END)", "[foreign-goto]"),
            (FAMILY, " PRINT 'hi'", "[foreign-statement]"),
            (FAMILY, " GOTO END", ":(END)"),
            (FAMILY, " IF X = 1", "there is no IF"),
            (FAMILY, " LET X = 1", "leave out LET"),
            (FAMILY, " RETURN", ":(RETURN)"),
            (FAMILY, " OUTPUT('hi')", "OUTPUT = 'text'"),
            (FAMILY, " OUTPUT 'hi'", "[no-effect]", "equal sign"),
            (FAMILY, " INPUT NAME", "NAME = INPUT"),
            (FAMILY, "  *note", "column 1"),
            (FAMILY, " X = 1\n LT(X,3)", "add a goto"),
            (FAMILY, "L X = 3 :S(L)F(END)", "[cannot-fail]", "EQ(X,3)"),
            (FAMILY, FUNCTION_FIRST.format(":"), "[falls-into-function]"),
            (FAMILY, "L OUTPUT = INPUT :(L)", "[endless-input]", ":F(END)"),
            (FAMILY, "print 'hi'", "[statement-as-label]"),
            (FAMILY, "X=1", "[statement-as-label]"),
            (FAMILY, "LINE 'a' = 'b'", "leading blank"),
            (FAMILY, " &UCASE = 'a'", "[not-assignable]"),
        ])

    def test_sound_idioms_get_none(self):
        for text in (
            " INPUT(.IN,1,,'f')\n OUTPUT = IN",
            " $('A' 1) = 2\n OUTPUT = A1",
            " X = 'a'\n IDENT(X,NULL) :S(END)",
            " REM = 5",
            " N = 1\n OUTPUT = LT(N,2) -1\n OUTPUT = N (-1)",
            " OPSYN('%','REMDR',2)\n OUTPUT = 7 % 2",
            " DEFINE('F(A)L') :(GO)\nF F = A L\n F = F (A) :(RETURN)\nGO OUTPUT = F(1)",
            " OUTPUT = IDENT(TESTING) 'alone'",
            " WORD = 'a'\n WORDS = WORD",
            "-CASE 0\n DEFINE('f(x)') :(GO)\nf f = x :(RETURN)\nGO OUTPUT = f(1)",
            " SYSPOT = 1\n OUTPUT = SYSPOT",
            " C = CODE(' X = 1 :(BACK)') :<C>\nBACK OUTPUT = X",
        ):
            self.assertEqual(self.message("check", "snobol4", text), "", text)

    def test_a_warning_is_turned_off(self):
        text = " OUTPUT = ONE\n OUTPUT = OTHER :(NOWHERE)"
        self.assertEqual(self.message("check", "snobol4", text).count("warning:"), 3)
        finished = self.snobol("check", "--no-warn", "unset-variable,undefined-label", "p")
        self.assertEqual((finished.returncode, finished.stderr), (0, b""))
        self.assertEqual(self.message("check", "snobol4", text + "\n* no-warn: unset-variable").count("warning:"), 1)
        here = self.message("check", "snobol4", "* no-warn-here: unset-variable\n" + text)
        self.assertEqual(("ONE" in here, "OTHER is never" in here), (False, True))
        self.assertEqual(self.message("check", "alc", " /(NONE) ; no-warn-here: undefined-label"), "")
        self.assertIn("did you mean long-line?", self.message("check", "snobol4", "* no-warn: longline"))

    def test_errors_stay_on(self):
        self.write("p.sno", "* no-warn: front-end\n X = (\nEND\n")
        self.assert_refused(self.snobol("check", "p.sno"), "error")
