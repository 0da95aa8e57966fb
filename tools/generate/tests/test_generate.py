"""Tests of the generators, the comparison and the shrinker. SNOBOL names the command."""

import os
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

TOOLS = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(TOOLS))

from generate.batch import Batch, batch_beside
from generate.comparison import Rival, difference, disagree, is_inconclusive
from generate.dialects import DIALECTS
from generate.expansion import Generator
from generate.parts import quote
from generate.rules import read_rules
from generate.running import STOPPED, Command, Outcome
from generate.shrinking import shrink

SNOBOL = os.path.abspath(os.environ.get("SNOBOL", "build/snobol"))
SNOBOL4 = DIALECTS["snobol4"]
MODE = Rival("mode", None, is_peer=False)
PEER = Rival("peer", None, is_peer=True)

SUMS = """
input:
  1
program:
  1 |{?HELP define HELP
    |}
    |{line*8-8}
line:
  1 |print {sum}
sum:
  1 0
  3 ({sum} + {sum})
  1 7
  1 HELP
  1 [documented] odd
  1 [loud] LOUD
  1 [-loud] quiet
"""


class InScratchFolder(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def command(self, words, input_text="", seconds=120):
        (self.folder / "input").write_text(input_text)
        return Command(words, str(self.folder / "program"), str(self.folder / "input"), seconds)


class Generating(unittest.TestCase):
    def texts(self, **options):
        generator = Generator(read_rules(SUMS), **options)
        return [generator.text(seed) for seed in range(60)]

    def test_a_seed_gives_one_program_in_any_process(self):
        def shown(seed, hashing):
            words = [TOOLS / "generate/run", "--snobol", SNOBOL, "--show", "--seed", seed]
            return subprocess.check_output(words, env={**os.environ, "PYTHONHASHSEED": hashing})

        self.assertEqual(shown("5", "1"), shown("5", "2"))
        self.assertNotEqual(shown("5", "1"), shown("6", "1"))

    def test_a_peer_is_spared_only_documented_differences(self):
        own, for_peer = self.texts(), self.texts(for_peer=True)
        self.assertIn("odd", "".join(own))
        self.assertTrue(any("LOUD" in text and "quiet" in text for text in own))
        self.assertNotIn("odd", "".join(for_peer))
        self.assertFalse(any("LOUD" in text and "quiet" in text for text in for_peer))
        self.assertIn("quiet", "".join(for_peer))
        self.assertIn("LOUD", "".join(for_peer))

    def test_a_definition_is_there_only_if_it_is_used(self):
        uses = {("define" in text, "HELP" in text.replace("define HELP", "")) for text in self.texts()}
        self.assertEqual(uses, {(True, True), (False, False)})

    def test_quoting(self):
        self.assertEqual(quote(" A = 'x'\n B\n"), "\" A = 'x'; B\"")
        self.assertEqual(quote('F("A")'), """("F(" '"' "A" '"' ")")""")

    def test_bad_rules_are_refused(self):
        for text in ["kind:\n  x", "kind:\n  1 {a b}", "kind:\n  1 {? open"]:
            self.assertRaises(ValueError, read_rules, text)


class Comparing(unittest.TestCase):
    def test_modes_must_agree_in_output_errors_and_status(self):
        ours = Outcome("a\n", "", 0)
        self.assertFalse(disagree(ours, Outcome("a\n", "", 0), MODE, SNOBOL4))
        others = [Outcome("b\n", "", 0), Outcome("a", "", 0), Outcome("a\n", "x", 0), Outcome("a\n", "", 1), STOPPED]
        for theirs in others:
            self.assertTrue(disagree(ours, theirs, MODE, SNOBOL4))
            self.assertNotEqual(difference(ours, theirs, MODE, SNOBOL4), "")

    def test_only_the_time_of_a_trace_may_vary(self):
        ours = Outcome("X = 1, time = 0.173\n", "", 0)
        self.assertFalse(disagree(ours, Outcome("X = 1, time = 7e-02\n", "", 0), MODE, SNOBOL4))
        self.assertTrue(disagree(ours, Outcome("X = 2, time = 0.173\n", "", 0), MODE, SNOBOL4))

    def test_a_peer_may_lay_out_the_same_error_differently(self):
        ours = Outcome("", "p:4:1: error: Error 5 in statement 4 at level 0: Undefined\n", 1)
        self.assertFalse(disagree(ours, Outcome("", "p:4: Error 5 in statement 4 at level 0\n", 1), PEER, SNOBOL4))
        self.assertTrue(disagree(ours, Outcome("", "p:4: Error 1 in statement 4 at level 0\n", 1), PEER, SNOBOL4))

    def test_our_crash_always_counts_and_a_peers_never(self):
        fine, crash = Outcome("", "", 0), Outcome("", "", -11)
        self.assertTrue(disagree(crash, crash, MODE, SNOBOL4))
        self.assertTrue(disagree(fine, crash, MODE, SNOBOL4))
        self.assertTrue(disagree(crash, crash, PEER, SNOBOL4))
        self.assertFalse(disagree(fine, crash, PEER, SNOBOL4))
        self.assertTrue(is_inconclusive(fine, crash, PEER, SNOBOL4))


class Shrinking(unittest.TestCase):
    def shrunk(self, word):
        rules = read_rules(SUMS)
        programs = [Generator(rules).program(seed) for seed in range(20)]
        return {shrink(program, rules, lambda text: word in text) for program in programs if word in program.text()}

    def test_statements_and_then_operands_go(self):
        self.assertEqual(self.shrunk("7"), {"print 7\n"})

    def test_a_definition_stays_while_it_is_used(self):
        self.assertEqual(self.shrunk("print HELP"), {"define HELP\nprint HELP\n"})


class Running(InScratchFolder):
    def test_all_of_an_outcome_is_kept(self):
        outcome = self.command(["sh", "{}"], "in\n").run("cat; echo bad >&2; exit 3")
        self.assertEqual(outcome, Outcome("in\n", "bad\n", 3))

    def test_endless_runs_are_stopped(self):
        self.assertEqual(self.command(["sh", "{}"]).run("yes"), STOPPED)
        self.assertEqual(self.command(["sh", "{}"], seconds=0.1).run("sleep 1000"), STOPPED)

    def test_a_program_that_ends_the_batch_is_run_alone(self):
        batch = Batch(["false"], "", 120, self.command(["sh", "{}"]))
        self.assertEqual([batch.run("echo 1").output, batch.run("kill -9 $$").status], ["1\n", -9])

    @unittest.skipUnless(batch_beside(SNOBOL), "snobol-batch is not built")
    def test_the_batch_answers_as_the_command_does(self):
        for dialect in DIALECTS.values():
            generator = Generator(dialect.rules())
            words = ["--dialect", dialect.name, str(self.folder / "program")]
            alone = self.command([SNOBOL, *words], generator.input)
            batch = Batch([batch_beside(SNOBOL), *words], generator.input, 120, alone=None)
            self.addCleanup(batch.close)
            for text in map(generator.text, range(8)):
                self.assertEqual(difference(alone.run(text), batch.run(text), MODE, dialect), "")


class WholeCommand(InScratchFolder):
    def generate(self, peer_script):
        peer = shlex.join(["sh", "-c", peer_script, SNOBOL, "{}"])
        words = ["--snobol", SNOBOL, "--dialect", "alc", "--count", "3", "--mode", "none", "--shrink", "1"]
        words += ["--peer", peer, "--save", self.folder, "--time-limit", "120"]
        return subprocess.run([TOOLS / "generate/run", *words], capture_output=True, text=True)

    def test_a_faithful_peer_agrees(self):
        result = self.generate('"$0" "$1"')
        self.assertEqual(result.returncode, 0)
        self.assertEqual(result.stdout, "3 programs, 3 ended normally, 0 inconclusive, 0 differed\n")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_wrong_peer_is_caught_and_the_program_shrunk(self):
        result = self.generate('"$0" "$1" | tr , ";"')
        self.assertEqual(result.returncode, 1)
        self.assertIn("3 differed", result.stdout)
        lines = (self.folder / "alc-1.alc").read_text().splitlines()
        self.assertEqual([line.split()[0] for line in lines], ["N", "FUEL", ".OPIN", ".TYPE", ".END"])
        self.assertIn("-,,,,\n+;;;;\n", (self.folder / "alc-1.diff").read_text())


if __name__ == "__main__":
    unittest.main()
