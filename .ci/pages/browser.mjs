// What the tests of the pages share. They use Chromium, or Firefox with TEST_BROWSER=firefox.
// SCREENSHOTS=DIR keeps pictures and printed pages.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium, firefox } from "playwright-core";

export const HOSTILE = "</script><img src=x>";
export const isFirefox = process.env.TEST_BROWSER === "firefox";
export const flowpack =
  process.env.FLOWPACK ?? fileURLToPath(new URL("../../flowpack", import.meta.url));
export const sample = (name) => fileURLToPath(new URL(`../../samples/${name}`, import.meta.url));
export const NORDIC = [sample("nordic.graphml"), sample("nordic-day.csv")];

export const folder = mkdtempSync(join(tmpdir(), "flowpack-"));
export const write = (name, ...lines) => writeFileSync(join(folder, name), `${lines.join("\n")}\n`);

const which = (program) => execFileSync("which", [program], { encoding: "utf8" }).trim();
const browser = await (isFirefox
  ? firefox.launch({
      channel: "moz-firefox",
      executablePath: which("firefox-esr"),
      // Its driver cannot set the theme of one page, so all are dark.
      firefoxUserPrefs: { "layout.css.prefers-color-scheme.content-override": 0 },
    })
  : chromium.launch({ executablePath: process.env.CHROMIUM ?? which("chromium") }));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Lets `use` work with a page, checks that nothing failed in it, and returns all that it asked for. */
export async function withPage(address, use, settings = {}) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...settings });
  const page = await context.newPage();
  const problems = [];
  const requests = [];
  context.setDefaultTimeout(20_000);
  page.on("pageerror", (error) => problems.push(`${error.message}\n${error.stack}`));
  page.on("console", (message) => problems.push(message.text()));
  page.on("request", (request) => requests.push(request.url()));
  try {
    await page.goto(address);
    await use(page);
    assert.equal(await page.locator("img").count(), 0);
  } catch (failure) {
    await shoot(page, "failed");
    console.error(problems.join("\n"));
    throw failure;
  } finally {
    await context.close();
  }
  // The browser logs each call that is refused, which the page then explains. Firefox refuses a style that screenshots add.
  const isExpected = (text) =>
    text.startsWith("Failed to load resource") ||
    (process.env.SCREENSHOTS && text.includes("style-src-elem"));
  assert.deepEqual(
    problems.filter((text) => !isExpected(text)),
    [],
  );
  return requests.filter((url) => !url.startsWith("data:"));
}

export async function shoot(page, name) {
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
}

export const says = (page, selector, text) =>
  page.locator(selector).filter({ hasText: text }).waitFor();
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const firstColumn = (within) => within.locator("tbody td:first-child").allTextContents();
export const cellsOf = (row) => row.locator("td").allTextContents();

/** Returns how many links the map draws as over capacity, and how many circuits as out. */
export const drawn = (page) =>
  page.evaluate(`({
    over: document.querySelector(".links [style*='--over']")?.getAttribute("d").match(/M/g).length ?? 0,
    out: document.querySelectorAll("#map .out path").length,
  })`);

/** Returns the elements that reach beyond the window's sides, or that hide some of their width. */
export const cutOff = (page) =>
  page.evaluate(`[...document.querySelectorAll("body *:not(svg *, option, select, input, textarea)")]
    .filter((each) => each.checkVisibility())
    .filter((each) => each.getBoundingClientRect().right > innerWidth + 1 || each.scrollWidth > each.clientWidth + 1 && each.clientWidth)
    .map((each) => each.id || each.outerHTML.slice(0, 80))`);
