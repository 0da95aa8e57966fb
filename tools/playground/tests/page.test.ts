// Running, checking, translating and watching, in Chromium.
import assert from "node:assert/strict";
import { dialectNames } from "../page/program.ts";
import { readExamples } from "../scripts/examples.ts";
import { open, run, sourceLine, visit, write } from "./visit.ts";

const examples = readExamples();

// The time is shown and not asserted, since it depends on the machine.
visit("the first visit runs an example", async ({ page, address, context }) => {
  await page.addInitScript(() => {
    new MutationObserver(() => {
      if (document.getElementById("status")?.textContent?.startsWith("Finished")) performance.mark("ran");
    }).observe(document, { childList: true, subtree: true });
  });
  await open(page, address);
  assert.equal(await page.textContent("#output"), examples[0]?.output);
  const time = await page.evaluate(() => performance.getEntriesByName("ran")[0]?.startTime);
  context.diagnostic(`the first run had ended ${time?.toFixed()} ms after the page was asked for`);
  const policy = (await page.locator("meta[http-equiv]").getAttribute("content"))?.replace(/\s+/g, " ");
  assert.match(policy ?? "", /^default-src 'none';/);
  assert.deepEqual(
    new Set(policy?.match(/(?<= )[^ ;]+(?<!-src|-uri|-action)(?=[ ;]|$)/g)),
    new Set(["'none'", "'self'", "'wasm-unsafe-eval'"]),
  );
});

visit("an example of each dialect runs, in colour", async ({ page, address }) => {
  await open(page, address);
  for (const dialect of dialectNames) {
    const example = examples.filter(({ program }) => program.dialect === dialect).at(-1);
    await page.selectOption("#dialect", dialect);
    await page.selectOption("#example", { label: example?.title });
    assert.equal(await run(page), example?.output);
    for (const colour of ["comment", "literal", "label"])
      await page.locator(`#editor .${colour}Colour`).first().waitFor();
  }
});

visit("errors are shown in place", async ({ page, address }) => {
  await open(page, address);
  await write(page, " A = 1\n B = 'é' 'open\nEND\n");
  await page.getByRole("button", { name: "Error at line 2" }).waitFor();
  assert.equal(await page.locator("#editor .cm-lintRange-error").textContent(), "'open");
  assert.equal(await sourceLine(page, "open").locator(".cm-lintRange-error").count(), 1);
  await write(page, " A = 1\n\n B = A / (A - 1)\nEND\n");
  assert.match((await run(page)) ?? "", /word-parts\.sno:3/);
  await page.getByRole("button", { name: "Error at line 3" }).waitFor();
  assert.equal(await page.textContent("#status"), "Stopped by an error");
});

visit("a translation is linked, warned of and compared", async ({ page, address }) => {
  await open(page, address);
  await page.selectOption("#dialect", "snobol3");
  await page.click("#translation-tab");
  await page.selectOption("#target", "spitbol");
  await page.click("#run-both");
  await page.getByText("The output, files and exit status are the same.").waitFor();
  const example = examples.find(({ program }) => program.dialect === "snobol3");
  assert.equal(await page.textContent("#translation-output"), example?.output);
  await sourceLine(page, "HAS NONE").click();
  await page.locator("#translation .linked", { hasText: "HAS NONE" }).waitFor();
  await page.locator("#translation .cm-line", { hasText: " HAS ' L" }).click();
  await page.locator("#editor .linked", { hasText: "L GAP L" }).waitFor();
  await page.click("#policies-title");
  await page.getByRole("row", { name: "max-string 5461" }).waitFor();

  await page.selectOption("#dialect", "snobol4");
  await write(page, " OUTPUT = 'same'\n OUTPUT = 30000 + 30000\nEND\n");
  await page.selectOption("#target", "vanilla");
  await page.click("#run-both");
  await page.getByText("The outputs differ at line 2.").first().waitFor();
  await write(page, " A = 1\n OUTPUT = EVAL(INPUT)\nEND\n");
  await page.selectOption("#target", "spitbol");
  await page.locator("#problems").getByText("Warning at line 2").waitFor();
  await page.locator("#translation .cm-lintRange-warning", { hasText: "EVAL" }).first().waitFor();
  await page.selectOption("#target", "alc");
  await page.locator("#refusal").getByText("Error at line 2").first().waitFor();
});

visit("a match is stepped through, forwards and back", async ({ page, address }) => {
  await open(page, address);
  await write(page, " 'q' 'q'\n 'xabc' 'x' ('a' | 'ab') . X 'c'\nEND\n");
  await page.click("#match-tab");
  const texts = (selector: string) => page.locator(selector).allTextContents();
  const scene = async () => ({
    held: await texts(".cell.held"),
    released: await texts(".cell.released"),
    part: await texts("#patterns mark"),
    captures: await texts(".capture"),
  });
  await page.click("#next-retreat");
  assert.equal(await page.textContent("#narration"), "↩back: try 'ab'");
  assert.deepEqual(await scene(), { held: ["x"], released: ["a"], part: ["'ab'"], captures: [] });
  assert.ok(await page.isVisible(".retreat"));
  await page.click("#step-back");
  assert.deepEqual(await scene(), { held: ["x", "a"], released: [], part: ["'c'"], captures: ["X will be 'a'"] });
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  assert.deepEqual(await texts(".piece"), ["'x'", "'ab'"]);
  await page.keyboard.press("End");
  assert.deepEqual(await texts(".capture"), ["X = 'ab'"]);
  await sourceLine(page, "'q' 'q'").click();
  assert.deepEqual(await texts(".cell"), ["q"]);
  await page.click("#play");
  await page.locator("#narration", { hasText: "start at 0" }).waitFor();
});

