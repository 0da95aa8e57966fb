"""The include library, against Python's own modules and under the limits of a run."""

import base64
import gzip
import hashlib
import json
import os
import random
import signal
import sqlite3
import subprocess
import unicodedata
import zlib

from harness import HANG_SECONDS, SNOBOL, CommandTest

# Reads the file `given`, whole, into GIVEN.
READ = "INPUT(.WHOLE,20,'B,9000000','given'); GIVEN = WHOLE"


class LibraryTest(CommandTest):
    def write_program(self, name, *statements):
        return self.write("p.sno", f"-INCLUDE '{name}.sno'\n" + "".join(f" {line}\n" for line in statements) + "END\n")

    def run_with(self, name, *statements, options=(), **more):
        finished = self.snobol(*options, self.write_program(name, *statements), **more)
        if b"needs a module that this build lacks" in finished.stderr:
            self.skipTest(f"this build has no {name}.sno")
        return finished

    def assert_gives(self, name, expression, given, wanted, options=()):
        self.write("given", given)
        self.assert_prints(self.run_with(name, READ, f"OUTPUT = {expression}", options=options), wanted + b"\n")


class Finding(LibraryTest):
    def test_every_other_folder_comes_first(self):
        (self.outside / "random.sno").write_text(" OUTPUT = 'mine'\n")
        self.assert_prints(self.run_with("random", options=("-I", "..")), b"mine\n")
        self.assert_prints(self.run_with("random", env={**os.environ, "SNOPATH": ".."}), b"mine\n")
        self.assert_prints(self.run_with("random"), b"")

    def test_the_library_keeps_to_its_own_files(self):
        self.write("utf.sno", " OUTPUT = 'mine'\n")
        self.assert_prints(self.run_program("""-INCLUDE 'json.sno'\n-INCLUDE 'utf.sno'\n-INCLUDE 'json.sno '
 OUTPUT = JSON_DECODE('"\\u0041"')\nEND\n"""), b"mine\nA\n")

    def test_a_program_may_have_the_name_of_the_file_that_it_includes(self):
        self.write("logic.sno", "-INCLUDE 'logic.sno'\n OUTPUT = IH(255)\nEND\n")
        self.assert_prints(self.snobol("logic.sno"), b"FF\n")

    def test_an_error_names_the_library_file(self):
        self.assert_refused(self.run_with("basename", "BASENAME(TABLE())"), "<library>/basename.sno:")

    def test_a_wrong_argument_names_the_function(self):
        for dialect, error in (("snobol4", "Error 1 "), ("spitbol", "error 326")):
            self.assert_refused(self.run_with("random", "SRANDOM('x')", options=("--dialect", dialect)), error,
                                "an argument of SRANDOM")

    def test_check_knows_the_loaded_functions(self):
        finished = self.snobol("check", self.write_program("random", "OUTPUT = RANDOM()"))
        self.assertEqual((finished.returncode, finished.stderr), (0, b""))

    def test_a_module_offers_only_its_own_functions_with_its_own_prototypes(self):
        self.assert_prints(self.run_with("zlib", "LOAD('ZLIB_CRC32(REAL)','library:zlib')", "OUTPUT = ZLIB_CRC32('a')"),
                           b"%d\n" % zlib.crc32(b"a"))
        for name, module in (("free", "zlib"), ("NONE", "random"), ("F", "none"), ("F", "../zlib")):
            finished = self.run_with("zlib", "&CASE = 0", f"LOAD('{name}()','library:{module}')")
            self.assert_refused(finished, "cannot load")


