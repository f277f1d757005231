// Leaves the workbench and comes back to it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { NORDIC, drawn, flowpack, folder, isFirefox, press, says, shoot } from "./browser.mjs";
import {
  SMALL,
  chooseRow,
  drag,
  editsMade,
  peaksAt,
  placeOf,
  reload,
  serve,
  set,
  settle,
  withWorkbench,
} from "./explore.mjs";

const downloads = join(folder, "downloads");
mkdirSync(downloads);

/** Saves the study where a browser would, and returns the commands that are shown with it. */
async function save(page) {
  await page.keyboard.press("Control+s");
  await page.evaluate(() => {
    const create = URL.createObjectURL;
    URL.createObjectURL = (file) => create((globalThis.lastFile = file));
  });
  // The driver hears of no download in Firefox.
  const [download] = await Promise.all([
    isFirefox || page.waitForEvent("download"),
    page.click("#save"),
  ]);
  const name = (await page.textContent("#save")).replace("Save ", "");
  assert.ok(isFirefox || download.suggestedFilename() === name);
  // A second file of one name is an error.
  writeFileSync(join(downloads, name), await page.evaluate("lastFile.text()"), { flag: "wx" });
  const [explore, solve] = [
    await page.inputValue("#explore-command"),
    await page.inputValue("#solve-command"),
  ];
  await shoot(page, "save");
  await page.click("#save-dialog .close");
  return { reopen: explore.split(" ").slice(2), solve };
}

const warnsOfLoss = (page) =>
  page.evaluate(`!dispatchEvent(new Event("beforeunload", { cancelable: true }))`);

/** Returns all that the page shows of its state. */
async function sight(page) {
  return {
    edits: await editsMade(page),
    texts: await page.locator("h1, #remarks, #question, #period").allTextContents(),
    menus: [await page.inputValue("#routing"), await page.inputValue("#period")],
    map: await page.innerHTML("#map svg"),
  };
}

test("a period that is not the busiest, the routing, edits and moves survive a reload and three sittings", async () => {
  let seen, saved;
  await withWorkbench(NORDIC, async (page, server) => {
    assert.equal(await warnsOfLoss(page), false);
    await page.selectOption("#routing", "ECMP");
    await page.selectOption("#period", "12:00");
    await chooseRow(page, "Links", "Oslo → Bergen");
    await press(page, "Fail the circuit");
    await chooseRow(page, "Links", "Göteborg → København");
    await set(page, { capacity: "400G" });
    await press(page, "Close");
    await settle(page);
    const [x, y] = await placeOf(page, "Sundsvall");
    await drag(page, [x, y], [x - 40, y + 10]);
    seen = await sight(page);
    assert.deepEqual(seen.menus, ["ecmp", "12:00"]);
    assert.equal(await warnsOfLoss(page), true);
    await reload(page);
    assert.deepEqual(await sight(page), seen);
    await press(page, "Undo");
    await settle(page);
    assert.deepEqual(await placeOf(page, "Sundsvall"), [x, y]);
    await press(page, "Redo");

    await server.stop();
    await press(page, "Later period");
    await says(page, "#message", "You can still save.");
    saved = await save(page);
    assert.equal(await warnsOfLoss(page), false);
  });
  const env = { ...process.env, PATH: `${dirname(flowpack)}:${process.env.PATH}` };
  const summary = execFileSync("sh", ["-c", saved.solve], {
    cwd: downloads,
    env,
    encoding: "utf8",
  });
  assert.ok(summary.includes(`(ECMP) ${seen.texts[1].match(/peaks at [\d.]+%/)}`), summary);

  for (const restores of [false, true]) {
    await withWorkbench(
      saved.reopen,
      async (page) => {
        assert.deepEqual(await sight(page), seen);
        if (restores) {
          const [from, to] = [await placeOf(page, "Oslo"), await placeOf(page, "Bergen")];
          await page.mouse.click((from[0] + to[0]) / 2, (from[1] + to[1]) / 2);
          await says(page, "#cause", "remove Oslo ↔ Bergen");
          await press(page, "Restore");
          assert.deepEqual(await editsMade(page), seen.edits.slice(1));
          assert.equal((await drawn(page)).out, 0);
        }
        saved = await save(page);
      },
      { cwd: downloads },
    );
  }
});

test("an old tab that is given a new address on the same port makes each edit once", () =>
  withWorkbench(SMALL, async (page, first) => {
    const restart = async (server, words) => {
      await server.stop();
      const next = await serve([...words, `--port=${new URL(server.address).port}`]);
      await Promise.all([
        page.waitForEvent("load"),
        page.evaluate(`location.href = "${next.address}"`),
      ]);
      await page.waitForSelector("tbody tr");
      return next;
    };
    await press(page, "Demands…");
    await page.fill("#demand-dialog [name=value]", "1.5");
    await press(page, "OK");
    await peaksAt(page, 90);
    let server = await restart(first, SMALL);
    try {
      await peaksAt(page, 90);
      const { reopen } = await save(page);
      server = await restart(server, [reopen[0], join(downloads, reopen[1])]);
      await peaksAt(page, 90);
      assert.deepEqual(await editsMade(page), ["multiply 4 demands by 1.5"]);
    } finally {
      await server.stop();
    }
  }));

test("the browser is led to the address by a private file, and a wrong token is explained", () => {
  const opened = join(folder, "opened");
  writeFileSync(join(folder, "browser"), `#!/bin/sh\nprintf %s "$1" >'${opened}'\n`, {
    mode: 0o755,
  });
  return withWorkbench(
    SMALL,
    async (page) => {
      while (!existsSync(opened)) await setTimeout(50);
      const [address, given] = [page.url(), readFileSync(opened, "utf8")];
      assert.ok(!given.includes(address.split("token=")[1]));
      assert.equal(statSync(new URL(given)).mode & 0o077, 0);
      await page.goto(given, { waitUntil: "commit" });
      await page.waitForURL(address);
      await says(page, "h1", "peak");
      await page.evaluate(`location.hash += "0"`);
      await says(page, "h1", "Open the whole address");
    },
    { env: { BROWSER: join(folder, "browser") } },
  );
});
