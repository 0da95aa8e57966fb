"""Streams that are open before the command starts, and files that it replaces."""

import os
import resource
import stat
import unittest

from harness import SNOBOL, CommandTest

PROGRAM = b"        OUTPUT = 'a line that makes the translation longer than the old text'\nEND\n"


class OpenStreams(CommandTest):
    def test_a_descriptor_is_written_where_it_stands(self):
        for spelling in ("/dev/fd/{}", "/proc/self/fd/{}", "link"):
            with self.subTest(spelling), open(self.folder / "notes", "wb", buffering=0) as notes:
                number = notes.fileno()
                if spelling == "link":
                    (self.folder / "link").symlink_to(f"/dev/fd/{number}")
                notes.write(b"first\n")
                self.run_program(f" OUTPUT(.N, 1, , '{spelling.format(number)}'); N = 'second'\nEND\n",
                                 pass_fds=[number])
                notes.write(b"third\n")
                self.assertEqual(self.read("notes"), b"first\nsecond\nthird\n")

    def test_a_descriptor_is_left_after_the_last_line_read(self):
        with open(self.folder / self.write("list", "a\nb\nc\n"), "rb", buffering=0) as lines:
            lines.read(2)
            program = f" INPUT(.L, 1, , '/dev/fd/{lines.fileno()}'); OUTPUT = L\nEND\n"
            self.assert_prints(self.run_program(program, pass_fds=[lines.fileno()]), b"b\n")
            self.assertEqual(lines.read(), b"c\n")

    def test_a_descriptor_for_reading_is_not_opened_for_writing(self):
        with open(self.folder / self.write("list", "kept\n"), "rb") as lines:
            program = f" OUTPUT(.L, 1, , '/dev/fd/{lines.fileno()}') :S(END)\n OUTPUT = 'failed'\nEND\n"
            self.assert_prints(self.run_program(program, pass_fds=[lines.fileno()]), b"failed\n")
        self.assertEqual(self.read("list"), b"kept\n")

    def test_every_dialect_appends_to_standard_output_by_name(self):
        programs = {
            "vanilla": " OUTPUT = 'A'; OUTPUT(.P, 1, , '/dev/stdout'); P = 'B'; ENDFILE(1); OUTPUT = 'C'\nEND\n",
            "sds930": " LOUT='A'\n .OUTPUT('/dev/stdout')\n LOUT='B'\n .OUTPUT()\n LOUT='C'\n",
            "alc": ' .TYPE "A"\n .OPOUT "/dev/stdout"\n .WRITE "B"\n .CLOUT\n .TYPE "C"\n .END\n',
        }
        for dialect, text in programs.items():
            with self.subTest(dialect), open(self.folder / self.write("log", "old\n"), "ab") as log:
                self.run_program(text, "--dialect", dialect, stdout=log)
                self.assertEqual(self.read("log"), b"old\nA\nB\nC\n")

    def test_a_program_on_standard_input_gets_the_bytes_after_its_end(self):
        data = b"\fpage\r\n\nno end"
        copier = b" INPUT(.IN, 5, 'B'); OUTPUT(.OUT, 6, 'B')\nCOPY OUT = IN :S(COPY)\nEND\n"
        self.assert_prints(self.snobol(given=copier + data), data)
        self.assert_prints(self.snobol("--dialect", "vanilla", "-", given=b" OUTPUT = TRIM(INPUT)\nEND\nx\n"), b"x\n")

    def test_data_may_have_a_byte_order_mark_wherever_it_joins_on(self):
        echo = b"L OUTPUT = INPUT :S(L)\nEND\n"
        for encoding in ("utf-8-sig", "utf-16"):
            data = "n\u00e9\r\nx\r\n".encode(encoding)
            self.assert_prints(self.snobol(given=echo + data), b"n\xc3\xa9\nx\n")
            self.assert_prints(self.run_program(echo + b"own\n", "-r", given=data), b"own\nn\xc3\xa9\nx\n")

    def test_alc_passes_over_null_fill_in_what_it_reads(self):
        self.write("IN", b"00100\tO\0NE\r\n\0\0" b"00200\tTWO\r\n\0\0")
        program = ' .OPIN "IN"\nNEXT: .READ LINE /F(DONE)\n .TYPE "<" LINE ">" /(NEXT)\nDONE: .END\n'
        self.assert_prints(self.run_program(program, "--dialect", "alc"), b"<ONE>\n<TWO>\n")

    def test_data_after_the_end_keeps_its_form_feeds(self):
        self.assert_prints(self.run_program("L OUTPUT = INPUT :S(L)\nEND\n\fa\f", "-r", given=b"b\n"), b"\fa\f\nb\n")


