// The examples that examples/index.json lists. Each is also a conformance case, with its .ref and perhaps its .in.
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import index from "../examples/index.json";
import { blank, type Dialect, type Program } from "../page/program.ts";
import { ownFolder } from "./folders.ts";

export interface Example {
  title: string;
  program: Program;
  output: string;
}

function readExample(dialect: Dialect, title: string, file: string): Example {
  const path = join(ownFolder, "examples", file);
  const stem = path.replace(/\.\w+$/, "");
  const whole = readFileSync(path, "utf8");
  const source = whole.replace(/^\* options: --utf8\n/m, "");
  const input = existsSync(`${stem}.in`) ? readFileSync(`${stem}.in`, "utf8") : "";
  const program = { ...blank, dialect, name: basename(stem), source, input, utf8: source !== whole };
  return { title, program, output: readFileSync(`${stem}.ref`, "utf8") };
}

export function readExamples(): Example[] {
  return Object.entries(index).flatMap(([dialect, files]) =>
    Object.entries(files).map(([title, file]) => readExample(dialect as Dialect, title, file)),
  );
}
