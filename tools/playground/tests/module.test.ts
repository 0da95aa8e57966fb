// The site's module under Node: what the conformance suite doesn't reach.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { joinBytes, toText } from "../engine/messages.ts";
import { limits, run, stepKinds, translate, watch } from "../engine/requests.ts";
import { cellsOf, isRetreat, partOf, scenesOf } from "../page/match_scenes.ts";
import { blank, type Dialect, dialectNames, type Program } from "../page/program.ts";
import { readExamples } from "../scripts/examples.ts";
import { root, siteFolder } from "../scripts/folders.ts";
import { engine } from "../scripts/node_engine.ts";

const command = process.env.SNOBOL ?? join(root, "build", "snobol");

function programOf(statements: string[], dialect: Dialect = "snobol4"): Program {
  return { ...blank, dialect, source: `${statements.map((line) => ` ${line}\n`).join("")}END\n` };
}

async function outcomeOf(program: Program) {
  const errors: Uint8Array[] = [];
  const result = await run(engine, program, (all) =>
    errors.push(...all.flatMap((one) => (one.isError ? one.bytes : []))),
  );
  return { status: result.status, output: toText(result.output), errors: toText(joinBytes(errors)) };
}

/** Gives the output, once the native command has agreed with it. */
async function runOnBoth(program: Program): Promise<string> {
  const words = [`--dialect=${program.dialect}`, `--max-memory=${limits.memory}`, ...(program.utf8 ? ["--utf8"] : [])];
  const native = spawnSync(command, [...words, "-"], { input: program.source, encoding: "utf8", timeout: 120_000 });
  const { status, output } = await outcomeOf(program);
  assert.deepEqual({ status, output }, { status: native.status, output: native.stdout }, program.source.slice(0, 300));
  return output;
}

test("the site is at most 2.5 MB compressed", (context) => {
  const sizes = readdirSync(siteFolder).map((name) => gzipSync(readFileSync(join(siteFolder, name))).length);
  const total = sizes.reduce((sum, size) => sum + size);
  context.diagnostic(`${total} bytes with gzip`);
  assert.ok(total <= 2_500_000);
});

test("the page knows the module's dialects and kinds of step", async () => {
  const names: string[] = [];
  const fields = [
    ["verb", "dialects"],
    ["word", "--dialect=alc"],
    ["max-output", "1"],
  ] as const;
  await engine.ask(fields, (reply) => names.push(reply.text()));
  assert.deepEqual(names.sort(), [...dialectNames].sort());
  const kinds = /enum class Kind[^}]*/.exec(readFileSync(join(root, "engine/public/match_events.hpp"), "utf8"))?.[0];
  assert.deepEqual(kinds?.match(/(?<=^ +)\w+(?=,)/gm), stepKinds);
});

test("each example prints what it should", async () => {
  const examples = readExamples();
  for (const { title, program, output } of examples) {
    assert.deepEqual(await outcomeOf(program), { status: 0, output, errors: "" }, title);
  }
  for (const dialect of dialectNames) assert.ok(examples.filter((one) => one.program.dialect === dialect).length >= 3);
});

// Each count is 1 in its low 32 bits, with which the expression would have succeeded.
const largeCounts = [
  ...["LEN", "TAB", "RTAB", "POS", "RPOS"].flatMap((name) => [`'abc' ? ${name}(#)`, `'abc' ? ${name}(*#)`]),
  "'abc' ? LEN(1) LEN(# - 1)",
  "'abc' ? LEN(*(N = #)) . X",
  "SUBSTR('abc', #, 1)",
  "SUBSTR('abc', 1, #)",
  "SUBSTR('abc', 2 - #, 1)",
  "DUPL('a', #)",
  "DUPL('é', #)",
  "DUPL(DUPL('a', 65536), # / 65536)",
  "LPAD('a', #)",
  "RPAD('a', #, 'é')",
  "CHAR(#)",
  "ARRAY(#)",
  "ARRAY(# / 16 + 1)",
  "ARRAY('65536,' (# / 65536 + 1))",
  "ITEM(ARRAY(3), #)",
  "ITEM(ARRAY('3,3'), 1, #)",
  "SORT(ARRAY('3,3'), #)",
  "ARG('F', #)",
  "LOCAL('F', #)",
  "FIELD('D', #)",
];