class Values(LibraryTest):
    def samples(self):
        chance = random.Random(1)
        return [chance.randbytes(size) for size in (1, 2, 3, 200_000)] + [b"la" * 150_000]

    def test_base64(self):
        for data in self.samples():
            self.assert_gives("base64", "BASE64_ENCODE(GIVEN)", data, base64.b64encode(data))
            self.assert_gives("base64", "BASE64_DECODE(GIVEN)", base64.encodebytes(data), data)
            self.assert_gives("base64", "BASE64URL_ENCODE(GIVEN)", data, base64.urlsafe_b64encode(data))
            self.assert_gives("base64", "BASE64URL_DECODE(GIVEN)", base64.urlsafe_b64encode(data).rstrip(b"="), data)

    def test_digests_are_of_bytes_in_either_mode(self):
        for options in ((), ("--utf8",)):
            data = "añ€".encode() + b"\xff"
            self.assert_gives("digest", "DIGEST_HEX(DIGEST('sha256',GIVEN))", data,
                              hashlib.sha256(data).hexdigest().encode(), options)

    def test_zlib(self):
        for data in self.samples():
            self.assert_gives("zlib", "ZLIB_UNCOMPRESS(GIVEN)", zlib.compress(data), data)
            self.assert_gives("zlib", "ZLIB_UNCOMPRESS(GIVEN,31)", gzip.compress(data), data)
            self.assert_gives("zlib", "~ZLIB_UNCOMPRESS(GIVEN) 'cut'", zlib.compress(data)[:-1], b"cut")
            self.write("given", data)
            finished = self.run_with("zlib", READ, "OUTPUT = ZLIB_COMPRESS(GIVEN)")
            self.assertEqual(zlib.decompress(finished.stdout[:-1]), data)

    def test_json_there_and_back(self):
        value = {"text": "é\U0001F600\"\\/\x00\x1f\n", "": [1, -2.5, 1.5e300, {"deep": [[0]], "none": {}}],
                 "2": 2**63 - 1}
        for options in ((), ("--utf8",)):
            for text in (json.dumps(value, indent="\t"), json.dumps(value, ensure_ascii=False)):
                self.write("given", text)
                finished = self.run_with("json", READ, "OUTPUT = JSON_ENCODE(JSON_DECODE(GIVEN))", options=options)
                self.assertEqual(json.loads(finished.stdout), value)

    def test_unicode_for_every_character_of_an_old_version(self):
        known = (chr(code) for code in range(0x20000) if unicodedata.ucd_3_2_0.category(chr(code)) not in ("Cn", "Cs"))
        text = " ".join(known) + " ΟΔΟΣ ΣΟΣ'Α"
        for call, wanted in (("UPPER(GIVEN)", text.upper()), ("LOWER(GIVEN)", text.lower()),
                             ("FOLD(GIVEN)", text.casefold()),
                             *((f"NORMALIZE(GIVEN,'{form}')", unicodedata.normalize(form, text))
                               for form in ("NFC", "NFD", "NFKC", "NFKD"))):
            with self.subTest(call):
                self.write("given", text.encode() + b"\xff\xc3")
                got = self.run_with("unicode", READ, f"OUTPUT = UNICODE_{call}").stdout.split(b" ")
                pairs = zip(got, (wanted.encode() + b"\xff\xc3\n").split(b" "), strict=True)
                self.assertEqual([pair for pair in pairs if pair[0] != pair[1]][:5], [])

    def test_sql_values_are_bound(self):
        text = "x'); DROP TABLE t; --\0é"
        self.write("given", text)
        self.assert_prints(self.run_with(
            "sqlite3", READ, "DB = SQLITE3_OPEN('made.db'); SQLITE3_EXEC(DB,'CREATE TABLE t (a,b,c,d)')",
            "OUTPUT = SQLITE3_STEP(SQLITE3_PREPARE(DB,'INSERT INTO t VALUES (?,?,?,?)',GIVEN,1,2.5,''))"), b"done\n")
        database = sqlite3.connect(self.folder / "made.db")
        self.addCleanup(database.close)
        self.assertEqual(database.execute("SELECT * FROM t").fetchall(), [(text, 1, 2.5, None)])

    def test_stat(self):
        self.write("file", "12345")
        (self.folder / "link").symlink_to("file")
        facts = (self.folder / "file").stat()
        self.assert_prints(self.run_with(
            "stat", "S = STAT('link'); OUTPUT = ST_TYPE_STR(S) ST_TYPE_STR(LSTAT('link')) ST_TYPE_STR(FSTAT(1))",
            "OUTPUT = ST_INO(S) ' ' ST_MODE(S) ' ' ST_BLOCKS(S) ' ' (ST_MTIME(S) * 1000000000 + ST_MTIMENSEC(S))"),
            b"-lp\n%d %d %d %d\n" % (facts.st_ino, facts.st_mode, facts.st_blocks, facts.st_mtime_ns))

    def test_time_zones(self):
        self.assert_prints(self.run_with(
            "time", "F = '%F %H %Z %z %s'; T = 1000000000", "OUTPUT = STRFTIME(F,LOCALTIME(T))",
            "OUTPUT = STRFTIME(F,GMTIME(T))", "OUTPUT = MKTIME(LOCALTIME(T)) ' ' TIMEGM(GMTIME(T))",
            env={**os.environ, "TZ": "EST5EDT,M3.2.0,M11.1.0"}),
            b"2001-09-08 21 EDT -0400 1000000000\n2001-09-09 01 UTC +0000 1000000000\n1000000000 1000000000\n")


