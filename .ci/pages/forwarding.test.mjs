// Areas and bundles in a report and in the workbench.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { flowpack, folder, press, sample, says, shoot, withPage } from "./browser.mjs";
import { editsMade, peaksAt, rowWith, run, withWorkbench } from "./explore.mjs";

const COAST = [sample("coast-links.csv"), sample("coast-demands.csv")];
const texts = (page, layer) => page.locator(`#map ${layer} text`).allTextContents();

test("a report names the areas, and counts the members that are up", () => {
  const report = join(folder, "coast.html");
  execFileSync(flowpack, ["failures", ...COAST, "--routing=ecmp", `--report=${report}`]);
  return withPage(pathToFileURL(report).href, async (page) => {
    assert.deepEqual(await texts(page, ".area-names"), ["area 1", "area 2"]);
    assert.deepEqual((await texts(page, ".members")).sort(), ["2×", "2×", "2×", "2×", "4×"]);
    await rowWith(page, "member of Porto-Lisboa").click();
    await says(page, "#map .members", "3×");
    await shoot(page, "coast");
  });
});

test("the workbench fails members by default, and buys whole ones", () =>
  withWorkbench([...COAST, "--demand-scale=1.2", "--epsilon=1e-6"], async (page) => {
    await peaksAt(page, 44);
    await run(page, "plan");
    await says(page, "body", "a member of each of 5 bundles");
    await press(page, "Apply as edits");
    await says(page, "#map .members", "3×");
    assert.match((await editsMade(page)).join("\n"), /Porto . Coimbra.* 300G/);
  }));
