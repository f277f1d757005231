// What the tests of the report and of the workbench share.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const HOSTILE = "</script><img src=x>";
export const flowpack = fileURLToPath(new URL("../flowpack", import.meta.url));
export const sample = (name) => fileURLToPath(new URL(`../samples/${name}`, import.meta.url));
export const firstColumn = (page) => page.locator("tbody td:first-child").allTextContents();

const browser = await chromium.launch({
  executablePath:
    process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
});
after(() => browser.close());

/** Lets `use` work with a page, checks that nothing failed in it, and returns all that it asked for. */
export async function withPage(address, use) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  const problems = [];
  const requests = [];
  page.setDefaultTimeout(20_000);
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => problems.push(message.text()));
  page.on("request", (request) => requests.push(request.url()));
  try {
    await page.goto(address);
    await use(page);
    assert.equal(await page.locator("img").count(), 0);
  } finally {
    await page.close();
  }
  // The browser logs each call that is refused, which the page then explains.
  assert.deepEqual(
    problems.filter((text) => !text.startsWith("Failed to load resource")),
    [],
  );
  return requests;
}
