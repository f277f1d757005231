// Endpoints, throughputs and classes in a report and in the workbench.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { flowpack, folder, press, sample, says, shoot, withPage } from "./browser.mjs";
import { chooseRow, editsMade, peaksAt, rowWith, run, withWorkbench } from "./explore.mjs";

const FREIGHT = `--study=${sample("freight.toml")}`;

test("a report rings the nodes that have limits, and draws a demand from both plants", () => {
  const report = join(folder, "freight.html");
  execFileSync(flowpack, ["solve", FREIGHT, "--epsilon=1e-6", `--report=${report}`]);
  return withPage(pathToFileURL(report).href, async (page) => {
    // Two hubs, and both directions of two plants.
    assert.equal(await page.locator("#map .resources path").count(), 6);
    await rowWith(page, "node Hallsberg").click();
    await says(page, "#selection", "node Hallsberg binds");
    await shoot(page, "freight");
    await page
      .locator("tbody tr", { hasText: /^Plant\s*Stockholm/ })
      .first()
      .click();
    await says(page, "#selection", "Skövde → Hallsberg → Stockholm");
  });
});

test("the workbench buys throughput and a plant's port, as edits", () =>
  withWorkbench([FREIGHT, "--demand-scale=1.5", "--epsilon=1e-6"], async (page) => {
    await peaksAt(page, 139);
    await chooseRow(page, "Nodes, ports and classes", "node Hallsberg");
    await says(page, "#selection", "node Hallsberg");
    await shoot(page, "freight-workbench");
    await run(page, "plan", { circuits: false });
    await press(page, "Apply as edits");
    await peaksAt(page, 100);
    const edits = (await editsMade(page)).join("\n");
    assert.match(edits, /set the throughput of Hallsberg/);
    assert.match(edits, /set the capacity of Plant at/);
  }));

test("an exit whose node fails serves nobody, on the live map as in a sweep", () =>
  withWorkbench(
    [
      sample("nordic.graphml"),
      sample("nordic-upstream.csv"),
      `--endpoints=${sample("nordic-exits.csv")}`,
      "--epsilon=1e-6",
    ],
    async (page) => {
      await chooseRow(page, "Nodes", "Stockholm");
      await press(page, "Fail the node");
      await says(page, "h1", /57G.*128%|128%.*57G/);
      await press(page, "Restore its circuits");
      await peaksAt(page, 56.7);
      assert.deepEqual(await editsMade(page), []);

      await run(page, "failures", { circuits: false, groups: false, nodes: true });
      await rowWith(page, /^Stockholm\s*57G/).click();
      await press(page, "Fail this on the live map");
      await says(page, "h1", /57G.*128%|128%.*57G/);
      assert.ok((await editsMade(page)).includes("remove Stockholm from the endpoint Internet"));
    },
  ));
