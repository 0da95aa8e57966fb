"""The set-up in tools/editors, in the real editors. A test is skipped where its editor is not installed."""

import json
import os
import pathlib
import shutil
import subprocess
import unittest

from harness import HANG_SECONDS, SNOBOL, CommandTest

HERE = pathlib.Path(__file__).resolve().parent
EDITORS = HERE.parents[1] / "editors"

# For each file, its text and the colour of the first character of some words in it.
COLOURS = {
    "p.sno": ("* note\nTOP X = SIZE('a:(b)') &TRIM 42 OUTPUT :S(TOP) ;* why\n+ MORE\n-LIST\n",
              {"note": "Comment", "TOP": "Label", "X": "", "SIZE": "Call", "(b)": "String", "&TRIM": "Keyword",
               "42": "Number", "OUTPUT": "Special", ":S": "Goto", "why": "Comment", "+": "Continuation",
               "LIST": "Control"}),
    "p.s3": ('* note\nTOP SYSPOT *W* "a" = .EQ(B * C) /S(TOP)\n',
             {"note": "Comment", "TOP": "Label", "SYSPOT": "Special", "W": "Filler", '"a"': "String", ".EQ": "Call",
              "C)": "", "/S": "Goto"}),
    "p.sds": ("$SCF F(A):TOP\nGO LOUT *W* = B*C*D 'a' &41 /(GO)\n",
              {"$SCF": "Control", "GO": "Label", "LOUT": "Special", "W": "Filler", "C*": "", "'a'": "String",
               "&41": "Number", "/(": "Goto"}),
    "p.alc": ('TOP: .TYPE """ B "a;b" /S(TOP) ;why\n X &W&\n',
              {"TOP": "Label", ".TYPE": "Command", "B": "", ";b": "String", "/S": "Goto", "why": "Comment",
               "W&": "Filler"}),
}


def needs(editor):
    return unittest.skipUnless(shutil.which(editor), f"{editor} is not installed")


class EditorsTest(CommandTest):
    def edit(self, *words):
        path = os.pathsep.join([os.path.dirname(SNOBOL), os.environ["PATH"]])
        environment = {"PATH": path, "HOME": str(self.outside), "LANG": "C.UTF-8"}
        return subprocess.run(words, cwd=self.folder, env=environment, stdin=subprocess.DEVNULL, capture_output=True,
                              timeout=HANG_SECONDS, check=False)

    def vim(self, name, *commands):
        settings = self.write("vimrc", f"set nocompatible runtimepath^={EDITORS}/vim\nfiletype plugin on\nsyntax on\n")
        script = self.write("do.vim", "\n".join(commands))
        self.edit("vim", "-u", settings, "-i", "NONE", "-n", "-es", name, "-S", script, "-c", "qall!")

    @needs("nvim")
    def test_neovim_shows_an_error_jumps_to_a_label_and_formats(self):
        text = " OUTPUT = '😀é' :(LAST)\n OUTPUT = 'never'\nLAST OUTPUT = 'open\nEND\n"
        settings = self.write("init.lua", f"vim.opt.runtimepath:prepend('{EDITORS}/vim')\nrequire('snobol').setup()\n")
        finished = self.edit("nvim", "--headless", "-u", settings, "-i", "NONE", "-n", self.write("p.sno", text),
                             "-c", f"luafile {HERE / 'neovim_session.lua'}")
        self.assertRegex(finished.stdout.decode(),
                         r"^error 3 ERROR Unclosed literal\nmended\njumped 3 1\nhover .*OUTPUT\n$", finished.stderr)
        mended = self.write("mended.sno", text.replace("open", "open'"))
        self.assertNotEqual(self.read("p.sno"), self.read(mended))
        self.assertEqual(self.read("p.sno"), self.snobol("fmt", mended).stdout)

    @needs("vim")
    def test_vim_colours_each_dialect(self):
        for name, (text, colours) in COLOURS.items():
            offsets = [text.index(word) for word in colours]
            places = [[text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset)] for offset in offsets]
            self.vim(self.write(name, text),
                     f"call writefile(map({places}, 'synIDattr(synID(v:val[0], v:val[1], 1), \"name\")'), 'colours')")
            found = [line.removeprefix("snobol") for line in self.read("colours").decode().splitlines()]
            self.assertEqual(dict(zip(colours, found)), colours, name)

    @needs("vim")
    def test_vim_checks_and_formats_and_a_refusal_loses_nothing(self):
        wrong = "A X = 1\n OUTPUT = 'open\nEND\n"
        self.vim(self.write("p.sno", wrong), "SnobolFormat", "write", "silent make",
                 "call writefile(map(getqflist(), 'v:val.lnum . v:val.type'), 'faults')")
        self.assertEqual(self.read("p.sno").decode(), wrong)
        self.assertIn("2e", self.read("faults").decode().split())
        self.vim(self.write("p.s3", 'A SYSPOT = "HI"\nEND\n'), "SnobolFormat", "write")
        self.assertEqual(self.read("p.s3"), b'A       SYSPOT = "HI"\nEND\n')

    def test_the_vs_code_extension_has_every_dialect_and_the_files_that_it_names(self):
        folder = EDITORS / "vscode"
        parts = json.loads((folder / "package.json").read_text())["contributes"]
        table = self.snobol("dialects").stdout.decode().split("\n\n")[0]
        dialects = {row.split()[0] for row in table.splitlines()[1:]}
        self.assertEqual({language["id"] for language in parts["languages"]}, dialects)
        self.assertEqual({grammar["language"] for grammar in parts["grammars"]}, dialects)
        for language in parts["languages"]:
            self.assertIn("comments", json.loads((folder / language["configuration"]).read_text()))
        for grammar in parts["grammars"]:
            self.assertEqual(json.loads((folder / grammar["path"]).read_text())["scopeName"], grammar["scopeName"])
