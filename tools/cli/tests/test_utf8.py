"""--utf8 on multi-byte text must do what byte mode does on a one-byte image of that text."""

import os
import random

from harness import CommandTest

SEEDS = range(int(os.environ.get("SNOBOL_SEEDS", "12")))

# Programs are written with the bytes on the left, and both rows are in order. Some characters share their first or
# last bytes, and the last two are no UTF-8 at all.
BYTES = bytes(range(0xE1, 0xE9))
WIDE = [letter.encode() for letter in "èéϩ€₭😀"] + [b"\xFE", b"\xFF"]
LETTERS = [bytes([byte]).decode("latin-1") for byte in BYTES]
PLAIN = list("ab() ")


def widen(data):
    return b"".join(WIDE[BYTES.index(byte)] if byte in BYTES else bytes([byte]) for byte in data)


class Writer:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.letters = self.random.sample(LETTERS, 4) + self.random.sample(PLAIN, 2)

    def text(self, least=0, most=3):
        letters = self.random.choice([self.letters, self.letters, PLAIN])
        return "".join(self.random.choices(letters, k=self.random.randint(least, most)))

    def literal(self, least=0, most=3):
        return f'"{self.text(least, most)}"'

    def count(self):
        return self.random.choice([0, 1, 1, 2, 3, 5, self.random.randint(0, 900)])

    def element(self, depth):
        simple = [
            self.literal(), self.literal(1, 1), "ARB", "BAL", "REM", "@OUTPUT", "*PART", "PART", "ANY(*PART)",
            self.random.choice(["ANY", "NOTANY", "SPAN", "BREAK"]) + f"({self.literal(1)})",
            self.random.choice(["ANY", "NOTANY", "SPAN", "BREAK"]) + "(PART)",
            self.random.choice(["LEN", "POS", "RPOS", "TAB", "RTAB"]) + f"({self.count()})",
        ]
        if depth == 0 or self.random.random() < 0.6:
            return self.random.choice(simple)
        one, other = self.pattern(depth - 1), self.pattern(depth - 1)
        return self.random.choice([f"({one} | {other})", f"({one}) $ OUTPUT", f"({one}) . OUTPUT",
                                   f"ARBNO(LEN(1) {self.element(0)})"])

    def pattern(self, depth):
        return " ".join(self.element(depth) for _ in range(self.random.randint(1, 3)))

    def long_match(self):
        first = self.random.choice([f"POS({self.count()})", f"RPOS({self.count()})", self.literal(1), "TAB(700)",
                                    f"BREAK({self.literal(1)})", f"SPAN({self.literal(1)})"])
        return f"LONG {first} @OUTPUT LEN({self.count()}) . OUTPUT" + self.random.choice(["", "", " = PART"])

    def statement(self, has_extras):
        size = self.random.randint(1, 3)
        choices = [
            f"S = {self.literal(0, 9)}", f"PART = {self.literal(1)}", f"&FULLSCAN = {self.random.randint(0, 1)}",
            f"S {self.pattern(2)}", f"S ({self.pattern(2)}) . OUTPUT", f"S {self.pattern(1)} = PART; OUTPUT = S",
            "S PART = ; OUTPUT = S", self.long_match(), "LONG = LONG S; OUTPUT = SIZE(LONG)",
            "LONG = S LONG; OUTPUT = SIZE(LONG)", "OUTPUT = SIZE(S) ' ' SIZE(DUPL(PART, 3))",
            f"OUTPUT = REPLACE(S, {self.literal(size, size)}, {self.literal(size, size)})",
            f"OUTPUT = LPAD(S, {self.count() % 20}, PART) RPAD(PART, {self.count() % 20})",
            "OUTPUT = LGT(S, PART) 'after'", "LINE = INPUT; OUTPUT = LINE '|' SIZE(LINE)",
        ]
        extras = [
            "OUTPUT = REVERSE(S)", "LONG = REVERSE(LONG)", f"S BREAKX(PART) . OUTPUT {self.literal(1, 2)}",
            f"OUTPUT = SUBSTR(LONG, {self.count()}, {self.count()})", f"OUTPUT = SUBSTR(S, {self.count()})",
        ]
        return " " + self.random.choice(choices + (extras if has_extras else []))

    def snobol4(self, dialect):
        lines = [" &ERRLIMIT = 1000; PART = 'a'; &MAXLNGTH = 1100"]
        lines += [f" LONG = LONG {self.literal(50, 60)}" for _ in range(18)]
        lines += [self.statement(dialect != "vanilla") for _ in range(400)]
        return "\n".join([*lines, " OUTPUT = LONG", "END", ""])

    def fillers(self, reads, writes, fixed, end):
        lines = []
        for _ in range(150):
            parts = [self.literal(1, 2), "*X*", "*Y*", fixed.format(self.count() % 7), "X"]
            pattern = " ".join(self.random.choice(parts) for _ in range(self.random.randint(1, 4)))
            lines += [f" S = {self.literal(1, 12)}", f" S {pattern} = {self.literal(1)}", f' {writes} S "," X "," Y']
        lines += [f" {reads}", f" {writes} S S S"] * 3
        return "\n".join([*lines, end, ""])

    def input(self):
        return "".join(self.text(0, 100) + "\n" for _ in range(40))


