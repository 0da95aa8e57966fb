// Links and drafts as others might make them. The fixtures are never to be changed: users hold the like of them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { ownFolder } from "../scripts/folders.ts";

export const fixture = (name: string) => readFileSync(join(ownFolder, "tests", "fixtures", name), "utf8").trim();
export const fragmentOfBytes = (bytes: string | Buffer) => `v1.${deflateSync(bytes).toString("base64url")}`;
export const fragmentOf = (fields: object) =>
  fragmentOfBytes(JSON.stringify({ version: 1, dialect: "snobol4", ...fields }));
