"""Native code: when it is made, its memory, and that a program which changes once it is hot still does the right thing.

Each expected value is worked out here, from what the program means.
"""

import ctypes
import errno
import itertools
import mmap
import operator
import os
import re
import signal
import struct
import subprocess
import unittest

from harness import HANG_SECONDS, SNOBOL, CommandTest

HAS_NATIVE = bool(os.environ.get("SNOBOL_NATIVE"))
HOT = 300000  # Passes of a loop that are well past what compiling waits for.
SUM = f"L I = LT(I,{HOT}) I + 1 :F(DONE)\n S = S + I :(L)\nDONE"


def refuse_executable_memory():
    """Has the kernel refuse this process every mprotect that asks for PROT_EXEC, as hardened systems do."""
    load, equals, has_bit, give = 0x20, 0x15, 0x45, 0x06
    mprotect, third_argument, refuse, allow = 10, 32, 0x50000 | errno.EACCES, 0x7FFF0000
    steps = [(load, 0, 0, 0), (equals, 0, 3, mprotect), (load, 0, 0, third_argument), (has_bit, 0, 1, mmap.PROT_EXEC),
             (give, 0, 0, refuse), (give, 0, 0, allow)]
    code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *step) for step in steps))
    prctl = ctypes.CDLL(None).prctl
    no_new_privileges, set_seccomp, filter_mode = 38, 22, 2
    if prctl(no_new_privileges, 1, 0, 0, 0) or prctl(set_seccomp, filter_mode,
                                                     struct.pack("HP", len(steps), ctypes.addressof(code))):
        raise OSError("the kernel has no seccomp filters")


class RunningTest(CommandTest):
    def start(self, text, *options, **more):
        process = subprocess.Popen([SNOBOL, *options, self.write("p.sno", text)], cwd=self.folder,
                                   stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, **more)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        self.assertEqual(process.stderr.readline(), b"ready\n")
        return process


@unittest.skipUnless(HAS_NATIVE, "this build has no native code")
class Memory(RunningTest):
    def code_pages(self, statements, *options, **more):
        """The permissions of executable memory that belongs to no file, and then what the program prints."""
        process = self.start(f"{statements} TERMINAL = 'ready'; LINE = INPUT; OUTPUT = S\nEND\n", *options, **more)
        with open(f"/proc/{process.pid}/maps", encoding="utf-8") as maps:
            rows = [line.split() for line in maps]
        return [row[1] for row in rows if "x" in row[1] and len(row) == 5], process.communicate(timeout=HANG_SECONDS)[0]

    def test_a_hot_loop_gets_code_that_cannot_be_written(self):
        self.assertEqual(self.code_pages(SUM), (["r-xp"], b"%d\n" % sum(range(HOT + 1))))

    def test_a_short_run_gets_none_unless_it_is_stressed(self):
        self.assertEqual(self.code_pages(" S = 2 + 3;"), ([], b"5\n"))
        self.assertEqual(self.code_pages(" S = 2 + 3;", "--stress-native"), (["r-xp"], b"5\n"))

    def test_the_options_that_turn_it_off(self):
        for option in ["--no-native", "--no-optimize"]:
            self.assertEqual(self.code_pages(SUM, option), ([], b"%d\n" % sum(range(HOT + 1))))

    def test_code_is_not_made_when_memory_is_short(self):
        self.assertEqual(self.code_pages(SUM, "--max-memory", "1M"), ([], b"%d\n" % sum(range(HOT + 1))))

    def test_a_system_that_refuses_executable_memory(self):
        try:
            found = self.code_pages(SUM, preexec_fn=refuse_executable_memory)
        except subprocess.SubprocessError:
            self.skipTest("the kernel has no seccomp filters")
        self.assertEqual(found, ([], b"%d\n" % sum(range(HOT + 1))))


class Stopping(RunningTest):
    def assert_interrupted(self, statements):
        process = self.start(f" &FULLSCAN = 1; TERMINAL = 'ready'\n{statements}\nEND\n", "--stress-native")
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(HANG_SECONDS), 1)
        self.assertIn(b"interrupt", process.stderr.read().lower())

    def test_an_interrupt_ends_a_loop(self):
        self.assert_interrupted("L I = 1 :(L)")

    def test_an_interrupt_ends_a_match(self):
        self.assert_interrupted(" DUPL('a', 200) ARBNO('a' | 'aa') ARB ARB RPOS(1) 'b'")

    def test_the_statement_limit_is_exact(self):
        finished = self.run_program(f" &DUMP = 1; &STLIMIT = {HOT}\nL I = I + 1 :(L)\nEND\n")
        self.assert_refused(finished, "p.sno:2")
        self.assertIn(b"I = %d\n" % HOT, finished.stdout + finished.stderr)

    def test_overflow_in_a_hot_loop(self):
        step = (2**63 - 1) // HOT
        program = f" &ERRLIMIT = 1\nL S = S + {step} :S(L)\n OUTPUT = S\nEND\n"
        finished = self.run_program(program, "--dialect", "spitbol")
        self.assert_prints(finished, b"%d\n" % (step * HOT))


