// One user's visit to the site. It fails if the page asks any other host, breaks its own policy or throws.
import assert from "node:assert/strict";
import { after, type TestContext, test } from "node:test";
import type { BrowserContextOptions, Page } from "playwright-core";
import { launchChromium } from "../scripts/browser.ts";
import { serveSite } from "../scripts/server.ts";

const site = serveSite(0);
const browser = launchChromium();

after(async () => {
  await (await browser).close();
  (await site).server.close();
});

export interface Visit {
  page: Page;
  address: string;
  context: TestContext;
}

export function visit(name: string, act: (visit: Visit) => Promise<void>, options: BrowserContextOptions = {}): void {
  test(name, async (context) => {
    const { address } = await site;
    const profile = await (await browser).newContext({ viewport: { width: 1366, height: 800 }, ...options });
    const faults: string[] = [];
    profile.setDefaultTimeout(60_000);
    profile.on("request", (request) => request.url().startsWith(address) || faults.push(`asked for ${request.url()}`));
    profile.on("weberror", (error) => faults.push(String(error.error())));
    profile.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    profile.on("dialog", (dialog) => faults.push(`a dialog: ${dialog.message()}`) && dialog.dismiss());
    try {
      await act({ page: await profile.newPage(), address, context });
      assert.deepEqual(faults, []);
    } finally {
      await profile.close();
    }
  });
}

export async function open(page: Page, address: string): Promise<void> {
  await page.goto(address);
  await page.getByText("Finished in").waitFor();
}

export async function write(page: Page, source: string): Promise<void> {
  await page.locator("#editor .cm-content").click();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(source);
}

/** Gives the output. */
export async function run(page: Page): Promise<string | null> {
  await page.click("#run");
  await page.locator("#status:not(.busy)").waitFor();
  return page.textContent("#output");
}

export const sourceLine = (page: Page, text: string) => page.locator("#editor .cm-line", { hasText: text });
export const storedDraft = (page: Page) => page.evaluate(() => localStorage.getItem("snobol.draft"));
