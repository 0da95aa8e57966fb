import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { test } from "node:test";
import { inflateSync } from "node:zlib";
import { readFragment, writeFragment } from "../page/link.ts";
import { blank, fileNameOf, type Program, readProgram, Unreadable } from "../page/program.ts";
import { fixture, fragmentOf, fragmentOfBytes } from "./stored.ts";

const greeting: Program = {
  dialect: "spitbol",
  name: "greeting",
  source: "        NAME = INPUT\n        OUTPUT = 'Hello, ' NAME ' (' SIZE(NAME) ')'\nEND\n",
  input: "Zoë\n",
  utf8: true,
  settings: "integer-bits=32",
};

test("a link and a draft of version 1 open", async () => {
  assert.deepEqual(await readFragment(fixture("version-1.link")), greeting);
  assert.deepEqual(readProgram(fixture("version-1.draft")), greeting);
});

test("a link is written as the manual says", async () => {
  const fragment = await writeFragment(greeting);
  assert.match(fragment, /^v1\.[\w-]+$/);
  assert.equal(inflateSync(Buffer.from(fragment.slice(3), "base64url")).toString(), fixture("version-1.draft"));
});

test("a link needs only a dialect and a source, and other fields are passed over", async () => {
  assert.deepEqual(await readFragment(fragmentOf({ source: "END", run: true })), { ...blank, source: "END" });
});

test("a bad link is refused with its reason", async () => {
  const good = fixture("version-1.link");
  const links: [string, RegExp][] = [
    ["section-2", /not a link to a program/],
    ["v2.anything", /later playground, in format 2/],
    [fragmentOf({ version: 7, source: "" }), /later playground, in format 7/],
    [fragmentOf({ version: "1", source: "" }), /no format number/],
    ["v1.", /damaged/],
    ["v1.%%%", /damaged/],
    [good.slice(0, -9), /cut short/],
    [`${good.slice(0, 60)}${good[60] === "A" ? "B" : "A"}${good.slice(61)}`, /damaged/],
    [fragmentOfBytes(Buffer.from([0xff])), /damaged/],
    [`v1.${"A".repeat(200_000)}`, /larger than a link may be/],
    [fragmentOfBytes(Buffer.alloc(60_000_000, " ")), /larger than a link may be/],
    [fragmentOfBytes("[".repeat(500_000)), /doesn't hold a program/],
    [fragmentOfBytes("null"), /doesn't hold a program/],
    [fragmentOf({ dialect: "constructor", source: "" }), /names no dialect/],
    [fragmentOf({}), /"source" is not a string/],
    [fragmentOf({ source: ["END"] }), /"source" is not a string/],
    [fragmentOf({ source: "", input: null }), /"input" is not a string/],
    [fragmentOf({ source: "", utf8: "yes" }), /"utf8" is not a boolean/],
  ];
  for (const [fragment, reason] of links) {
    const isRight = (error: unknown) => error instanceof Unreadable && reason.test(error.message);
    await assert.rejects(readFragment(fragment), isRight, `${fragment.slice(0, 40)} should give ${reason}`);
  }
});

test("no link is made that would be refused", async () => {
  for (const source of ["x".repeat(2_000_000), randomBytes(100_000).toString("base64")]) {
    await assert.rejects(writeFragment({ ...blank, source }), /larger than a link may be/);
  }
  const large = { ...blank, source: "x".repeat(1_000_000) };
  assert.deepEqual(await readFragment(await writeFragment(large)), large);
});

test("a stored name is only ever a plain file's", () => {
  assert.equal(fileNameOf({ ...blank, name: "--max-steps=0 ../x.exe" }), "max-steps-0-x-exe.sno");
  assert.equal(fileNameOf({ ...blank, name: "/" }), "program.sno");
});