class Operations(CommandTest):
    """Code works on strings in blocks of 16 and 32 bytes, so the sizes lie around those."""

    SIZES = [0, 1, 15, 16, 17, 31, 32, 33, 63, 64, 65]
    TEXT = "abcdefghijklmnopqrstuvwxyz" * 3

    def assert_maps(self, statements, pairs, expected):
        """The statements make R of each pair of lines, A and B. If they fail, it is "failed"."""
        program = (f" &FULLSCAN = 1; &TRIM = 0\nL A = INPUT :F(END)\n B = INPUT; R = 'failed'\n {statements}\n"
                   " OUTPUT = '<' R '>' :(L)\nEND\n")
        given = "".join(f"{a}\n{b}\n" for a, b in pairs).encode("latin-1")
        wanted = "".join(f"<{expected(a, b)}>\n" for a, b in pairs).encode("latin-1")
        self.assert_prints(self.run_program(program, "--stress-native", given=given), wanted)

    def test_padding(self):
        pairs = [(self.TEXT[:size], width) for size in self.SIZES for width in self.SIZES]
        self.assert_maps("R = RPAD(A,B) '|' LPAD(A,B) '|' A", pairs, lambda a, b: f"{a.ljust(b)}|{a.rjust(b)}|{a}")

    def test_trimming(self):
        pairs = [(text + blanks, "") for text in ["", "a", " a b"] for blanks in ["", " ", " \t ", " " * 40]]
        self.assert_maps("R = TRIM(A)", pairs, lambda a, b: a.rstrip(" \t"))

    def test_the_order_of_texts(self):
        texts = [self.TEXT[:size] + end for size in self.SIZES for end in ["", "a", "\xe9"]]
        pairs = list(itertools.product(texts, texts))
        for name, holds in [("LLT", operator.lt), ("LLE", operator.le), ("LGT", operator.gt), ("LGE", operator.ge)]:
            self.assert_maps(f"R = {name}(A,B)", pairs, lambda a, b: "" if holds(a, b) else "failed")

    def test_signs(self):
        pairs = [(0, 0), (7, 12), (-3, 2**63 - 1), ("007", "-4")]
        self.assert_maps("N = +A; R = INTEGER(B) (-N) ',' (-B)", pairs, lambda a, b: f"{-int(a)},{-int(b)}")

    def test_three_subscripts(self):
        pairs = list(itertools.product(range(-1, 4), range(0, 6)))
        self.assert_maps("C = ARRAY('0:2,4,-1:1', 0); C<2,3,1> = 1; C<1,4,1> = 2; R = C<A,B,1> C<A,B,0>", pairs,
                         lambda a, b: f"{(a, b) == (2, 3) or 2 * ((a, b) == (1, 4)):d}0" if 0 <= a <= 2 and 1 <= b <= 4
                         else "failed")

    def test_sets_that_are_computed_during_the_match(self):
        pairs = list(itertools.product(["", "a", "aab", "baa", "c" * 40 + "ab"], ["a", "ab", "c"]))
        forms = {"ANY": "[{0}]", "NOTANY": "[^{0}]", "SPAN": "[{0}]+", "BREAK": "[^{0}]*(?=[{0}])"}
        for primitive, form in forms.items():
            self.assert_maps(f"A {primitive}(*B) . R", pairs,
                             lambda a, b: (re.findall(form.format(b), a) or ["failed"])[0])


class Room(CommandTest):
    def test_a_recursive_pattern_at_every_depth_around_the_end_of_its_stack(self):
        program = (" &FULLSCAN = 1; LIST = SPAN('0123456789') (',' *LIST | '')\n"
                   "L N = LT(N,40000) N + 500 :F(DONE)\n TEXT = DUPL('12,', N) 7; WORD = 'matched' N\n"
                   " TEXT POS(0) LIST RPOS(0) :F(END)\n IDENT(WORD, 'matched' N) :S(L)F(END)\n"
                   "DONE OUTPUT = WORD\nEND\n")
        for options in [[], ["--stress-native"]]:
            self.assert_prints(self.run_program(program, *options), b"matched40000\n")

    def test_a_string_joined_with_null_is_not_copied(self):
        program = (f" S = DUPL('x', 250); A = ARRAY({HOT})\nL I = I + 1; KEY = 'k' I; A<I> = S NOTHING :S(L)\n"
                   " OUTPUT = I\nEND\n")
        self.assert_prints(self.run_program(program, "--max-memory", "32M"), b"%d\n" % (HOT + 1))

    def test_an_old_operand_is_not_kept(self):
        program = (f" BIG = DUPL('x', 12000000)\nL 'abc' BIG; I = LT(I,{HOT}) I + 1 :S(L)\n"
                   " BIG = ''; COLLECT(); OUTPUT = SIZE(DUPL('y', 24000000))\nEND\n")
        self.assert_prints(self.run_program(program, "--max-memory", "32M"), b"24000000\n")


