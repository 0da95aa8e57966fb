// What the page can ask of the module, and the fields of each kind of reply.
import { fileNameOf, type Program } from "../page/program.ts";
import { type Bytes, type Field, joinBytes, type Reply } from "./messages.ts";

export interface Asker {
  ask(fields: readonly Field[], receive: (reply: Reply) => void): Promise<number>;
}

export const limits = { steps: 1_000_000_000, watchedSteps: 2_000_000, memory: "256M", output: "512K" };

const severities = ["error", "warning", "info"] as const;

export interface Diagnostic {
  severity: (typeof severities)[number];
  line: number; // 0 is no place.
  column: number; // In bytes, from 1.
  message: string;
  hint: string;
}

function readDiagnostic(reply: Reply): Diagnostic {
  const severity = severities[reply.number()] ?? "error";
  return { severity, line: reply.number(), column: reply.number(), message: reply.text(), hint: reply.text() };
}

/** A translation is run as the bytes that it is, since a long literal may have been cut inside a character. */
export type Runnable = Omit<Program, "source"> & { source: string | Bytes };

type Readers = Record<string, (reply: Reply) => unknown>;

/** A request that the module refuses, as for a policy that it doesn't know, is thrown. */
async function ask(engine: Asker, verb: string, program: Runnable, more: Field[], readers: Readers): Promise<number> {
  const name = fileNameOf(program);
  const words = [
    `--dialect=${program.dialect}`,
    ...(program.utf8 ? ["--utf8"] : []),
    ...(program.settings.match(/[^\s,]+/g) ?? []).filter((word) => word !== "--set").map((word) => `--set=${word}`),
    `--max-steps=${verb === "watch" ? limits.watchedSteps : limits.steps}`,
    `--max-memory=${limits.memory}`,
    "-U",
    name,
  ];
  const fields: Field[] = [
    ["verb", verb],
    ...words.map((word): Field => ["word", word]),
    ["file-name", name],
    ["file", program.source],
    ["input", program.input],
    ["max-output", limits.output],
    ...more,
  ];
  let refusal: string | undefined;
  const status = await engine.ask(fields, (reply) => {
    if (reply.kind === "refusal") refusal = reply.text();
    else readers[reply.kind]?.(reply);
  });
  if (refusal !== undefined) throw new Error(refusal);
  return status;
}

export interface Writing {
  isError: boolean;
  bytes: Bytes;
}

export function readConsole(reply: Reply): Writing[] {
  return reply.rest(() => ({ isError: reply.number() === 2, bytes: reply.bytes() }));
}

export interface Run {
  status: number;
  output: Bytes;
  files: Map<string, Bytes>; // Those that it made.
  errors: Diagnostic[]; // The one that stopped it, if any.
}

export async function run(engine: Asker, program: Runnable, show: (writings: Writing[]) => void): Promise<Run> {
  const output: Bytes[] = [];
  const files = new Map<string, Bytes>();
  const errors: Diagnostic[] = [];
  const status = await ask(engine, "run", program, [], {
    console(reply) {
      const writings = readConsole(reply);
      for (const writing of writings) if (!writing.isError) output.push(writing.bytes);
      show(writings);
    },
    file: (reply) => files.set(reply.text(), reply.bytes()),
    diagnostic: (reply) => errors.push(readDiagnostic(reply)),
  });
  files.delete(fileNameOf(program));
  return { status, output: joinBytes(output), files, errors };
}

export async function check(engine: Asker, program: Program): Promise<Diagnostic[]> {
  const found: Diagnostic[] = [];
  await ask(engine, "check", program, [], { diagnostic: (reply) => found.push(readDiagnostic(reply)) });
  return found;
}

export async function format(engine: Asker, program: Program): Promise<string> {
  let text = program.source;
  await ask(engine, "format", program, [], { program: (reply) => (text = reply.text()) });
  return text;
}

export interface Translation {
  text?: Bytes; // None if it is refused.
  diagnostics: Diagnostic[];
  assumptions: string[];
  dropped: string[];
  origins: number[]; // For each line of the text, the source's line that it comes from, or 0.
  continuations: number[]; // The source's lines that go on with an earlier one.
  policies: Map<string, { source?: string; target?: string; meaning: string }>;
}

