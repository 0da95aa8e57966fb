"""--trace-match. The expected steps were worked out from the rules of matching in each dialect's manual."""

from harness import CommandTest


class TraceTest(CommandTest):
    def steps(self, program, *options):
        finished = self.run_program(program, "--trace-match", *options)
        self.assertEqual(finished.returncode, 0, finished.stderr)
        return finished.stderr.decode().splitlines()

    def words(self, program, *options):
        return [line.split("  ")[-1] for line in self.steps(program, *options)]

    def test_a_retreat_to_an_alternative(self):
        self.assertEqual(self.steps(" 'xabc' ('a' | 'ab') . X 'c'\nEND\n"), [
            "p.sno:1: match 'xabc' against ('a' | 'ab') . X 'c'",
            "  ^xabc  start at 0",
            "  ^xabc  'a' fails",
            "  ^xabc  back: try 'ab'",
            "  ^xabc  'ab' fails",
            "  x^abc  start at 1",
            "  xa^bc  'a' matches",
            "  xa^bc  X will be 'a'",
            "  xa^bc  'c' fails",
            "  x^abc  back: try 'ab'",
            "  xab^c  'ab' matches",
            "  xab^c  X will be 'ab'",
            "  xabc^  'c' matches",
            "  xabc^  X = 'ab'",
            "  xabc^  success: 'abc'",
        ])

    def test_arb_grows_and_arbno_adds_passes(self):
        self.assertEqual(self.words(" &ANCHOR = 1\n 'ab;' ARB $ X ';'\n 'aa' ARBNO('a') RPOS(1) @N\nEND\n"), [
            "p.sno:2: match 'ab;' against ARB $ X ';', anchored", "start at 0", "ARB matches ''", "X = ''",
            "';' fails", "back: ask ARB for another match", "ARB matches 'a'", "X = 'a'", "';' fails",
            "back: ask ARB for another match", "ARB matches 'ab'", "X = 'ab'", "';' matches", "success: 'ab;'",
            "p.sno:3: match 'aa' against ARBNO('a') RPOS(1) @N, anchored", "start at 0", "RPOS(1) fails",
            "back: try another pass of ARBNO('a')", "'a' matches", "RPOS(1) matches ''", "N = 1", "success: 'a'",
        ])

    def test_breakx_shows_all_that_it_holds(self):
        steps = self.words(" 'xa:b::1' 'x' BREAKX(':') ':1'\nEND\n")
        self.assertEqual([step for step in steps if step.startswith("BREAKX")],
                         [f"BREAKX(':') matches '{text}'" for text in ("a", "a:b", "a:b:")])

    def test_unevaluated_expressions_are_entered(self):
        self.assertEqual(self.words(" P = SPAN('é') | 'z'\n 'éé!' *P LEN(*(N + 1))\nEND\n", "--utf8"), [
            "p.sno:2: match 'éé!' against *P LEN(*(N + 1))", "start at 0", "*P is SPAN('é') | 'z'",
            "SPAN('é') matches 'éé'", "LEN(*(N + 1)) matches '!'", "success: 'éé!'",
        ])

    def test_the_heuristics_say_why_they_stop(self):
        self.assertEqual(self.words(" 'abc' 'x' LEN(2)\nEND\n")[1:],
                         ["start at 0", "'x' fails", "no later start has enough characters", "failure"])

    def test_fillers_are_written_as_fillers(self):
        self.assertEqual(self.words(' "A,B" *X* "," *Y/"1"*\nEND\n', "--dialect", "snobol3")[:7], [
            "p.sno:1: match 'A,B' against *X* ',' *Y/'1'*", "start at 0", "*X* matches ''", "X will be ''",
            "',' fails", "back: ask *X* for another match", "*X* matches 'A'",
        ])

    def test_output_is_unchanged_and_deep_patterns_are_cut_short(self):
        program = " P = 'a'\nL P = (P | 'b') . X\n I = LT(I, 3000) I + 1 :S(L)\n 'a' P . OUTPUT\nEND\n"
        finished = self.run_program(program, "--trace-match")
        self.assert_prints(finished, b"a\n")
        self.assertIn(b"(more)", finished.stderr)

    def test_the_debugger_shows_one_statement(self):
        program = " 'a' 'a'\n 'xb' 'b'\n 'c' 'c'\nEND\n"
        said = self.run_program(program, "--debug", given=b"next\nmatch\ncontinue\n").stderr.decode()
        self.assertIn("p.sno:2: match 'xb' against 'b'\n  ^xb  start at 0\n  ^xb  'b' fails\n  x^b  start at 1\n"
                      "  xb^  'b' matches\n  xb^  success: 'b'\nat p.sno:3", said)
        self.assertEqual(said.count(": match "), 1)
        said = self.run_program(program, "--debug", "--trace-match", given=b"match\ncontinue\n").stderr.decode()
        self.assertEqual(said.count(": match "), 3)