test("a count beyond 32 bits is never taken for a small one", async () => {
  const trial = (expression: string, count: string, dialect: Dialect, utf8: boolean) => {
    const prelude = ["&ERRLIMIT = 9; &MAXLNGTH = 17179869184", "DEFINE('F(A,B)C,E'); DATA('D(G,H)')"];
    const statements = [`OUTPUT = ?(${expression.replaceAll("#", count)}) 'accepted'`, "OUTPUT = &ERRTYPE"];
    return runOnBoth({ ...programOf([...prelude, ...statements], dialect), utf8 });
  };
  for (const expression of largeCounts) {
    assert.match(await trial(expression, "1", "snobol4", false), /accepted/, expression);
    for (const count of ["4294967297", "4611686018427387905"]) {
      assert.doesNotMatch(await trial(expression, count, "snobol4", false), /accepted/, expression);
      assert.doesNotMatch(await trial(expression, count, "spitbol", true), /accepted/, expression);
    }
  }
});

test("limits and sums of lengths beyond 32 bits hold", async () => {
  assert.equal(
    await runOnBoth(programOf(["&MAXLNGTH = 4294967297", "OUTPUT = DUPL('ab', 2) &MAXLNGTH"])),
    "abab4294967297\n",
  );
  const huge = await outcomeOf(programOf(["S = DUPL('x', 67108864)", `OUTPUT = SIZE(${"S ".repeat(64)} 'y')`]));
  assert.deepEqual([huge.status, huge.output], [1, ""]);
  const seek = ["OUTPUT(.F, 10, , 'f'); F = 'abc'", "OUTPUT = SET(10, 4294967297, 0)"];
  assert.notEqual((await outcomeOf(programOf(seek))).output, "1\n");
  await assert.rejects(outcomeOf({ ...programOf([]), settings: "input-record=4294967297" }), /below 2\^31/);
});

test("a date beyond 32 bits fails, and doesn't wrap", async () => {
  const dates = [0, 70, 137, 139].map((year) => ` OUTPUT = (TIMEGM(TM(0,0,0,1,0,${year},0,0,0,0)), 'fails')\n`);
  const { output } = await outcomeOf({ ...blank, source: `-INCLUDE 'time.sno'\n${dates.join("")}END\n` });
  assert.equal(output, `fails\n0\n${Date.UTC(2037, 0, 1) / 1000}\nfails\n`);
});

test("reals read and print as they do natively", async () => {
  const texts = ["1.7976931348623157e308", "4.9e-324", "2.2250738585072011e-308", "9007199254740993.0", "0.1", "5."];
  for (let seed = 1; texts.length < 1500; seed = (seed * 48271) % 2147483647) {
    texts.push(`${seed % 1000}.${seed}${seed % 99991}e${(seed % 600) - 300}`);
  }
  const printed = await runOnBoth(programOf(texts.map((text) => `OUTPUT = ${text} ' ' ('${text}' + 0)`)));
  const rounded = texts.flatMap((text) => Array(2).fill(Number(Number(text).toPrecision(15))));
  assert.deepEqual(printed.trim().split(/\s/).map(Number), rounded);
  const odd = ["1e999", "1e-999", "0e-999", "1e", "1e+", ".5", ".", "0x10", "1.5x", "inf", "1..2", "1.5e3", "1d2"];
  const sums = texts.slice(4, 200).map((text) => `OUTPUT = ${text} / 7.0 ' ' SQRT(${text}) ' ' LN(${text})`);
  const conversions = odd.map((text) => `OUTPUT = (CONVERT('${text}', 'REAL'), 'no')`);
  for (const dialect of ["snobol4", "spitbol"] as const) {
    assert.match(await runOnBoth(programOf([...conversions, ...sums], dialect)), /^1500\.$/m);
  }
});

test("native code and commands are refused in plain words", async () => {
  const module = await outcomeOf({ ...blank, source: "-INCLUDE 'zlib.sno'\n OUTPUT = CRC32('a')\nEND\n" });
  assert.equal(module.status, 1);
  assert.match(module.errors, /a browser loads no native code/);
  const load = await outcomeOf(programOf(["LOAD('F()', 'f.so') :S(END)", "OUTPUT = 'failed'"]));
  assert.equal(load.output, "failed\n");
  assert.match(load.errors, /LOAD is not supported in a browser/);
  const pipe = await outcomeOf(programOf(["INPUT(.IN, 10, , '|date') :S(END)", "OUTPUT = 'failed'"]));
  assert.equal(pipe.output, "failed\n");
});

