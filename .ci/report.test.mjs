// Opens reports in headless Chromium and uses them as a planner would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { HOSTILE, flowpack, firstColumn, sample, withPage } from "./browser.mjs";

const folder = mkdtempSync(join(tmpdir(), "flowpack-"));
writeFileSync(
  join(folder, "links.csv"),
  `from,to,capacity\n${HOSTILE},b,4\nb,c,4\n${HOSTILE},c,2\n`,
);
writeFileSync(join(folder, "demands.csv"), `from,to,demand\n${HOSTILE},c,5\nb,c,0.5\n`);

writeFileSync(join(folder, "years.csv"), `from,to,2026,2027\n${HOSTILE},c,5,9\nb,c,0.5,1\n`);

writeFileSync(join(folder, "twins.csv"), "from,to,capacity\nb,c,4\nb,c,2\n");

after(() => rmSync(folder, { recursive: true }));

/** Writes a report, lets `use` work with it, and checks that nothing failed or was fetched. */
async function withReport(command, use, demands = "demands.csv", links = "links.csv") {
  const file = join(folder, "report.html");
  execFileSync(flowpack, [...command, links, demands, "--report", file], {
    cwd: folder,
  });
  const address = pathToFileURL(file).href;
  assert.deepEqual(await withPage(address, use), [address]);
}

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

test("what was assumed stands under the answer", () =>
  withReport(["solve", "--assume=defaults"], async (page) => {
    assert.match(await page.textContent("#caveats"), /Assumed: .*--assume defaults gives/);
  }));

test("a protected demand shows its backup", () =>
  withReport(["solve", "--protect", "circuits", "--partial-protection"], async (page) => {
    await page.getByRole("tab", { name: "Demands" }).click();
    await page.locator("tbody tr").first().click();
    assert.equal(await page.locator("#map path.backup").count(), 2);
    const caption = await page.textContent("#selection");
    assert.ok(caption.includes(`with the backup (dashed) ${HOSTILE} → b → c`));
  }));

test("an availability shows the failures that cost most", () =>
  withReport(["availability", "--unavailability", "1%"], async (page) => {
    assert.match(await page.textContent("h1"), /all traffic fits between 9\d\.\d+% and/);
    await page.locator("tbody tr").first().click();
    assert.equal(await page.locator("#map path.failed").count(), 1);
    assert.match(await page.textContent("#selection"), /^The failure of b-c .* cuts off demand/);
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

test("land lies under real places, a larger purchase has a wider band, and no caption is clipped", () =>
  withReport(
    ["plan"],
    async (page) => {
      await page.setViewportSize({ width: 950, height: 600 });
      await page.waitForTimeout(200);
      assert.ok(await page.$eval("#selection", (p) => p.scrollHeight <= p.clientHeight));
      assert.ok(await page.$eval("#map-card", (card) => card.scrollHeight <= card.clientHeight));
      assert.deepEqual(await commonestColours(page), ["e6eef5", "fdfcf8"]);
      const bands = await page.evaluate(`{
        const [widths, pen] = [[], document.querySelector("canvas").getContext("2d")];
        pen.stroke = () => pen.strokeStyle === "#d0a3e0" && widths.push(pen.lineWidth);
        document.querySelector("#reset").click();
        data.markSizes.map((size, i) => [size, widths[i]]).sort((a, b) => a[0] - b[0]).map((band) => band[1]);
      }`);
      assert.deepEqual(
        bands,
        bands.toSorted((a, b) => a - b),
      );
      assert.ok(bands.at(-1) > 1.5 * bands[0], `${bands}`);
    },
    sample("nordic-day.csv"),
    sample("nordic.graphml"),
  ));

/** Returns the two colours that fill most of the map. */
const commonestColours = (page) =>
  page.evaluate(`{
    const canvas = document.querySelector("canvas");
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const pixels = new DataView(data.buffer);
    const colours = d3.range(0, data.length, 4).map((i) => (pixels.getUint32(i) >>> 8).toString(16));
    d3.groupSort(colours, (same) => -same.length, String).slice(0, 2).sort();
  }`);
