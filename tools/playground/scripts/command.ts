// `snobol run` on the site's module, for `snobol conform --executable`. The module can reach no file, so it is given a
// copy of the working folder and those of SNOPATH, and what it has changed in the first is copied back.

import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { type Bytes, type Field, sameBytes } from "../engine/messages.ts";
import { readConsole } from "../engine/requests.ts";
import { engine } from "./node_engine.ts";

function filesIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  return names.map((name) => join(folder, name)).filter((path) => statSync(path).isFile());
}

async function main(words: string[]): Promise<number> {
  const names = [".", ...(process.env.SNOPATH ?? "").split(":").filter(isAbsolute)].flatMap(filesIn);
  const before = new Map(names.map((name) => [name, readFileSync(name)]));
  const fields: Field[] = [
    ["verb", "run"],
    ["max-output", "64M"],
    ["input", readFileSync(0)],
    ...words.map((word): Field => ["word", word]),
    ...Object.entries(process.env).map(([name, value]): Field => ["environment", `${name}=${value}`]),
    ...names.map((name): Field => ["file-name", name]),
    ...[...before.values()].map((bytes): Field => ["file", bytes]),
  ];
  const after = new Map<string, Bytes>();
  const status = await engine.ask(fields, (reply) => {
    if (reply.kind === "file") after.set(reply.text(), reply.bytes());
    if (reply.kind === "refusal") process.stderr.write(`snobol: ${reply.text()}\n`);
    if (reply.kind !== "console") return;
    for (const { isError, bytes } of readConsole(reply)) (isError ? process.stderr : process.stdout).write(bytes);
  });
  if (after.size === 0) return status; // It was refused.
  for (const name of names) if (!isAbsolute(name) && !after.has(name)) rmSync(name);
  for (const [name, bytes] of after) {
    const old = before.get(name);
    if (!isAbsolute(name) && (!old || !sameBytes(old, bytes))) writeFileSync(name, bytes);
  }
  return status;
}

main(process.argv.slice(3)).then((status) => {
  process.exitCode = status;
});
