"""However a program or its input was saved, it gives the clean file's result."""

from harness import CommandTest

# Each copies its input, putting a literal in front. {c} is the text of a comment and a literal.
PROGRAMS = {
    "snobol3": '* {c}\nL SYSPOT = "{c}" TRIM(SYSPIT) "." /S(L)\nEND\n',
    "sds930": "* {c}\nL LOUT = '{c}' LIN '.' /S(L)\n",
    "alc": ';{c}\nL: .ACCEPT X\n .TYPE "{c}" X "." /(L)\n .END\n',
    "vanilla": "* {c}\nL OUTPUT = '{c}' TRIM(INPUT) '.' :S(L)\nEND\n",
    "snobol4": "* {c}\nL OUTPUT = '{c}' INPUT '.' :S(L)\nEND\n",
}

SAVINGS = {
    "LF": lambda text: text.encode(),
    "CR LF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "UTF-8 mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16LE": lambda text: ("\ufeff" + text.replace("\n", "\r\n")).encode("utf-16-le"),
    "UTF-16BE": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "no last line end": lambda text: text.encode()[:-1],
}

LAYOUTS = {
    "Ctrl-Z": lambda text: text + "\x1a",
    "form feeds": lambda text: "\f" + text.replace("\n", "\n\f\n", 1),
    "tabs": lambda text: text.replace(" ", "\t"),
    "blank lines": lambda text: "\n" + text.replace("\n", "\n\n"),
    "trailing blanks": lambda text: text.replace("\n", "   \n"),
    "lower case": str.lower,
    "#! line": lambda text: "#!/usr/bin/env snobol\n" + text,
}


class OrdinaryFiles(CommandTest):
    def copy(self, dialect, source, given):
        return self.snobol("--dialect", dialect, self.write("un prog\u00e9.txt", source), given=given)

    def test_encodings_and_line_ends(self):
        for dialect, program in PROGRAMS.items():
            for saving, save in SAVINGS.items():
                with self.subTest(dialect=dialect, saving=saving):
                    finished = self.copy(dialect, save(program.format(c="\u00e9")), save("na\u00efve\n\nend\n"))
                    self.assert_prints(finished, "\u00e9na\u00efve.\n\u00e9.\n\u00e9end.\n".encode())

    def test_eight_bit_bytes_pass_unchanged(self):
        for dialect, program in PROGRAMS.items():
            with self.subTest(dialect=dialect):
                finished = self.copy(dialect, program.format(c="\xd8\x93").encode("latin-1"), b"\xe9\xff\n")
                self.assert_prints(finished, b"\xd8\x93\xe9\xff.\n")

    def test_layouts(self):
        for dialect, program in PROGRAMS.items():
            for layout, change in LAYOUTS.items():
                with self.subTest(dialect=dialect, layout=layout):
                    self.assert_prints(self.copy(dialect, change(program.format(c="-")), b"a\n"), b"-a.\n")

    def test_sequence_numbers(self):
        for dialect, program in PROGRAMS.items():
            for layout in ("{0:05}\t{1}\n", "{1:72}PRG{0:05}\n"):
                lines = enumerate(program.format(c="-").splitlines(), 1)
                with self.subTest(dialect=dialect, layout=layout):
                    source = "".join(layout.format(number, line) for number, line in lines)
                    self.assert_prints(self.copy(dialect, source, b"a\n"), b"-a.\n")

    def test_binary_input_passes_every_byte(self):
        every = b"\xff\xfe" + bytes(range(256)) + b"\r\n"
        self.write("data", every)
        program = " INPUT(.IN,10,'B,7','data'); OUTPUT(.OUT,11,'B','-')\nL OUT = IN :S(L)\nEND\n"
        self.assert_prints(self.run_program(program), every)


class DamagedFiles(CommandTest):
    def test_each_damage_is_named(self):
        for dialect in PROGRAMS:
            quote = "'" if dialect == "sds930" else '"'
            end = {"alc": " .END\n", "sds930": ""}.get(dialect, "END\n")
            damages = {
                "curly quote": " X = \u201cA\u201d\n",
                "no-break space": f" X\u00a0= {quote}A{quote}\n",
                "slashed": f" W\u00d8RD = {quote}A{quote}\n",
            }
            if dialect != "alc":  # Its labels end in a colon, so a statement needs no leading blank.
                damages["leading blank"] = f"X = {quote}A{quote}\n"
            for words, line in damages.items():
                with self.subTest(dialect=dialect, damage=words):
                    self.assert_refused(self.run_program(line + end, "--dialect", dialect), "p.sno:1:", words)

    def test_another_dialect_is_suggested(self):
        self.assert_refused(self.run_program(PROGRAMS["alc"].format(c="")), "--dialect alc")