class ChangesWhenHot(CommandTest):
    def assert_loop_prints(self, setup, body, change, result, expected):
        """The change is made half-way through the loop, when that has been compiled."""
        text = (f" &FULLSCAN = 1; {setup} :(L)\nONE ONE = 1 :(RETURN)\nTWO ONE = 2 :(RETURN)\n"
                "NOTE N = N + 1 :(RETURN)\n"
                f"L I = LT(I,{2 * HOT}) I + 1 :F(DONE)\n {body}\n NE(I,{HOT}) :S(L)\n {change} :(L)\n"
                f"DONE OUTPUT = {result}\nEND\n")
        self.assert_prints(self.run_program(text), f"{expected}\n".encode())

    def test_a_function_is_defined_again(self):
        self.assert_loop_prints("DEFINE('ONE()')", "S = S + ONE()", "DEFINE('ONE()', 'TWO')", "S", 3 * HOT)

    def test_an_operator_is_given_another_meaning(self):
        self.assert_loop_prints("DEFINE('ONE(A,B)')", "S = S + 3 * I / I", "OPSYN('/', 'ONE', 2)", "S", 4 * HOT)

    def test_a_variable_is_traced(self):
        change = f"&TRACE = {2 * HOT}; TRACE('S', 'VALUE', , 'NOTE')"
        self.assert_loop_prints("DEFINE('NOTE()')", "S = I", change, "N", HOT)

    def test_a_number_changes_its_type(self):
        self.assert_loop_prints("D = 1", "S = S + D", "D = 0.5", "CONVERT(S, 'INTEGER')", HOT + HOT // 2)
        self.assert_loop_prints("D = 1", "S = S + D", "D = '-3'", "S", -2 * HOT)

    def test_an_array_becomes_a_table(self):
        self.assert_loop_prints("A = ARRAY(2, 1)", "S = S + A<2>", "A = TABLE(); A<2> = 5", "S", 6 * HOT)

    def test_a_field_moves(self):
        self.assert_loop_prints("DATA('P(X,Y)'); R = P(1,2)", "S = S + Y(R)", "DATA('Q(Y)'); R = Q(7)", "S", 9 * HOT)

    def test_a_pattern_changes(self):
        self.assert_loop_prints("P = SPAN('12') . D", "'x123' P; S = S + D", "P = ANY('3') . D", "S", 15 * HOT)
        self.assert_loop_prints("Q = '1' | '2'; P = *Q . D", "'x123' P; S = S + D", "Q = 23", "S", 24 * HOT)

    def test_the_anchor_changes(self):
        self.assert_loop_prints("S = 0", "'xa' ANY('a') :F(L)\n S = S + 1", "&ANCHOR = 1", "S", HOT)

    def test_a_label_moves(self):
        self.assert_loop_prints("DEFINE('ONE()')", "S = S + ONE()", "CODE('ONE ONE = 4 :(RETURN)')", "S", 5 * HOT)

    def test_a_break_that_runs_out_when_extended_is_tried_from_later_starts(self):
        program = " &FULLSCAN = 1; 'abcab' BREAKX('bc') $ B 'a'\n OUTPUT = '<' B '>'\nEND\n"
        self.assert_prints(self.run_program(program, "--stress-native"), b"<>\n")

    def test_a_trace_that_a_trace_function_starts_names_the_failed_statement(self):
        program = (" DEFINE('F()'); &TRACE = 9 :(GO)\nF TRACE('STFCOUNT', 'KEYWORD') :(RETURN)\n"
                   "GO TRACE('A', 'VALUE', , 'F')\n 'ab' 'a' $ A 'a'\n OUTPUT = A\nEND\n")
        for options in [[], ["--stress-native"]]:
            finished = self.run_program(program, *options)
            self.assertIn(b"stmt 5: &STFCOUNT = 1", finished.stdout + finished.stderr)

    def test_statements_that_grow_hot_one_after_another(self):
        """There are more of them than there may be pieces of code, and all rely on a function that then changes."""
        stages, passes = 24, HOT // 10
        bodies = "".join(f"B{stage} S = S + {stage} * ONE() :(L)\n" for stage in range(stages))
        program = (f" DEFINE('ONE()') :(L)\nONE ONE = 1 :(RETURN)\nTWO ONE = 2 :(RETURN)\n{bodies}"
                   f"L I = I + 1; EQ(I,{stages * passes}) DEFINE('ONE()', 'TWO')\n"
                   f" LT(I,{2 * stages * passes}) :S($('B' REMDR(I / {passes}, {stages})))\n OUTPUT = S\nEND\n")
        self.assert_prints(self.run_program(program), b"%d\n" % (3 * passes * sum(range(stages))))

    def test_the_counts_are_exact(self):
        finished = self.run_program(f" &STLIMIT = {9 * HOT}\n{SUM} OUTPUT = &STCOUNT ' ' &STFCOUNT\nEND\n")
        self.assert_prints(finished, b"%d 1\n" % (2 * HOT + 2))
