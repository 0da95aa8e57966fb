"""LOAD and UNLOAD of a library that is compiled here."""

import pathlib
import subprocess
import tempfile

from harness import CommandTest

HEADERS = pathlib.Path(__file__).resolve().parents[3] / "dialects/snobol4_family/external/include"

FUNCTIONS = r"""
#include <snobol/load.h>
#include <stdio.h>
#ifdef __cplusplus
extern "C" {
#endif
lret_t SUM(LA_ALIST) { RETINT(LA_INT(0) + LA_INT(1)); }
lret_t HALF(LA_ALIST) { RETREAL(LA_REAL(0) / 2); }
lret_t SAME(LA_ALIST) { RETSTR2(LA_STR_PTR(0), LA_STR_LEN(0)); }
lret_t COPIED(LA_ALIST) { RETSTR_FREE(mgetstring(LA_PTR(0))); }
lret_t THREE(LA_ALIST) { char text[4]; getstring(LA_PTR(0), text, sizeof text); RETSTR(text); }
lret_t ODD(LA_ALIST) { RETPRED(LA_INT(0) % 2); }
lret_t CALLS(LA_ALIST) { static int count; RETINT(++count); }
lret_t SAY(LA_ALIST) { puts("from C"); RETNULL; }
lret_t COMPLAIN(LA_ALIST) { RETERROR("not today"); }
lret_t KINDS(LA_ALIST) {
  char letters[8] = "";
  for (unsigned n = 0; n < nargs; ++n)
    letters[n] = LA_TYPE(n) == I ? 'I' : LA_TYPE(n) == R ? 'R' : LA_TYPE(n) == S ? 'S' : '?';
  RETSTR(letters);
}
static void release_box(void* box) { fprintf(stderr, "released %s\n", (char*)box); free(box); }
static const struct snobol_kind box_kind = {"BOX", release_box};
lret_t WRAP(LA_ALIST) { RETOBJECT(&box_kind, mgetstring(LA_PTR(0)), LA_STR_LEN(0)); }
lret_t PEEK(LA_ALIST) { const char* box = (const char*)LA_OBJECT(0, &box_kind); if (!box) RETFAIL; RETSTR(box); }
lret_t DROP(LA_ALIST) { RETPRED(LA_CLOSE(0, &box_kind)); }
#ifdef __cplusplus
}
#endif
"""

DIALECTS = ("snobol4", "spitbol")


def compile_library(source, language):
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder) / "made.so"
        subprocess.run(["cc", "-Wall", "-Wextra", "-Werror", "-shared", "-fPIC", f"-I{HEADERS}", "-x", language, "-",
                        "-o", path], input=source.encode(), check=True)
        return path.read_bytes()


def loads(*prototypes, file="mine"):
    return [f"LOAD('{prototype}','{file}')" for prototype in prototypes]


