// What a draft and a link hold. It is a stored format (docs/playground.md): every later page must read version 1.

export const dialects = {
  snobol4: { title: "SNOBOL4", extension: ".sno", family: "snobol4" },
  spitbol: { title: "SPITBOL", extension: ".spt", family: "snobol4" },
  vanilla: { title: "Vanilla SNOBOL4", extension: ".sno", family: "snobol4" },
  snobol3: { title: "Bell SNOBOL3", extension: ".s3", family: "snobol3" },
  sds930: { title: "SDS 930 Snobol", extension: ".sds", family: "sds930" },
  alc: { title: "Applied Logic SNOBOL", extension: ".alc", family: "alc" },
} as const;

export type Dialect = keyof typeof dialects;
export const dialectNames = Object.keys(dialects) as Dialect[];
export const isDialect = (name: unknown): name is Dialect => typeof name === "string" && Object.hasOwn(dialects, name);

export interface Program {
  dialect: Dialect;
  name: string; // Of its file, without the extension.
  source: string;
  input: string;
  utf8: boolean;
  settings: string; // Each KEY=VALUE, as for --set.
}

export const blank: Program = { dialect: "snobol4", name: "program", source: "", input: "", utf8: false, settings: "" };

export function sameProgram(one: Program, other: Program): boolean {
  return (Object.keys(blank) as (keyof Program)[]).every((key) => one[key] === other[key]);
}

/** A name from a link can't be a path, an option or a program to open. */
export function fileNameOf({ name, dialect }: Pick<Program, "name" | "dialect">): string {
  const stem = name.replace(/[^\p{L}\p{N}_-]+/gu, "-").replace(/^-+|-+$/g, "");
  return ([...stem].slice(0, 60).join("") || blank.name) + dialects[dialect].extension;
}

export const version = 1;

/** Its message completes a sentence about the link or the draft. */
export class Unreadable extends Error {}

export function laterVersion(found: number | string): Unreadable {
  return new Unreadable(`it was made by a later playground, in format ${found}, and this one reads format ${version}`);
}

export function writeProgram({ dialect, name, source, input, utf8, settings }: Program): string {
  return JSON.stringify({ version, dialect, name, source, input, utf8, settings });
}

function parseObject(text: string): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(text);
    if (typeof value === "object" && value !== null && !Array.isArray(value)) return { ...value };
  } catch {
    // It is refused below.
  }
  throw new Unreadable("it doesn't hold a program");
}

export function readProgram(text: string): Program {
  const stored = parseObject(text);
  if (typeof stored.version === "number" && stored.version > version) throw laterVersion(stored.version);
  if (stored.version !== version) throw new Unreadable("it has no format number");
  if (!isDialect(stored.dialect)) throw new Unreadable("it names no dialect that this playground has");
  const field = <Key extends keyof Program>(key: Key): Program[Key] => {
    const value = key in stored || key === "source" ? stored[key] : blank[key];
    if (typeof value !== typeof blank[key]) throw new Unreadable(`its "${key}" is not a ${typeof blank[key]}`);
    return value as Program[Key];
  };
  return {
    dialect: stored.dialect,
    name: field("name"),
    source: field("source"),
    input: field("input"),
    utf8: field("utf8"),
    settings: field("settings"),
  };
}
