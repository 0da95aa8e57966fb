#!/usr/bin/env python3
"""Times the translation of long programs of several shapes into every dialect.

Each cell is the processor time in seconds for the whole length, and how many times longer that is than for a quarter
of it: about 4 if the time is linear.
"""

import argparse
import pathlib
import resource
import subprocess
import tempfile

ROOT = pathlib.Path(__file__).resolve().parents[2]
TARGETS = ("snobol3", "sds930", "alc", "vanilla", "snobol4")

# A program is its shape over and over, with {this} counting up and {last} one behind.
SHAPES = {
    "statements": ("snobol4", "L{this} V{this} = V{last} 'a'\n N = LT(N,9) N + 1 :F(L{last})\n OUTPUT = V{this}\n"),
    "functions": ("snobol4", " DEFINE('F{this}(A)') :(E{this})\nF{this} F{this} = A 'x' :(RETURN)\n"
                             "E{this} OUTPUT = F{this}('1')\n"),
    "chained calls": ("snobol4", " DEFINE('F{last}(A)') :(E{this})\nF{last} G{this} = A\n"
                                 " F{last} = F{this}(A) :(RETURN)\nE{this}\n"),
    "indirection": ("snobol4", " V{this} = 'K{this}'\n $V{this} = $V{last} 'a'\n OUTPUT = $('K' {last})\n"),
    "patterns": ("snobol4", " S{this} = INPUT\n S{this} BREAK(',') . A ',' REM . B :F(END)\n S{this} A = B\n"
                            " OUTPUT = B A\n"),
    "snobol3": ("snobol3", 'L{this} V{this} = V{last} "A"\n V{this} *A/"1"* *B* = B /F(L{last})\n SYSPOT = V{this}\n'),
    "sds930": ("sds930", "L{this} V{this}=V{last} 'A'\n V{this} *A/'1'* *B*=B /F(L{last})\n LOUT=V{this}\n"),
}


def program(shape: str, lines: int) -> str:
    copies = range(1, lines // shape.count("\n") + 1)
    return "".join(shape.format(this=number, last=number - 1) for number in copies)


def seconds(snobol: str, source: str, target: str, text: str) -> float:
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(text + ("" if source == "sds930" else "END\n"))
        file.flush()
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        command = [snobol, "translate", "--from", source, "--to", target, file.name]
        done = subprocess.run(command, capture_output=True, check=False)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode != 0:
        raise SystemExit(f"{source} into {target}: {done.stderr.decode()[:500]}")
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--snobol", default=str(ROOT / "build" / "snobol"))
    parser.add_argument("--lines", type=int, default=20_000)
    parser.add_argument("--to", nargs="+", default=TARGETS)
    parser.add_argument("--shapes", nargs="+", default=list(SHAPES), choices=SHAPES)
    options = parser.parse_args()
    print("| shape |" + "".join(f" into `{target}` |" for target in options.to))
    print("|---|" + "--:|" * len(options.to))
    for name in options.shapes:
        source, shape = SHAPES[name]
        row = f"| {name} |"
        for target in options.to:
            whole = seconds(options.snobol, source, target, program(shape, options.lines))
            quarter = seconds(options.snobol, source, target, program(shape, options.lines // 4))
            row += f" {whole:.2f} ({whole / quarter:.1f}) |"
        print(row, flush=True)


if __name__ == "__main__":
    main()