test("memory, output and watched steps are limited", async () => {
  const looping = (body: string) => ({ ...blank, source: ` S = 'x'\nL ${body} :(L)\nEND\n` });
  assert.match((await outcomeOf(looping("S = S S"))).errors, /memory is limited to 256 MiB/);
  const flood = await outcomeOf(looping("OUTPUT = 'flood'"));
  assert.deepEqual([flood.status, flood.output.length], [1, 512 * 1024]);
  assert.match(flood.errors, /limit on output/);
  const { errors, lines } = await watch(engine, looping("S 'y'"));
  assert.match(errors[0]?.hint ?? "", /--max-steps/);
  assert.equal(lines.get(2)?.matches.length, 100);
});

test("a translation says where its lines come from, and which policies differ", async () => {
  const source = '* HEADING\n        A = "ALPHA"\n        SYSPOT = A\n.          "BETA"\nEND\n';
  const result = await translate(engine, { ...blank, dialect: "snobol3", source }, "snobol4", true);
  const lines = toText(result.text ?? new Uint8Array()).split("\n");
  const originOf = (word: string) => result.origins[lines.findIndex((line) => line.includes(word))];
  assert.deepEqual(["HEADING", "ALPHA", "BETA"].map(originOf), [0, 2, 3]);
  assert.deepEqual(result.continuations, [4]);
  assert.equal(result.policies.get("max-string")?.source, "5461");
});

test("each example is translated as it is natively", async () => {
  for (const { program, title } of readExamples()) {
    for (const to of dialectNames.filter((name) => name !== program.dialect)) {
      const words = ["translate", "--from", program.dialect, "--to", to, ...(program.utf8 ? ["--utf8"] : []), "-"];
      const native = spawnSync(command, words, { input: program.source, encoding: "utf8", timeout: 120_000 });
      const { text = new Uint8Array() } = await translate(engine, program, to, false);
      assert.equal(toText(text), native.stdout, `${title}, into ${to}`);
    }
  }
});

async function scenesIn(statement: string, utf8 = false) {
  const { lines } = await watch(engine, { ...programOf(["&FULLSCAN = 1", statement]), utf8 });
  return scenesOf(lines.get(2)?.matches[0] ?? []);
}

test("a scene shows what is held, and what a retreat lets go", async () => {
  const scenes = await scenesIn("'xabc' 'x' ('a' | 'ab') . X 'c'");
  const retreats = scenes.filter(({ step }) => isRetreat(step));
  assert.deepEqual(
    retreats.map(({ held, released, cursorBefore, step }) => [
      held,
      released,
      cursorBefore,
      step.cursor,
      step.captures,
    ]),
    [[[{ from: 0, to: 1, part: "'x'" }], [{ from: 1, to: 2, part: "'a'" }], 2, 1, []]],
  );
  assert.deepEqual(
    scenes.at(-1)?.held.map(({ part }) => part),
    ["'x'", "'ab'", "'c'"],
  );
  assert.deepEqual(scenes.at(-1)?.assigned, [{ name: "X", value: "'ab'" }]);
});

test("a retreat into an entered pattern marks the part that entered it", async () => {
  const scenes = await scenesIn("P = 'a' | 'ab'; Q = LEN(1); 'abxc' *P *Q 'c'");
  const retreat = scenes.find(({ step }) => isRetreat(step));
  assert.deepEqual(retreat && [partOf(retreat.outer), partOf(retreat.step)], ["*P", "'ab'"]);
});

test("the pieces that a match holds lie end to end, from its start to its cursor", async () => {
  const statements = ["'(a)b-c' BAL '-'", "'a:b:1' BREAKX(':') ':1'", "'éaéb' ARB LEN(1) 'b'", "'aab' ARBNO('a') 'b'"];
  const all = await Promise.all(statements.map((statement) => scenesIn(statement, true)));
  for (const { program } of readExamples()) {
    for (const { matches } of (await watch(engine, program)).lines.values()) all.push(...matches.map(scenesOf));
  }
  const moved = all.flat().filter(({ step }) => step.kind === "matched" || step.kind === "succeeded");
  assert.ok(moved.length > 500);
  for (const { step, held } of moved) {
    const edges = [step.start, ...held.flatMap(({ from, to }) => [from, to]), step.cursor];
    assert.ok(
      edges.every((edge, index) => index % 2 === 1 || edge === edges[index + 1]),
      `${step.words}: ${edges}`,
    );
  }
});

test("a cell is a character as the matcher counts them", async () => {
  const texts = async (utf8: boolean) =>
    (await scenesIn("'é a' 'a'", utf8)).map(({ step }) => cellsOf(step, utf8).map(({ text }) => text))[0];
  assert.deepEqual(await texts(true), ["é", "␣", "a"]);
  assert.deepEqual(await texts(false), ["C3", "A9", "␣", "a"]);
});