export async function translate(engine: Asker, program: Program, to: string, idiomatic: boolean): Promise<Translation> {
  const result: Translation = {
    diagnostics: [],
    assumptions: [],
    dropped: [],
    origins: [],
    continuations: [],
    policies: new Map(),
  };
  const readPolicy = (side: "source" | "target") => (reply: Reply) => {
    const key = reply.text();
    result.policies.set(key, { ...result.policies.get(key), [side]: reply.text(), meaning: reply.text() });
  };
  const fields: Field[] = [
    ["to", to],
    ["idiomatic", idiomatic ? "yes" : ""],
  ];
  await ask(engine, "translate", program, fields, {
    program: (reply) => (result.text = reply.bytes()),
    diagnostic: (reply) => result.diagnostics.push(readDiagnostic(reply)),
    assumption: (reply) => result.assumptions.push(reply.text()),
    dropped: (reply) => result.dropped.push(reply.text()),
    origins: (reply) => (result.origins = reply.rest(() => reply.number())),
    continuations: (reply) => (result.continuations = reply.rest(() => reply.number())),
    "source-policy": readPolicy("source"),
    "target-policy": readPolicy("target"),
  });
  return result;
}

export interface Entry {
  heading: string;
  text: string; // With code between backquotes.
  example: string;
  output: string;
  forms: string[];
}

export interface Explanation {
  entries: Entry[];
  titles: Map<string, string[]>; // By section: the index for no words, or the nearest names if nothing is found.
}

export async function explain(engine: Asker, program: Program, words: string, exactly: boolean): Promise<Explanation> {
  const { entries, titles }: Explanation = { entries: [], titles: new Map() };
  const fields: Field[] = [
    ["words", words],
    ["exactly", exactly ? "yes" : ""],
  ];
  await ask(engine, "explain", { ...program, source: "", input: "", settings: "" }, fields, {
    entry: (reply) =>
      entries.push({
        heading: reply.text(),
        text: reply.text(),
        example: reply.text(),
        output: reply.text(),
        forms: reply.rest(() => reply.text()),
      }),
    title(reply) {
      const section = reply.text();
      titles.set(section, [...(titles.get(section) ?? []), reply.text()]);
    },
  });
  return { entries, titles };
}

/** In the order of MatchEvent::Kind, in engine/public/match_events.hpp, to which a test holds them. */
export const stepKinds = [
  "begin",
  "start",
  "matched",
  "mismatched",
  "too_short",
  "enter",
  "alternative",
  "pass",
  "retry",
  "captured",
  "assigned",
  "gave_up",
  "succeeded",
  "failed",
] as const;

export interface Capture {
  name: string;
  value: string; // In quotes.
}

/** Places count bytes. */
export interface Step {
  kind: (typeof stepKinds)[number];
  nesting: number;
  words: string;
  shown: Bytes; // The subject, or of a long one a part,
  shownFrom: number; // which starts here.
  size: number;
  start: number;
  cursor: number;
  length: number; // Of what has just matched.
  pattern: Bytes;
  partFrom: number;
  partTo: number;
  assignment: Capture; // Of a step that assigns.
  captures: Capture[]; // Those that wait for the match to succeed.
}

export interface WatchedLine {
  matches: Step[][];
  count: number; // There may have been more than are kept.
}

export interface Watch {
  status: number;
  lines: Map<number, WatchedLine>;
  errors: Diagnostic[];
}

function readStep(reply: Reply, texts: Bytes[]): Step {
  const text = () => texts[reply.number()] ?? new Uint8Array();
  const capture = () => ({ name: reply.text(), value: reply.text() });
  return {
    kind: stepKinds[reply.number()] ?? "failed",
    nesting: reply.number(),
    words: reply.text(),
    shown: text(),
    shownFrom: reply.number(),
    size: reply.number(),
    start: reply.number(),
    cursor: reply.number(),
    length: reply.number(),
    pattern: text(),
    partFrom: reply.number(),
    partTo: reply.number(),
    assignment: capture(),
    captures: reply.rest(capture),
  };
}

export async function watch(engine: Asker, program: Program): Promise<Watch> {
  const lines = new Map<number, WatchedLine>();
  const errors: Diagnostic[] = [];
  const texts: Bytes[] = [];
  let steps: Step[] = [];
  const lineAt = (number: number) => {
    const line = lines.get(number) ?? { matches: [], count: 0 };
    lines.set(number, line);
    return line;
  };
  const status = await ask(engine, "watch", program, [], {
    match(reply) {
      steps = [];
      lineAt(reply.number()).matches.push(steps);
    },
    step: (reply) => steps.push(readStep(reply, texts)),
    text: (reply) => texts.push(reply.bytes()),
    count: (reply) => (lineAt(reply.number()).count = reply.number()),
    diagnostic: (reply) => errors.push(readDiagnostic(reply)),
  });
  return { status, lines, errors };
}