class Replacing(CommandTest):
    def translate(self, target, **options):
        return self.snobol("translate", "--to", "snobol4", self.write("p.sno", PROGRAM), "-o", target, **options)

    def test_a_chain_of_links_leads_to_a_new_file(self):
        (self.folder / "inner").mkdir()
        (self.folder / "inner/last").symlink_to("made")
        (self.folder / "first").symlink_to("inner/last")
        self.assert_prints(self.translate("first"), b"")
        self.assertEqual(self.read("inner/made"), PROGRAM)
        self.assertTrue((self.folder / "first").is_symlink() and (self.folder / "inner/last").is_symlink())

    def test_every_name_of_a_file_gets_the_new_text(self):
        os.link(self.folder / self.write("one", "old text " * 100), self.folder / "other")
        self.assert_prints(self.translate("one"), b"")
        self.assertEqual((self.read("one"), self.read("other")), (PROGRAM, PROGRAM))

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a file away")
    def test_owner_group_and_mode_stay(self):
        path = self.folder / self.write("given", "old")
        os.chown(path, 4321, 8765)
        path.chmod(0o2750)
        self.assert_prints(self.translate("given"), b"")
        facts = path.stat()
        self.assertEqual((facts.st_uid, facts.st_gid, stat.S_IMODE(facts.st_mode)), (4321, 8765, 0o2750))

    def test_a_named_pipe_is_written_and_stays(self):
        os.mkfifo(self.folder / "fifo")
        with open(os.open(self.folder / "fifo", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
            self.assert_prints(self.translate("fifo"), b"")
            self.assertEqual(reader.read(), PROGRAM)

    def test_a_write_that_fails_leaves_everything_as_it_was(self):
        os.link(self.folder / self.write("linked", "old"), self.folder / "other")
        self.write("plain", "old")
        for name in ("plain", "linked", "new"):
            finished = self.translate(name, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20)))
            self.assert_refused(finished, f"cannot write '{name}'", status=2)
        self.assertEqual((self.read("plain"), self.read("linked")), (b"old", b"old"))
        self.assertEqual(sorted(os.listdir(self.folder)), ["linked", "other", "p.sno", "plain"])

    def test_a_listing_is_added_to_an_open_stream(self):
        with open(self.folder / self.write("log", "old\n"), "ab") as log:
            self.run_program(" X = 1\nEND\n", "--listing", "/dev/stdout", stdout=log)
        self.assertRegex(self.read("log"), rb"(?s)^old\n.*X = 1")

    def test_write_on_stays_inside_a_sandbox(self):
        (self.outside / "secret").write_text("old")
        (self.folder / "link").symlink_to("../secret")
        finished = self.snobol("repl", "--sandbox", "--dialect", "sds930", given=b"I.\n* NEW\n.\nWRITE ON link.\n")
        self.assertIn(b"cannot write 'link'", finished.stderr)
        self.assertEqual((self.outside / "secret").read_text(), "old")


class OtherPeoplesCases(CommandTest):
    def test_a_reference_may_be_saved_as_on_windows(self):
        self.write("c.sno", " OUTPUT = 'p'; OUTPUT = 'q'\nEND\n")
        for saved, status in ((b"p\r\nq\r\n", 0), ("p\r\nq\r\n".encode("utf-16"), 0), (b"\xef\xbb\xbfp\nq\n", 0),
                              (b"p\r\nq\n", 1), (b"p\r\nx\r\n", 1)):
            self.write("c.ref", saved)
            self.assertEqual(self.snobol("conform", "c.sno").returncode, status, saved)

    def test_a_carriage_return_in_the_output_counts(self):
        self.write("c.sno", " OUTPUT = 'p' CHAR(13)\nEND\n")
        for saved, status in ((b"p\r\n", 0), (b"p\n", 1)):
            self.write("c.ref", saved)
            self.assertEqual(self.snobol("conform", "c.sno").returncode, status, saved)

    def test_the_command_may_be_a_relative_path_in_any_quoting(self):
        (self.folder / "old one").symlink_to(os.path.abspath(SNOBOL))
        self.write("c.sno", " OUTPUT = 'p'\nEND\n")
        self.write("c.ref", "p\n")
        for word in ('"./old one"', "./old\\ one", "./'old one'"):
            self.assertEqual(self.snobol("conform", "--impl", word + " {}", "c.sno").returncode, 0, word)