COUNTING = "WITH RECURSIVE n(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM n LIMIT {}) SELECT {} FROM n"
ENDLESS = COUNTING.format(-1, "count(*)")


class Limits(LibraryTest):
    def test_decompression_meets_the_memory_limit(self):
        self.write("given", zlib.compress(bytes(100 << 20)))
        finished = self.run_with("zlib", READ, "ZLIB_UNCOMPRESS(GIVEN)", options=("--max-memory", "32M"))
        self.assert_refused(finished, "Error 20", "--max-memory")

    def test_handles_meet_the_memory_limit(self):
        program = "-INCLUDE 'dirs.sno'\nMORE OPENDIR('.') :(MORE)\nEND\n"
        self.assert_refused(self.run_program(program, "--max-memory", "8M"), "Error 20")

    def test_sql_meets_the_limits(self):
        for sql, options in ((ENDLESS, ("--max-steps", "100000")),
                             (COUNTING.format(500, "group_concat(hex(zeroblob(99999)))"), ("--max-memory", "16M"))):
            statement = f"SQLITE3_EXEC(SQLITE3_OPEN(':memory:'),'{sql}')"
            self.assert_refused(self.run_with("sqlite3", statement, options=options), options[0])

    def test_a_signal_ends_a_long_call(self):
        for name, call in (("time", "SLEEP(1E9)"),
                           ("sqlite3", f"SQLITE3_EXEC(SQLITE3_OPEN(''),'{ENDLESS}')")):
            self.run_with(name)
            for number in (signal.SIGINT, signal.SIGTERM):
                program = self.write_program(name, "OUTPUT(.NOW,6,'W')", f"(NOW = 'ready') {call}")
                with subprocess.Popen([SNOBOL, program], cwd=self.folder, stdout=subprocess.PIPE,
                                      stderr=subprocess.PIPE) as process:
                    self.addCleanup(process.kill)
                    process.stdout.readline()
                    process.send_signal(number)
                    self.assertIn(b"Error 34", process.communicate(timeout=HANG_SECONDS)[1])

    def test_random_formats_and_values_never_crash(self):
        chance = random.Random(2)
        pieces = [*"%%%%%-+ #0.*$'lhLnspdxcfgaEOUWwjZ", "1", "53", "99999999999"]
        values = ["1", "-1", "1E300", "'text'", "''", "TABLE()", "&MAXINT", "GMTIME(0)",
                  "TM(-1,99,-9,0,99,2000000000,-7)"]
        calls = []
        for _ in range(1500):
            text = '"' + "".join(chance.choices(pieces, k=chance.randint(1, 6))) + '"'
            calls += [f"{name}({text},{chance.choice(values)})" for name in ("SPRINTF", "STRFTIME")]
        program = "-INCLUDE 'sprintf.sno'\n-INCLUDE 'time.sno'\n &ERRLIMIT = 9999\n"
        program += "".join(f" {call}\n" for call in calls) + " OUTPUT = 'alive'\nEND\n"
        self.assert_prints(self.run_program(program), b"alive\n")


