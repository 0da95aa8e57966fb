"""Big jobs finish and runaways are refused, all within 4 GB of address space."""

import unittest

from harness import SANITIZED, CommandTest, cap_address_space


@unittest.skipIf(SANITIZED, "the sanitizers need far more memory")
class BigJobs(CommandTest):
    def test_a_million_nested_calls(self):
        program = """ DEFINE('F(N)') :(GO)
F F = EQ(N,0) 0 :S(RETURN)
 F = 1 + F(N - 1) :(RETURN)
GO OUTPUT = F(1000000)
END
"""
        self.assert_prints(self.run_program(program), b"1000000\n")

    def test_calls_nested_through_deferred_patterns(self):
        program = """ &FULLSCAN = 1; DEFINE('F(N)') :(GO)
F EQ(N,0) :S(RETURN)
 N N *F(N - 1) :F(FRETURN)
 COUNT = COUNT + 1 :(RETURN)
GO F(100000); OUTPUT = COUNT
END
"""
        self.assert_prints(self.run_program(program), b"100000\n")

    def test_arbno_across_two_megabytes(self):
        for fullscan in (0, 1):
            program = f""" &FULLSCAN = {fullscan}
 DUPL('ab',1000000) POS(0) ARBNO('a' | 'b') . X RPOS(0); OUTPUT = SIZE(X)
END
"""
            self.assert_prints(self.run_program(program), b"2000000\n")

    def test_an_alternation_built_a_word_at_a_time(self):
        for growth in ("P | 'w' I", "'w' I | P"):
            program = f""" P = FAIL
L I = LT(I,90000) I + 1 :F(GO)
 P = {growth} :(L)
GO ' w45678 w90001 ' ' ' P . OUTPUT ' '
END
"""
            self.assert_prints(self.run_program(program), b"w45678\n")

    def test_a_pattern_matched_as_it_grows_fits_a_small_heap(self):
        for growth in ("P | WORD", "WORD | P"):
            program = f""" P = FAIL
L I = LT(I,8000) I + 1 :F(GO)
 WORD = '<' I '>'; P = {growth}; WORD P :S(L)F(END)
GO OUTPUT = I
END
"""
            self.assert_prints(self.run_program(program, "--max-memory", "32M"), b"8000\n")

    def test_a_long_list_survives_a_collection(self):
        program = """ DATA('LINK(NEXT)')
L I = LT(I,5000000) I + 1 :F(GO)
 HEAD = LINK(HEAD) :(L)
GO COLLECT()
WALK HEAD = DIFFER(HEAD) NEXT(HEAD) :F(DONE)
 N = N + 1 :(WALK)
DONE OUTPUT = N
END
"""
        self.assert_prints(self.run_program(program), b"5000000\n")

    def test_garbage_of_every_kind_fits_a_small_heap(self):
        program = """ DATA('LINK(NEXT)')
L I = LT(I,300000) I + 1 :F(DONE)
 A = LINK(); T = TABLE(); T<I> = ARRAY(20,A); NEXT(A) = T
 $('V' I) = A; $('V' I) =; P = I | *A; 'x' I | 'y'
 EVAL('*W' I); :<CODE(' U' I ' = :(L)')>
DONE OUTPUT = I
END
"""
        self.assert_prints(self.run_program(program, "--max-memory", "16M"), b"300000\n")

    def test_a_fifty_megabyte_line(self):
        line = b"x" * 50_000_000 + b"y\n"
        finished = self.run_program(" L = INPUT; L BREAK('y') @OUTPUT; OUTPUT = L\nEND\n", given=line)
        self.assertTrue(finished.stdout == b"50000000\n" + line, finished.stderr)


