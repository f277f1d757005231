// Runs jobs in the workbench, and applies their results.
import assert from "node:assert/strict";
import { test } from "node:test";
import { NORDIC, drawn, firstColumn, isFirefox, press, sample, says, shoot } from "./browser.mjs";
import {
  SMALL,
  chooseRow,
  editsMade,
  peaksAt,
  placeOf,
  reload,
  run,
  settle,
  withWorkbench,
} from "./explore.mjs";

const asked = (page) => page.locator("#question li").allTextContents();
const results = (page) => page.locator("#results option:not(:first-child)");

test("a link is picked on the map, and leads to its worst failure in any period", () =>
  withWorkbench(NORDIC, async (page) => {
    await page.selectOption("#period", "04:00");
    await run(page, "failures", { period: true });
    await says(page, "#title", "Failure analysis");
    assert.deepEqual(await asked(page), ["Best routing", "04:00"]);
    await press(page, "Back to the live network");

    const [from, to] = [await placeOf(page, "Stockholm"), await placeOf(page, "Turku")];
    await page.mouse.click((from[0] + to[0]) / 2 + 1, (from[1] + to[1]) / 2 + 2);
    await says(page, "#picked h2", "Stockholm → Turku");
    await press(page, "Jump to its worst failure");
    await says(
      page,
      "#message",
      /at 17\d%, when Helsinki-Stockholm fails in 20:00; that is the worst of the 150 scenarios/,
    );
    await says(page, "#selection", /carries 17\d/);
    await shoot(page, "workbench");
    await page.locator("tbody tr").first().click();
    await says(page, "#selection", "on Stockholm → Turku → Helsinki");
  }));

test("a result says what it is for, and applying it brings its routing along", () =>
  withWorkbench(SMALL, async (page) => {
    await run(page, "plan", { groups: false, module_size: "5G" });
    await says(page, "h1", "With capacity added to 1 circuit, at a cost of 5");
    await shoot(page, "result");
    await press(page, "Back to the live network");
    await page.selectOption("#routing", "ECMP");
    await says(page, "h1", "ECMP peaks at 120%");
    await page.selectOption("#results", "1");
    await says(page, "#title", "Capacity plan");
    assert.deepEqual(await asked(page), ["Best routing", "all 2 periods"]);
    // The driver gives Firefox two single clicks.
    await page.click("#apply", { clickCount: isFirefox ? 1 : 2, delay: 150 });
    await says(page, "h1", "The best routing peaks at 53.3%");
    assert.deepEqual(await editsMade(page), ['set the capacity of a ↔ b "#1" (2 links) to 15G']);
    await page.selectOption("#results", "1");
    await says(page, "#standing", "It is applied to the live network.");
    await press(page, "Back to the live network");

    await run(page, "failures", { groups: false });
    await says(page, "h1", "none overloads a link; the highest peak utilization is 96%");
    await chooseRow(page, "Failures", "a-b #2 in night");
    await says(page, "#peak", "The peak is 32%");
    await press(page, "Fail this on the live map");
    await peaksAt(page, 32);
    assert.equal(await page.inputValue("#period"), "night");
    await page.selectOption("#results", "1");
    await press(page, "Return to its edits");
    assert.deepEqual(await editsMade(page), []);
  }));

test("a sweep after a plan says what is cut off", () =>
  withWorkbench(NORDIC, async (page) => {
    await chooseRow(page, "Nodes", "Bergen");
    await press(page, "Fail the node");
    await run(page, "plan", { module_size: "100G" });
    await press(page, "Apply as edits");
    await run(page, "failures");
    await says(page, "#title", "Failure analysis");
    assert.match(
      await page.textContent("h1"),
      /^Left out for having no path: 26 demands in each period\. For the rest, /,
    );
  }));

test("a tuning under the best routing is stopped, and its weights show the peak that it promised", () =>
  withWorkbench(NORDIC, async (page) => {
    await page.selectOption("#period", "04:00");
    await run(page, "igp", { time_limit: "10000" });
    await says(page, "#running", /Tuning · best 1\d\d/);
    await shoot(page, "progress");
    await press(page, "Stop");
    await says(page, "#message", "It was stopped early");
    const [, peak] = (await page.textContent("h1")).match(
      /^The worst peak falls from 231% to (\d+)%/,
    );
    await press(page, "Apply as edits");
    await says(page, "h1", `ECMP peaks at ${peak}%`);
    await press(page, "Undo");
    await says(page, "h1", "The best routing");
    assert.equal(await page.inputValue("#period"), "04:00");
  }));

test("jobs outlast a jump, a failed poll, a reload and a second tab, and leave what is typed", () =>
  withWorkbench(NORDIC, async (page, server) => {
    await run(page, "igp", { time_limit: "10000" });
    await chooseRow(page, "Links", "Stockholm → Turku");
    await press(page, "Jump to its worst failure");
    await says(page, "#message", "is fullest");
    await page.evaluate(
      `{ window.fetchNow = fetch; window.fetch = () => Promise.reject(new TypeError()); null }`,
    );
    await says(page, "#running", "does not answer");
    await page.evaluate("{ window.fetch = fetchNow; null }");
    await says(page, "#running", "Tuning");

    const second = await page.context().newPage();
    await second.goto(server.address);
    await says(second, "#running", "Tuning");
    await page.fill("#set [name=capacity]", "77");
    await press(second, "Stop");
    await says(page, "#message", "Result 1 is ready");
    assert.equal(await page.inputValue("#set [name=capacity]"), "77");
    await second.selectOption("#results", "2");
    await says(second, "#title", "Failure analysis");
    await second.close();

    await reload(page);
    await results(page).nth(1).waitFor({ state: "attached" });
    assert.deepEqual(await results(page).allTextContents(), [
      "1. igp · ECMP · all 6 periods",
      "2. failures · Best routing · all 6 periods",
    ]);
    await page.selectOption("#results", "1");
    await says(page, "#title", "IGP tuning");
    await says(page, "#standing", "The live network has 1 more edit.");
  }));

test("an availability takes its chances from the study, and a failure of it goes to the map", () =>
  withWorkbench(
    [`--study=${sample("nordic.toml")}`, "--demand-scale=0.3", "--period=20:00"],
    async (page) => {
      await run(page, "availability");
      await says(page, "h1", /^Under ECMP, all traffic fits between 99\.\d+%/);
      await says(page, "#remarks", "22 circuits down 0.05% of the time");
      await page.locator("tbody tr").first().click();
      const [failure] = await firstColumn(page);
      const peak = (await page.textContent("#peak")).match(/([\d.]+)%/)[1];
      await press(page, "Fail this on the live map");
      await peaksAt(page, peak);
      await settle(page);
      assert.equal((await drawn(page)).out, failure.split(" + ").length);
    },
  ));