class Sandbox(LibraryTest):
    def run_confined(self, name, *statements):
        return self.run_with(name, *statements, options=("--sandbox",))

    def test_files_and_folders_outside_are_not_seen(self):
        self.assert_prints(self.run_confined("stat", "OUTPUT = ~STAT('..') ~LSTAT('..') ST_TYPE_STR(STAT('.'))"),
                           b"d\n")
        self.assert_prints(self.run_confined("dirs", "OUTPUT = ~OPENDIR('..') DATATYPE(OPENDIR('.'))"), b"EXTERNAL\n")

    def test_ffi_and_commands_are_refused(self):
        self.assert_refused(self.run_confined("ffi"), "--sandbox allows no native code")
        self.assert_prints(self.run_confined("bq", "OUTPUT = ~BQ('echo out') 'failed'"), b"failed\n")

    def test_a_database_inside_works(self):
        for mode in ("DELETE", "WAL"):
            self.assert_prints(self.run_confined(
                "sqlite3", f"DB = SQLITE3_OPEN('{mode}.db')",
                f"OUTPUT = SQLITE3_EXEC(DB,\"PRAGMA journal_mode = {mode}; CREATE TABLE t (a); "
                "INSERT INTO t VALUES (7); "
                f"VACUUM; VACUUM INTO '{mode}.copy'; ATTACH '{mode}.copy' AS other\") "
                "SQLITE3_ROW_ARRAY(SQLITE3_PREPARE(DB,'SELECT a FROM other.t'))<0>"), b"7\n")
        self.assertEqual(len(list(self.folder.iterdir())), 5)

    def test_sql_opens_nothing_outside(self):
        (self.folder / "link").symlink_to(self.outside / "out.db")
        names = ("../out.db", "link", f"{self.outside}/out.db", "file:../out.db", "file:../out.db?vfs=unix")
        attempts = [f"SQLITE3_OPEN('{name}')" for name in names]
        for form in ("ATTACH '{}' AS a", "ATTACH '' || '{}' AS a", "VACUUM INTO '{}'"):
            attempts += [f'SQLITE3_EXEC(DB,"{form.format(name)}")' for name in names]
        attempts += [f'SQLITE3_EXEC(DB,"{sql}")' for sql in (
            "PRAGMA temp_store_directory = '..'", "SELECT load_extension('x')", "SELECT fts3_tokenizer('simple')")]
        self.assert_prints(self.run_confined("sqlite3", "DB = SQLITE3_OPEN('in.db')",
                                             *(f"OUTPUT = ~{attempt} 'no'" for attempt in attempts)),
                           b"no\n" * len(attempts))
        self.assertEqual([path.name for path in self.outside.iterdir()], ["work"])

    def test_a_journal_cannot_have_a_file_outside_deleted(self):
        for options, survives in ((("--sandbox",), True), ((), False)):
            bystander = self.outside / "bystander"
            bystander.write_text("kept")
            self.run_with("sqlite3", "SQLITE3_EXEC(SQLITE3_OPEN('in.db'),'CREATE TABLE IF NOT EXISTS t (a)')")
            # A journal that ends with the name of the journal of a transaction over several databases.
            magic, name = bytes.fromhex("d9d505f920a163d7"), bytes(bystander)
            header = magic + b"".join(number.to_bytes(4, "big") for number in (0, 0, 2, 512, 4096))
            self.write("in.db-journal", header.ljust(512, b"\0") + (0x40001).to_bytes(4, "big") + name +
                       len(name).to_bytes(4, "big") + sum(name).to_bytes(4, "big") + magic)
            self.run_with("sqlite3", "SQLITE3_EXEC(SQLITE3_OPEN('in.db'),'SELECT * FROM t')", options=options)
            self.assertEqual(bystander.exists(), survives)