@unittest.skipIf(SANITIZED, "the sanitizers need far more memory")
class Runaways(CommandTest):
    def test_endless_recursion(self):
        programs = {
            "snobol4": (" DEFINE('F()')\nF F()\nEND\n", "Stack overflow"),
            "snobol3": (' DEFINE("F()","F")\nF F()\nEND\n', "INTERNAL BUFFER OVERFLOW"),
            "sds930": ("$SCF F(X):F\nF F(X)\n", "error"),
        }
        for dialect, (program, words) in programs.items():
            self.assert_refused(self.run_program(program, "--dialect", dialect), "p.sno:2:", words, "--max-memory")

    def test_endless_evaluation(self):
        self.assert_refused(self.run_program(" X = 'EVAL(X)'\n EVAL(X)\nEND\n"), "p.sno:2:", "--max-memory")

    def test_left_recursion(self):
        finished = self.run_program(" &FULLSCAN = 1; P = *P 'a' | 'a'\n 'aaa' P\nEND\n")
        self.assert_refused(finished, "p.sno:2:", "Overflow during pattern matching", "--max-memory")

    def test_endless_doubling(self):
        program = " S = 'ab'\nL S = S S :(L)\nEND\n"
        self.assert_refused(self.run_program(program), "p.sno:2:", "Insufficient storage", "--max-memory")
        self.assert_refused(self.run_program(program, "--dialect", "vanilla"), "String overflow", "max-string")

    def test_endless_doubling_of_a_pattern(self):
        for doubling in ("P P", "P | P"):
            finished = self.run_program(f" P = LEN(1)\nL P = {doubling} :(L)\nEND\n", "--max-steps", "5000")
            self.assert_refused(finished, "p.sno:2:", "Insufficient storage", "doubled")

    def test_definitions_count_against_the_limit(self):
        for growth in ("DEFINE('F' I '()' DUPL('V,',9000) 'W','L')", "TRACE('V' I,,DUPL('t',50000))",
                       "DATA('T' I '(' DUPL('F' DUPL('x',200) ',',200) 'G)')", "OUTPUT(.T<I>,6)",
                       "CODE(DUPL(' Y = Z;',300000))", "EVAL(DUPL('Y ',2000000) 'Z')", "ARRAY(DUPL('1,',3000000) 1)"):
            program = f" T = TABLE()\nL I = I + 1; {growth} :(L)\nEND\n"
            finished = self.run_program(program, "--max-memory", "12M", preexec_fn=lambda: cap_address_space(90 << 20))
            self.assert_refused(finished, "p.sno:2:", "limited to 12 MiB")

    def test_endless_growth(self):
        for growth in ("T<I> = 'k' I", "A = ARRAY(3,A)", "$('V' I) = I", "S = S DUPL('x',999)"):
            finished = self.run_program(f" T = TABLE()\nL I = I + 1; {growth} :(L)\nEND\n", "--max-memory", "200M")
            self.assert_refused(finished, "p.sno:2:", "Insufficient storage", "--max-memory")

    def test_impossible_sizes(self):
        for call in ("ARRAY('99999999,99999999,99999999')", "ARRAY(1000000000)", "DUPL('ab',2000000000)",
                     "ARRAY('-9223372036854775807:9223372036854775807')", "LPAD('',3999999999)"):
            self.assert_refused(self.run_program(f" {call}\nEND\n"), "p.sno:1:", "--max-memory")


class Refusals(CommandTest):
    def test_source_nested_too_deeply(self):
        for dialect, operand in (("snobol4", "1"), ("snobol3", '"1"'), ("sds930", "'1'")):
            program = f" X = {'(' * 100000}{operand}{')' * 100000}\nEND\n"
            self.assert_refused(self.run_program(program, "--dialect", dialect), "p.sno:1:", "500")

    def test_evaluated_text_nested_too_deeply(self):
        program = " EVAL(DUPL('(',100000) 1 DUPL(')',100000)) :S(END)\n OUTPUT = 'failed'\nEND\n"
        self.assert_prints(self.run_program(program), b"failed\n")

    def test_an_include_loop(self):
        self.write("loop.inc", "-INCLUDE 'loop.inc '\n-INCLUDE 'loop.inc  '\n")
        self.assert_refused(self.run_program("-INCLUDE 'loop.inc'\nEND\n"), "loop.inc:1:")

    def test_max_steps_counts_statements_exactly(self):
        finished = self.run_program("L OUTPUT = 'x' :(L)\nEND\n", "--max-steps", "3000")
        self.assert_refused(finished, "p.sno:1:", "--max-steps")
        self.assertEqual(finished.stdout, b"x\n" * 3000)

    def test_max_steps_counts_loops_that_start_no_new_statement(self):
        rearming = " &ERRLIMIT = -1\nAGAIN SETEXIT('AGAIN')\nEND\n"
        branching = " X = '(GT(N,40),?(N = N + 1) EVAL(X) EVAL(X) ?(N = N - 1))'; EVAL(X)\nEND\n"
        for program in (rearming, branching):
            self.assert_refused(self.run_program(program, "--max-steps", "500"), "--max-steps")

    def test_max_steps_counts_matching_and_cannot_be_trapped(self):
        for pattern in ("SUCCEED FAIL", "ARBNO(ARB) ARBNO(ARB) ARBNO(ARB) FAIL"):
            program = f" &FULLSCAN = 1; &ERRLIMIT = 99\n DUPL('a',50) {pattern}\nEND\n"
            self.assert_refused(self.run_program(program, "--max-steps", "10000"), "p.sno:2:", "--max-steps")
