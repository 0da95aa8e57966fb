// Pictures of each pane, at desk and phone width, in light and dark: for looking at after a change, and for the README.
import { join } from "node:path";
import type { Page } from "playwright-core";
import { launchChromium } from "./browser.ts";
import { buildFolder } from "./folders.ts";
import { serveSite } from "./server.ts";

const screens = { desk: { width: 1366, height: 800 }, phone: { width: 390, height: 844 } };

async function visit(page: Page, shoot: (scene: string) => Promise<unknown>): Promise<void> {
  await page.getByText("Finished in").waitFor();
  await shoot("output");
  await page.click("#match-tab");
  await page.locator("#trail li.back:has(.released)").first().click();
  await shoot("match");
  await page.selectOption("#dialect", "snobol3");
  await page.click("#translation-tab");
  await page.click("#run-both");
  await page.getByText("Both did the same").waitFor();
  await page.locator("#editor .cm-line", { hasText: "/F(" }).first().click();
  await shoot("translation");
  await page.selectOption("#dialect", "snobol4");
  await page.click("#reference-tab");
  await page.fill("#words", "span");
  await page
    .locator("#editor .cm-content")
    .fill("        X = SPAM('ab')\n        OUTPUT = 'open\n        :(LOOP)\nEND\n");
  await page.locator("#problems .error").first().waitFor();
  await page.click("#share");
  await page.getByLabel("Link to this program").waitFor();
  await shoot("problems");
}

async function main(): Promise<void> {
  const { server, address } = await serveSite(0);
  const browser = await launchChromium();
  try {
    for (const [screen, viewport] of Object.entries(screens)) {
      for (const colorScheme of ["light", "dark"] as const) {
        const page = await browser.newPage({ viewport, colorScheme });
        const path = (scene: string) => join(buildFolder, "screenshots", `${screen}-${colorScheme}-${scene}.png`);
        await page.goto(address);
        await visit(page, (scene) => page.screenshot({ path: path(scene), fullPage: true }));
        await page.close();
      }
    }
  } finally {
    await browser.close();
    server.close();
  }
}

main();