class ImageTest(CommandTest):
    def compare(self, dialect, write, *options):
        for seed in SEEDS:
            writer = Writer(seed)
            program, given = write(writer).encode("latin-1"), writer.input().encode("latin-1")
            words = ["--dialect", dialect, *options]
            narrow = self.run_program(program, *words, given=given)
            self.assertEqual(narrow.returncode, 0, narrow.stderr)
            self.assertGreater(sum(byte in BYTES for byte in narrow.stdout), 100)
            for mode in [[], ["--no-optimize"], ["--stress-collector"]]:
                with self.subTest(seed=seed, mode=mode):
                    wide = self.run_program(widen(program), "--utf8", *mode, *words, given=widen(given))
                    self.assertEqual(wide.returncode, 0, wide.stderr)
                    self.assertEqual(wide.stdout.split(b"\n"), widen(narrow.stdout).split(b"\n"))

    def test_snobol4(self):
        self.compare("snobol4", lambda writer: writer.snobol4("snobol4"))

    def test_records(self):
        records = ["--set", "input-record=30", "--set", "output-record=7", "--set", "pad-input=yes"]
        self.compare("snobol4", lambda writer: writer.snobol4("snobol4"), *records)

    def test_spitbol(self):
        self.compare("spitbol", lambda writer: writer.snobol4("spitbol"))

    def test_vanilla(self):
        self.compare("vanilla", lambda writer: writer.snobol4("vanilla"))

    def test_snobol3(self):
        self.compare("snobol3", lambda writer: writer.fillers("S = SYSPIT", "SYSPOT =", '*Y/"{}"*', "END"))

    def test_sds930(self):
        def write(writer):
            return writer.fillers("S = CIN CIN LIN", "LOUT =", '*Y/"{}"*', "").replace('"', "'")

        self.compare("sds930", write)

    def test_alc(self):
        self.compare("alc", lambda writer: writer.fillers(".ACCEPT S", ".TYPE", '*Y/"{}"*', " .END"))


class CodePointTest(CommandTest):
    def test_codes_are_those_of_unicode(self):
        codes = [0, 0x7F, 0x80, 0xFF, 0x7FF, 0x800, 0xD7FF, 0xE000, 0xFFFF, 0x10000, 0x10FFFF]
        program = "".join(f" OUTPUT = CHAR({code}) ORD(CHAR({code})) ' ' SIZE(CHAR({code}))\n" for code in codes)
        expected = "".join(f"{chr(code)}{code} 1\n" for code in codes)
        self.assert_prints(self.run_program(program + "END\n", "--utf8"), expected.encode())

    def test_what_is_no_code_point_is_refused(self):
        for code in [0xD800, 0xDFFF, 0x110000, 1 << 32]:
            self.assert_refused(self.run_program(f" CHAR({code})\nEND\n", "--utf8"), "Error 10", "code points")

    def test_bytes_are_split_as_python_splits_them(self):
        source = random.Random(1)
        edges = b"a\x80\x8f\x90\x9f\xa0\xbf\xc0\xc2\xdf\xe0\xed\xef\xf0\xf4\xf5"
        lines = [b"x" + bytes(source.choices(edges, k=source.choice([5, 40, 700]))) for _ in range(300)]
        program = "L S = INPUT :F(END)\n N = SIZE(S)\n OUTPUT = N ' ' REVERSE(S) SUBSTR(S, N / 2 + 1, 1) :(L)\nEND\n"
        texts = [line.decode(errors="surrogateescape") for line in lines]
        expected = "".join(f"{len(text)} {text[::-1]}{text[len(text) // 2]}\n" for text in texts)
        finished = self.run_program(program, "--utf8", given=b"\n".join(lines) + b"\n")
        self.assert_prints(finished, expected.encode(errors="surrogateescape"))

    def test_a_stray_byte_matches_no_part_of_a_character(self):
        patterns = [b"X", b"X 'b'", b"ANY(X)", b"BREAK(X)", b"ARB X", b"*X", b"(X | 'z')"]
        for stray in [b"\xc3", b"\xa9"]:
            lines = b"".join(b" '\xc3\xa9b' " + pattern + b" :S(END)\n" for pattern in patterns)
            program = b" X = '" + stray + b"'\n" + lines + b" OUTPUT = 'none'\nEND\n"
            self.assert_prints(self.run_program(program, "--utf8"), b"none\n")

    def test_the_alphabet_is_the_first_code_points(self):
        finished = self.run_program(" OUTPUT = &ALPHABET\nEND\n", "--set", "characters=utf8")
        self.assert_prints(finished, "".join(map(chr, range(256))).encode() + b"\n")


class TranslationTest(CommandTest):
    def translate(self, program, target):
        return self.snobol("translate", "--utf8", "--verify", "--to", target, self.write("p.sno", program))

    def test_the_policy_is_kept_within_the_family(self):
        for target in ["spitbol", "vanilla"]:
            finished = self.translate(" 'né€' LEN(2) . OUTPUT\n OUTPUT = SIZE(REVERSE('é€'))\nEND\n", target)
            self.assertEqual(finished.returncode, 0, finished.stderr)
            self.assertIn(b"--utf8", finished.stdout)
            copy = self.run_program(finished.stdout, "--utf8", "--dialect", target)
            self.assertEqual(copy.stdout.split(), ["né".encode(), b"2"])

    def test_it_is_refused_elsewhere(self):
        self.assert_refused(self.translate(" 'né' ANY('é') . OUTPUT\nEND\n", "snobol3"), "--utf8 can't be kept")
        self.assert_refused(self.translate(" OUTPUT = ORD('€')\nEND\n", "spitbol"), "--utf8 can't be kept")
