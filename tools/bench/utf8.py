#!/usr/bin/env python3
"""Shows what --utf8 costs on ASCII text, and that walking other text takes linear time. Prints Markdown tables."""

import argparse
import pathlib
import statistics
import sys
import tempfile

import run

HERE = pathlib.Path(__file__).resolve().parent

# Each goes once over S, which has N characters, and leaves their number in I.
WALKS = {
    "`SUBSTR(S, I, 1)`": "L I = LT(I, SIZE(S)) I + 1 :F(DONE)\n C = SUBSTR(S, I, 1) :(L)",
    "`S POS(I) LEN(1) . C`": "L S POS(I) LEN(1) . C :F(DONE)\n I = I + 1 :(L)",
    "`S RPOS(I + 1) LEN(1) . C`": "L S RPOS(I + 1) LEN(1) . C :F(DONE)\n I = I + 1 :(L)",
    "`S TAB(I) LEN(1) . C @I`": "L S TAB(I) LEN(1) . C @I :S(L)F(DONE)",
    "`S LEN(1) . C =` and `SIZE(S)`": "L S LEN(1) . C = :F(DONE)\n I = N - SIZE(S) :(L)",
    "`T = T C` and `SIZE(T)`": " S LEN(1) . C\nL T = T C\n I = SIZE(T)\n LT(I, N) :S(L)F(DONE)",
    "places in no order": "L I = LT(I, N) I + 1 :F(DONE)\n C = SUBSTR(S, REMDR(I * 7919, N) + 1, 1) :(L)",
}


def best_seconds(commands: list[list[str]], expected: list[bytes], runs: int) -> list[float]:
    """Taking turns spreads the machine's noise evenly; the best time is the least disturbed."""
    best = [float("inf")] * len(commands)
    for _ in range(runs):
        for index, command in enumerate(commands):
            try:
                best[index] = min(best[index], run.run_once(command, run.Task(run.NO_INPUT, expected[index])))
            except run.WrongOutput as error:
                sys.exit(str(error))
    return best


def write_walk(folder: pathlib.Path, walk: str, four: str, size: int) -> str:
    path = folder / f"walk-{size}-{len(four.encode())}.sno"
    path.write_text(f" N = {size}; S = DUPL('{four}', N / 4); I = 0\n{walk}\nDONE OUTPUT = I\nEND\n", encoding="utf-8")
    return str(path)


def compare_programs(snobol: str, runs: int) -> None:
    ratios = {}
    for program in run.find_programs(run.FOLDERS):
        commands = [[snobol, str(program)], [snobol, "--utf8", str(program)]]
        plain, utf8 = best_seconds(commands, [program.with_suffix(".ref").read_bytes()] * 2, runs)
        ratios[program.name] = utf8 / plain
    worst = max(ratios, key=lambda name: ratios[name])
    print(f"The {len(ratios)} benchmarks with --utf8, over their time without: geometric mean "
          f"{statistics.geometric_mean(ratios.values()):.2f}; at most {ratios[worst]:.2f}, for {worst}.\n")


def compare_walks(snobol: str, runs: int, size: int, folder: pathlib.Path) -> None:
    print("| walk | ASCII: `--utf8` over bytes | `aé€😀`: ns a character | ten times the length |\n|---|--:|--:|--:|")
    for name, walk in WALKS.items():
        ascii_walk = write_walk(folder, walk, "abcd", 10 * size)
        commands = [[snobol, ascii_walk], [snobol, "--utf8", ascii_walk]]
        commands += [[snobol, "--utf8", write_walk(folder, walk, "aé€😀", count)] for count in (size, 10 * size)]
        expected = [f"{count * size}\n".encode() for count in (10, 10, 1, 10)]
        plain, utf8, short, long = best_seconds(commands, expected, runs)
        print(f"| {name} | {utf8 / plain:.2f} | {long / size * 1e8:.0f} | {long / short:.1f} times |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--snobol", default=str(HERE.parent.parent / "build" / "snobol"))
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--size", type=int, default=200_000, help="of the shorter walk; a multiple of 4")
    options = parser.parse_args()
    compare_programs(options.snobol, options.runs)
    with tempfile.TemporaryDirectory() as folder:
        compare_walks(options.snobol, options.runs, options.size, pathlib.Path(folder))


if __name__ == "__main__":
    main()