visit("an endless loop leaves the page alive, and Stop ends it", async ({ page, address }) => {
  await open(page, address);
  await write(page, " OUTPUT = 'one'; OUTPUT = 'two'; S = DUPL('ab', 5000)\nL S = REVERSE(S) :(L)\nEND\n");
  await page.click("#run");
  await page.locator("#output", { hasText: "two" }).waitFor();
  await write(page, " OUTPUT = 'open\nEND\n");
  await page.getByRole("button", { name: "Error at line 1" }).waitFor();
  assert.equal(await page.textContent("#status"), "Running…");
  await page.click("#stop");
  await page.getByText("Stopped", { exact: true }).waitFor();
  assert.equal(await page.textContent("#output"), "one\ntwo\n");
  await write(page, "L OUTPUT = 'flood'; TERMINAL = 'x' :(L)\nEND\n");
  await run(page);
  assert.equal(await page.textContent("#status"), "Stopped at the playground's limit of 512KiB of output");
  await write(page, " OUTPUT = 'alive'\nEND\n");
  assert.equal(await run(page), "alive\n");
  await write(page, "END\n");
  await run(page);
  assert.equal(await page.textContent("#output-note"), "The program printed nothing.");
});

visit("markup is only ever text", async ({ page, address }) => {
  const markup = "<script>alert(1)</script><img src=x onerror=alert(2)>";
  await open(page, address);
  await write(page, ` OUTPUT = '${markup}'\n '${markup}' REM . X\n OUTPUT(.F, 9, , '<img src=x>'); F = 1\nEND\n`);
  assert.equal(await run(page), `${markup}\n`);
  await page.getByRole("button", { name: "Save <img src=x>" }).waitFor();
  await page.click("#match-tab");
  await page.click("#last-step");
  await page.click("#translation-tab");
  await page.click("#run-both");
  await page.getByText("Both did the same").waitFor();
  assert.equal(await page.locator("body script, body img").count(), 0);
});

visit("deep nesting gives the usual error, and doesn't overflow the browser's stack", async ({ page, address }) => {
  await open(page, address);
  const nested = (depth: number, open: string, inner: string) => `${open.repeat(depth)}${inner}${")".repeat(depth)}`;
  const literals = { snobol4: "OUTPUT", spitbol: "OUTPUT", snobol3: "SYSPOT", sds930: "LOUT" };
  for (const [dialect, output] of Object.entries(literals)) {
    const end = dialect === "sds930" ? "" : "END\n";
    await write(page, ` ${output} = ${nested(494, dialect === "sds930" ? ".REV(" : "TRIM(", "'deep'")}\n${end}`);
    await page.selectOption("#dialect", dialect);
    assert.equal(await run(page), "deep\n", `${dialect}: ${await page.textContent("#status")}`);
    await page.click("#translation-tab");
    await page.click("#run-both");
    await page.getByText("Both did the same").waitFor();
    await page.click("#output-tab");
    assert.equal(await page.locator("#problems .error").count(), 0);
    await write(page, ` ${output} = ${nested(495, "(", "'deep'")}\n${end}`);
    assert.equal(await run(page), "deep\n", `${dialect}: ${await page.textContent("#status")}`);
    await write(page, ` ${output} = ${nested(20_000, "(", "'deep'")}\n${end}`);
    assert.match((await run(page)) ?? "", /500 levels/, `${dialect}: ${await page.textContent("#status")}`);
  }
});

visit("the keyboard reaches everything, and is never trapped", async ({ page, address }) => {
  await open(page, address);
  const reached = new Set<string>();
  for (let presses = 0; presses < 20; presses += 1) {
    await page.keyboard.press("Tab");
    reached.add(await page.evaluate(() => document.activeElement?.id ?? ""));
  }
  for (const id of ["dialect", "example", "run", "share", "editor", "input", "output-tab", "output"]) {
    assert.ok(reached.has(id), id);
  }
  await write(page, " OUTPUT = 'keys'\nEND");
  await page.keyboard.press("Control+Enter");
  await page.locator("#output", { hasText: "keys" }).waitFor();
  await page.click("#format");
  await page.waitForFunction(() => localStorage.getItem("snobol.draft")?.includes("        OUTPUT"));
  await page.focus("#output-tab");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("Enter");
  await page.getByLabel("Look up").fill("span");
  await page.getByRole("heading", { name: "SPAN (function)" }).waitFor();
});

visit(
  "on a phone, in the dark, no pane is wider than the screen",
  async ({ page, address }) => {
    await open(page, address);
    const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.equal(await paper(), "rgb(16, 19, 24)");
    const contents = { match: "#trail li", translation: "#translation .cm-line", reference: ".index" };
    for (const [pane, content] of Object.entries(contents)) {
      await page.click(`#${pane}-tab`);
      await page.locator(content).first().waitFor();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    }
    await page.click("#theme");
    await page.reload();
    assert.equal(await paper(), "rgb(241, 242, 245)");
  },
  { viewport: { width: 360, height: 740 }, colorScheme: "dark" },
);
