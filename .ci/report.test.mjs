// Opens reports in headless Chromium and uses them as a planner would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const HOSTILE = "</script><img src=x>";
const flowpack = fileURLToPath(new URL("../flowpack", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "flowpack-"));
writeFileSync(
  join(folder, "links.csv"),
  `from,to,capacity\n${HOSTILE},b,4\nb,c,4\n${HOSTILE},c,2\n`,
);
writeFileSync(join(folder, "demands.csv"), `from,to,demand\n${HOSTILE},c,5\nb,c,0.5\n`);

writeFileSync(join(folder, "years.csv"), `from,to,2026,2027\n${HOSTILE},c,5,9\nb,c,0.5,1\n`);

writeFileSync(join(folder, "twins.csv"), "from,to,capacity\nb,c,4\nb,c,2\n");

const browser = await chromium.launch({
  executablePath:
    process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Writes a report, lets `use` work with it, and checks that nothing failed or was fetched. */
async function withReport(command, use, demands = "demands.csv", links = "links.csv") {
  const file = join(folder, "report.html");
  execFileSync(flowpack, [...command, links, demands, "--report", file], {
    cwd: folder,
  });
  const page = await browser.newPage();
  const problems = [];
  const requests = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => problems.push(message.text()));
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(file).href);
  await use(page);
  assert.deepEqual(problems, []);
  assert.deepEqual(requests, [pathToFileURL(file).href]);
  assert.equal(await page.locator("img").count(), 0);
}

const firstColumn = (page) => page.locator("tbody td:first-child").allTextContents();

test("a demand shows its paths, and tables sort and search", () =>
  withReport(["solve"], async (page) => {
    assert.match(await page.textContent("h1"), /^Every demand can grow 1\.0\d+×/);
    await page.getByRole("tab", { name: "Demands" }).click();
    assert.deepEqual(await firstColumn(page), [HOSTILE, "b"]);
    await page.locator("tbody tr").first().click();
    assert.equal(await page.locator("#map path.route").count(), 3);
    assert.ok((await page.textContent("#selection")).includes(`${HOSTILE} → b → c`));

    await page.getByRole("button", { name: "Demand", exact: true }).dblclick();
    assert.deepEqual(await firstColumn(page), ["b", HOSTILE]);
    await page.fill("#search", "IMG");
    assert.deepEqual(await firstColumn(page), [HOSTILE]);
    await page.selectOption("#layer", "under ECMP");
    assert.equal(await page.locator("#convergence path[stroke-width='2']").count(), 2);
  }));

test("the map zooms, and names the link under the pointer", () =>
  withReport(["solve"], async (page) => {
    await page.locator("tbody tr").first().click();
    const route = page.locator("#map path.route");
    const before = await route.boundingBox();
    await page.mouse.move(before.x + before.width / 2, before.y + before.height / 2);
    assert.match(await page.textContent("#tooltip"), /→ .*\n9\d\.\d% of [24]$/);
    const shape = await route.getAttribute("d");
    await page.mouse.wheel(0, -400);
    await page.locator(`#map path.route:not([d="${shape}"])`).waitFor({ state: "attached" });
  }));

test("a scenario shows what failed", () =>
  withReport(["failures"], async (page) => {
    await page.locator("tbody tr").first().click();
    assert.equal(await page.locator("#map path.failed").count(), 1);
    assert.match(await page.textContent("#selection"), /^Without b-c .* 0\.5 is cut off/);
  }));

test("an upgrade lists what to buy", () =>
  withReport(
    ["solve", "--objective=upgrade", "--demand-scale=2", "--module-size=5"],
    async (page) => {
      assert.deepEqual(await firstColumn(page), [`${HOSTILE} → c`]);
    },
  ));

test("a purchase shows the failure and the period behind it", () =>
  withReport(
    ["plan"],
    async (page) => {
      assert.equal((await firstColumn(page)).length, 3);
      await page.locator("tbody tr").first().click();
      assert.equal(await page.locator("#map path.failed").count(), 1);
      assert.match(await page.textContent("#selection"), /^Add 7\b.* in 2027 \(dotted\)/);
    },
    "years.csv",
  ));

test("a series lists its periods", () =>
  withReport(
    ["series"],
    async (page) => {
      assert.match(await page.textContent("h1"), /^1 of 2 periods .*2027/);
      assert.deepEqual((await firstColumn(page)).sort(), ["2026", "2027"]);
    },
    "years.csv",
  ));

test("a tuning shows before and after", () =>
  withReport(["igp"], async (page) => {
    assert.match(await page.textContent("h1"), /^The peak falls from 250% to 125%/);
    assert.deepEqual(await firstColumn(page), [`${HOSTILE} → c`]);
    await page.selectOption("#layer", "before the changes");
  }));

test("parallel links are told apart", () =>
  withReport(
    ["solve", "--skip-unreachable"],
    async (page) => {
      await page.getByRole("tab", { name: "Links" }).click();
      assert.deepEqual((await firstColumn(page)).sort(), ["b → c #1", "b → c #2"]);
    },
    "--all-pairs=1",
    "twins.csv",
  ));