class Load(CommandTest):
    @classmethod
    def setUpClass(cls):
        cls.library = compile_library(FUNCTIONS, "c")

    def setUp(self):
        super().setUp()
        self.write("mine.so", self.library)

    def run_statements(self, dialect, *statements, options=()):
        return self.run_program("".join(f" {line}\n" for line in statements) + "END\n", "--dialect", dialect, *options)

    def assert_both_print(self, statements, output, options=()):
        for dialect in DIALECTS:
            with self.subTest(dialect):
                self.assert_prints(self.run_statements(dialect, *statements, options=options), output)

    def test_arguments_are_converted_as_the_prototype_says(self):
        self.assert_both_print(
            [*loads("SUM(INTEGER,INTEGER)INTEGER", "half(real)real", "SAME(STRING)STRING", "ODD(INTEGER)"),
             "OUTPUT = SUM('40',2.5) ' ' SUM(5000000000) ' ' SUM(1,2,3) ' ' HALF(5) ' ' HALF('1')",
             "OUTPUT = SIZE(SAME('a' CHAR(0) 'b')) IDENT(SAME(12),'12') SAME() ODD(3) ~ODD(4)"],
            b"42 5000000000 3 2.5 0.5\n3\n")

    def test_arguments_without_a_type_keep_their_own(self):
        self.assert_both_print([*loads("KINDS(,STRING)"), "OUTPUT = KINDS(1,2,3.5,'4',TABLE()) ' ' KINDS()"],
                               b"ISRS? SS\n")

    def test_strings_are_copied_for_c(self):
        self.assert_both_print([*loads("COPIED(STRING)", "THREE(STRING)"),
                                "OUTPUT = COPIED('whole') COPIED() THREE('abcdef') THREE('x') THREE()"], b"wholeabcx\n")

    def test_the_header_is_also_cpp(self):
        self.write("mine.so", compile_library(FUNCTIONS, "c++"))
        self.assert_both_print([*loads("SUM(INTEGER,INTEGER)"), "OUTPUT = SUM(1,2)"], b"3\n")

    def test_output_of_both_languages_stays_in_order(self):
        self.assert_both_print([*loads("SAY()"), "OUTPUT = 1", "SAY()", "OUTPUT = 2"], b"1\nfrom C\n2\n")

    def test_the_last_unload_closes_the_library(self):
        self.assert_both_print(
            [*loads("CALLS()", "SAY()"), "OUTPUT = CALLS() CALLS()", "UNLOAD('CALLS')", *loads("CALLS()"),
             "OUTPUT = CALLS()", "UNLOAD('CALLS')", "UNLOAD('say')", *loads("CALLS()"), "OUTPUT = CALLS()"],
            b"12\n3\n1\n")

    def test_an_unloaded_function_is_undefined_but_its_synonym_works(self):
        for dialect, error in zip(DIALECTS, ("Error 5", "022")):
            finished = self.run_statements(dialect, *loads("SUM(INTEGER,INTEGER)"), "OPSYN('PLUS','SUM')",
                                           "UNLOAD('SUM')", "OUTPUT = PLUS(1,2)", "SUM(1,2)")
            self.assertEqual(finished.stdout, b"3\n")
            self.assert_refused(finished, error)

    def test_an_object_is_released_once_even_after_unload(self):
        finished = self.run_statements(
            "snobol4", *loads("WRAP(STRING)", "PEEK()", "DROP()"), "A = WRAP('a'); B = WRAP('b')",
            "OUTPUT = PEEK(A) DROP(A) ~DROP(A) ~PEEK(A) ~PEEK(2) PEEK(B) ' ' DATATYPE(B) ' ' EXTERNAL_DATATYPE(B)",
            "OUTPUT = EXTERNAL_MODULE_NAME(B) ' ' EXTERNAL_MODULE_PATH(B)",
            "UNLOAD('WRAP'); UNLOAD('PEEK'); UNLOAD('DROP')")
        self.assert_prints(finished, b"ab EXTERNAL BOX\nmine ./mine.so\n")
        self.assertEqual(finished.stderr, b"released a\nreleased b\n")

    def test_search_folders_and_their_shared_folders_are_tried(self):
        (self.outside / "shared").mkdir()
        (self.outside / "shared/far.so").write_bytes(self.library)
        self.assert_both_print([*loads("CALLS()", file="far.so"), "OUTPUT = CALLS()"], b"1\n", ("-I", ".."))

    def test_what_cannot_be_loaded_is_told_with_its_cause(self):
        self.write("text.so", "not a library\n" * 10)
        self.write("stranger.so", compile_library("int SUM(void) { return 1; }", "c"))
        for name, file, options, cause in (("SUM", "absent.so", (), "No such file"),
                                           ("NONE", "mine", (), "has no symbol NONE"),
                                           ("SUM", "text.so", (), "invalid ELF header"),
                                           ("SUM", "stranger", (), "not built for this interpreter"),
                                           ("SUM", "", (), "no file is named"),
                                           ("SUM", "mine", ("--sandbox",), "--sandbox allows no native code")):
            statement = f"OUTPUT = ~LOAD('{name}()','{file}') 'failed'"
            with self.subTest(cause):
                finished = self.run_statements("snobol4", statement, options=options)
                self.assert_prints(finished, b"failed\n")
                self.assertIn(cause, finished.stderr.decode())
                self.assert_refused(self.run_statements("spitbol", statement, options=options), "142", cause)

    def test_a_wrong_argument_or_prototype_is_an_error(self):
        for prototype, call, spitbol_error, cause in (
                ("SUM(INTEGER,INTEGER)", "SUM(1,'x')", "040", "argument 2 of SUM must be an integer"),
                ("HALF(REAL)", "HALF(TABLE())", "265", "argument 1 of HALF must be a real"),
                ("SAME(STRING)", "SAME(TABLE())", "039", "argument 1 of SAME must be a string"),
                ("SUM(STRING)", "SUM(1)", "326", "SUM reads argument 1 as INTEGER")):
            with self.subTest(call):
                self.assert_refused(self.run_statements("snobol4", *loads(prototype), call), "Error 1 ", cause)
                self.assert_refused(self.run_statements("spitbol", *loads(prototype), call), spitbol_error, cause)

    def test_a_function_can_raise_an_error(self):
        for dialect, error in zip(DIALECTS, ("Error 10 ", "326")):
            self.assert_refused(self.run_statements(dialect, *loads("COMPLAIN()"), "COMPLAIN()"), error, "not today")
