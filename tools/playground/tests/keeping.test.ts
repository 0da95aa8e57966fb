// Drafts, links and files, in Chromium: the user's work is never lost in silence.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fixture, fragmentOf, fragmentOfBytes } from "./stored.ts";
import { open, run, sourceLine, storedDraft, visit, write } from "./visit.ts";

const mine = " OUTPUT = 'mine ' INPUT\nEND\n";

visit("the draft survives a reload, an example and another tab", async ({ page, address }) => {
  await open(page, address);
  await write(page, mine);
  await page.fill("#input", "too");
  await page.reload();
  assert.equal(await run(page), "mine too\n");
  await page.selectOption("#example", { index: 2 });
  await page.reload();
  await page.selectOption("#example", "previous");
  assert.equal(await run(page), "mine too\n");

  const other = await page.context().newPage();
  await other.goto(address);
  await write(other, "* OTHER\nEND\n");
  await page.getByText("Another tab has changed your draft").waitFor();
  await write(page, "* STILL MINE\nEND\n");
  await page.reload();
  await sourceLine(page, "STILL MINE").waitFor();
  assert.match((await storedDraft(page)) ?? "", /OTHER/);
});

visit("a shared link reopens, runs nothing and leaves the draft alone", async ({ page, address }) => {
  await open(page, address);
  await page.selectOption("#dialect", "sds930");
  await write(page, " LOUT='shared ' LIN\n");
  await page.fill("#input", "text");
  await page.click("#share");
  const link = await page.getByLabel("Link to this program").inputValue();
  await write(page, mine);
  const draft = await storedDraft(page);

  await page.goto("about:blank");
  await page.goto(link);
  await page.getByText("This program came from a link").waitFor();
  assert.deepEqual([await page.textContent("#status"), await page.textContent("#output")], ["", ""]);
  assert.equal(await run(page), "shared text\n");
  await write(page, " LOUT='edited'\n");
  await page.reload();
  await sourceLine(page, "edited").waitFor();
  assert.equal(await storedDraft(page), draft);
  await page.getByRole("button", { name: "Back to my draft" }).click();
  await sourceLine(page, "mine").waitFor();

  await page.goto(link);
  await page.getByRole("button", { name: "Make this my draft" }).click();
  assert.match((await storedDraft(page)) ?? "", /shared/);
  await page.getByRole("button", { name: "Bring it back" }).click();
  assert.equal(await storedDraft(page), draft);
});

visit("a link and a draft of version 1 run", async ({ page, address }) => {
  await page.goto(`${address}#${fixture("version-1.link")}`);
  await sourceLine(page, "Hello").waitFor();
  assert.equal(await run(page), "Hello, Zoë (3)\n");
  await page.evaluate((draft) => localStorage.setItem("snobol.draft", draft), fixture("version-1.draft"));
  await page.goto(address);
  assert.equal(await run(page), "Hello, Zoë (3)\n");
});

visit("a bad link gets a message, and the draft", async ({ page, address }) => {
  await open(page, address);
  await write(page, mine);
  const draft = await storedDraft(page);
  const links = {
    "later playground": "v2.xyz",
    "larger than a link may be": fragmentOfBytes(Buffer.alloc(60_000_000)),
    '"source" is not a string': fragmentOf({ source: { html: "<b>" } }),
  };
  for (const [reason, fragment] of Object.entries(links)) {
    await page.goto(`${address}#${fragment}`);
    await page.locator(".notice", { hasText: reason }).waitFor();
    await sourceLine(page, "mine").waitFor();
  }
  await page.goto(
    `${address}#${fragmentOf({ source: "END", name: "<img src=x>", settings: "<script> --max-steps=0" })}`,
  );
  await page.locator("#problems", { hasText: "<script>" }).waitFor();
  assert.equal(await page.locator("body script, body img").count(), 0);
  assert.equal(await storedDraft(page), draft);
});

visit("a draft of a later version is refused, and kept", async ({ page, address }) => {
  const later = '{"version":2,"files":[]}';
  await open(page, address);
  await page.evaluate((draft) => localStorage.setItem("snobol.draft", draft), later);
  await page.reload();
  await page.locator(".notice", { hasText: "later playground, in format 2" }).waitFor();
  await write(page, mine);
  await page.reload();
  await sourceLine(page, "mine").waitFor();
  await page.selectOption("#example", { index: 2 });
  assert.equal(await storedDraft(page), later);
});

visit("a file is opened in its dialect, and saved", async ({ page, address }) => {
  const text = '        SYSPOT = "FROM A FILE"\nEND\n';
  await open(page, address);
  const [picker] = await Promise.all([page.waitForEvent("filechooser"), page.click("#open")]);
  const buffer = Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
  await picker.setFiles({ name: "deck.s3", mimeType: "text/plain", buffer });
  await sourceLine(page, "FROM A FILE").waitFor();
  assert.equal(await run(page), "FROM A FILE\n");
  const [saved] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  assert.deepEqual([saved.suggestedFilename(), readFileSync(await saved.path(), "utf8")], ["deck.s3", text]);
});
