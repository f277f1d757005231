// Uses the workbench in headless Chromium, by mouse and by keyboard. SCREENSHOTS=DIR keeps pictures.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { HOSTILE, flowpack, firstColumn, sample, withPage } from "./browser.mjs";

const NORDIC = [sample("nordic.graphml"), sample("nordic-day.csv")];
const SMALL = ["links.csv", "demands.csv", "--epsilon=1e-6"];

// Two circuits from a to b and a detour over c, on which a leaf hangs. Demands are in another unit.
const folder = mkdtempSync(join(tmpdir(), "flowpack-"));
writeFileSync(
  join(folder, "links.csv"),
  "from,to,direction,capacity (Gbps),srlg\n" +
    `a,b,duplex,10,duct\na,b,duplex,20,\na,=c,duplex,10,duct\n=c,b,duplex,10,\n=c,${HOSTILE},duplex,10,\n`,
);
writeFileSync(
  join(folder, "demands.csv"),
  `period,from,to,demand (Mbps)\nday,a,b,24000\nday,${HOSTILE},=c,1000\nnight,a,b,8000\nnight,${HOSTILE},=c,500\n`,
);
after(() => rmSync(folder, { recursive: true }));

/** Serves a workbench, lets `use` work with its page, and ends it with Ctrl-C. */
async function withWorkbench(words, use, env = {}) {
  const server = spawn(flowpack, ["explore", ...words, ...(env.BROWSER ? [] : ["--no-browser"])], {
    cwd: folder,
    env: { ...process.env, ...env },
  });
  const ended = once(server, "exit");
  try {
    const [address] = await Promise.race([once(createInterface(server.stdout), "line"), ended]);
    const requests = await withPage(address, async (page) => {
      await page.waitForSelector("tbody tr");
      await use(page, server);
    });
    assert.deepEqual(
      requests.filter(
        (url) =>
          !url.startsWith(address.split("#")[0]) && !(env.BROWSER && url.startsWith("file:")),
      ),
      [],
    );
  } finally {
    server.kill("SIGINT");
  }
  assert.deepEqual(await ended, [0, null]);
}

const says = (page, selector, text) => page.locator(selector).filter({ hasText: text }).waitFor();
const peaksAt = (page, percent) => says(page, "h1", `peaks at ${percent}%`);
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const openTab = (page, name) => page.getByRole("tab", { name }).click();
const settle = (page) => page.locator("body:not([aria-busy=true])").waitFor();

async function shoot(page, name) {
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
}

async function chooseRow(page, tab, text) {
  await openTab(page, tab);
  await page.locator("tbody tr").filter({ hasText: text }).first().click();
  await settle(page);
}

async function editsMade(page) {
  await openTab(page, "Edits");
  return (await page.locator("tbody td:last-child").allTextContents()).reverse();
}

/** Returns where a node is on the screen, from its label above it. */
async function placeOf(page, name) {
  const label = page.locator("#map text").getByText(name, { exact: true });
  const map = await page.locator("#map").boundingBox();
  return [
    map.x + Number(await label.getAttribute("x")),
    map.y + Number(await label.getAttribute("y")) + 10,
  ];
}

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

/** Presses Tab until the focus is on what the selector finds. */
async function tabTo(page, selector) {
  for (let presses = 0; !(await page.locator(`${selector}:focus`).count()); presses++) {
    assert.ok(presses < 120, `the Tab key never reaches ${selector}`);
    await page.keyboard.press("Tab");
  }
}

async function save(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  await download.saveAs(join(folder, download.suggestedFilename()));
  return readFileSync(join(folder, download.suggestedFilename()), "utf8");
}

async function warnsOfLoss(page) {
  let warned = false;
  const stay = (dialog) => {
    warned = dialog.type() === "beforeunload";
    dialog.dismiss();
  };
  page.on("dialog", stay);
  await page.evaluate("location.reload()");
  await setTimeout(500);
  page.off("dialog", stay);
  await page.waitForSelector("tbody tr");
  return warned;
}

test("circuits, nodes and risk groups fail, and each step can be undone", () =>
  withWorkbench(SMALL, async (page) => {
    await peaksAt(page, 60);
    await chooseRow(page, "Links", "a → b #2");
    await press(page, "Fail the circuit");
    await peaksAt(page, 120);
    await says(page, "#remarks", /no routing peaks below 1(19|20)%/);
    await says(page, "#remarks", "At the start the peak was 60%; it has risen by 60 points.");
    await press(page, "Undo");
    await peaksAt(page, 60);
    await press(page, "Redo");
    await peaksAt(page, 120);
    await press(page, "Undo");

    await chooseRow(page, "Risk groups", "duct");
    await press(page, "Fail the risk group");
    await peaksAt(page, 120);
    assert.deepEqual(await editsMade(page), [
      'remove a ↔ b "#1" (2 links)',
      "remove a ↔ =c (2 links)",
    ]);
    assert.ok(await page.isDisabled("#redo"));
    await press(page, "Undo");

    await page.mouse.click(...(await placeOf(page, "=c")));
    await press(page, "Fail the node");
    await says(page, "h1", "1 demand is cut off, 1 in all. The best routing peaks at 80%");
    await openTab(page, "Cut off");
    assert.deepEqual(await firstColumn(page), [HOSTILE]);
    await shoot(page, "cut-off");
    await chooseRow(page, "Nodes", HOSTILE);
    await press(page, "Remove it with its demands");
    await says(page, "h1", /^The best routing peaks at 80%/);
  }));

test("capacities, weights and demands change, under either routing and in each period", () =>
  withWorkbench(SMALL, async (page) => {
    await page.selectOption("#routing", "ECMP");
    await says(page, "h1", "ECMP peaks at 120%");
    await chooseRow(page, "Links", "a → b #1");
    assert.deepEqual(await page.locator("tbody td").allTextContents(), ["a", "b", "24", "12"]);
    await page.fill("#set-capacity input", "fast");
    await press(page, "Set the capacity");
    await says(page, "#message.error", '"fast"');
    assert.ok(await page.isDisabled("#undo"));
    await page.fill("#set-capacity input", "40G");
    await press(page, "Set the capacity");
    await peaksAt(page, 60);
    await page.check("#one-way");
    await page.fill("#set-weight input", "5");
    await press(page, "Set the weight");
    await peaksAt(page, 120);
    await page.selectOption("#layer", "change from the start");
    await shoot(page, "change");

    await chooseRow(page, "Demands", "24");
    await says(page, "#selection", /^24 on a → b$/);
    await page.fill("#set-demand input", "10");
    await press(page, "Set the demand");
    await peaksAt(page, 50);
    await press(page, "Later period");
    await peaksAt(page, 40);
    await press(page, "Demands…");
    await page.fill("#demand-dialog [name=value]", "2");
    await press(page, "OK");
    await peaksAt(page, 80);
    await press(page, "Demands…");
    await page.selectOption("#demand-dialog [name=action]", "demand");
    await press(page, "OK");
    await says(page, "#demand-dialog [role=alert]", "Choose the two nodes");
    await page.selectOption("#demand-dialog [name=source]", "b");
    await page.selectOption("#demand-dialog [name=target]", HOSTILE);
    await page.fill("#demand-dialog [name=value]", "9");
    await page.check("#demand-dialog [name=period]");
    await shoot(page, "demands");
    await press(page, "OK");
    await peaksAt(page, 90);
    await page.selectOption("#period", "day");
    await peaksAt(page, 100);
    assert.deepEqual((await editsMade(page)).slice(0, 3), [
      'set the capacity of a ↔ b "#1" (2 links) to 40',
      'set the weight of a → b "#1" (1 link) to 5',
      "set the demand a → b to 10 in day",
    ]);
  }));

test("the keyboard alone picks, fails, moves and undoes", () =>
  withWorkbench(SMALL, async (page) => {
    const { keyboard } = page;
    await tabTo(page, "#search");
    await keyboard.type("a → b");
    await tabTo(page, "tbody tr");
    await keyboard.press("ArrowDown");
    const name = await page.textContent("tr:focus td");
    await keyboard.press("Enter");
    await says(page, "#picked:focus h2", name);
    await tabTo(page, "#set-capacity input");
    await keyboard.type(name.endsWith("1") ? "30\n" : "40\n");
    await peaksAt(page, 40);
    await keyboard.press("Control+z");
    await peaksAt(page, 60);
    await tabTo(page, "#fail");
    await keyboard.press("Delete");
    await peaksAt(page, name.endsWith("1") ? 80 : 120);
    await keyboard.press("Control+z");
    await keyboard.press("]");
    await peaksAt(page, 20);

    await tabTo(page, "#open-circuit");
    await keyboard.press("Enter");
    for (const key of ["b", "Tab", "a", "Tab", "4", "0", "Enter"]) await keyboard.press(key);
    await peaksAt(page, 10);
    await tabTo(page, "#tabs button:text-is('Nodes')");
    await keyboard.press("Enter");
    await tabTo(page, "#search");
    await keyboard.type("b");
    await tabTo(page, "tbody tr");
    await keyboard.press("Enter");
    await says(page, "#picked:focus h2", "b");
    const [a, b] = [await placeOf(page, "a"), await placeOf(page, "b")];
    await tabTo(page, "#map");
    await keyboard.press("ArrowLeft");
    assert.deepEqual(await placeOf(page, "a"), a);
    assert.equal(Math.round(b[0] - (await placeOf(page, "b"))[0]), 12);
    await keyboard.press("Escape");
    await page.locator("#picked").waitFor({ state: "hidden" });
  }));

test("a link is picked on the map, shows its demands, and leads to its worst failure", () =>
  withWorkbench(NORDIC, async (page) => {
    const [from, to] = [await placeOf(page, "Stockholm"), await placeOf(page, "Turku")];
    await page.mouse.click((from[0] + to[0]) / 2 + 1, (from[1] + to[1]) / 2 + 2);
    await says(page, "#picked h2", "Stockholm → Turku");
    await press(page, "Jump to its worst failure");
    await says(page, "#message", "Helsinki-Stockholm in 20:00 is the worst of the 150 scenarios");
    await says(page, "#selection", /carries 17\d/);
    await shoot(page, "workbench");
    await page.locator("tbody tr").first().click();
    await says(page, "#selection", "on Stockholm → Turku → Helsinki");
    await shoot(page, "trace");
  }));

test("a plan and a sweep are run, and applied as edits", () =>
  withWorkbench(SMALL, async (page) => {
    await press(page, "Run…");
    await page.selectOption("[name=question]", "plan");
    assert.ok(await page.isChecked("#fail-groups input"));
    await page.uncheck("#fail-groups input");
    await page.fill("[name=module_size]", "5G");
    await shoot(page, "run");
    await press(page, "Run");
    await says(page, "h1", "With capacity added to 1 circuit, at a cost of 5");
    await press(page, "Apply as edits");
    await peaksAt(page, 53.3);
    assert.deepEqual(await editsMade(page), ['set the capacity of a ↔ b "#1" (2 links) to 15']);
    await press(page, "Show the result");
    assert.ok(await page.isDisabled("#apply"));

    await press(page, "Run…");
    await page.selectOption("[name=question]", "failures");
    await page.uncheck("#fail-groups input");
    await press(page, "Run");
    await says(page, "h1", "none overloads a link; the highest peak utilization is 96%");
    await chooseRow(page, "Failures", "a-b #2 in night");
    await shoot(page, "failures");
    await page.click("#apply");
    await peaksAt(page, 32);
    assert.equal(await page.inputValue("#period"), "night");
  }));

test("a tuning shows its progress, is stopped, and its weights give its peak", () =>
  withWorkbench([...NORDIC, "--period=20:00", "--routing=ecmp"], async (page) => {
    await peaksAt(page, 198);
    await press(page, "Run…");
    await page.selectOption("[name=question]", "igp");
    await page.fill("[name=time_limit]", "10000");
    await press(page, "Run");
    await says(page, "#job-text", /Tuning · best 1[1-8]\d/);
    await shoot(page, "progress");
    await press(page, "Stop");
    await says(page, "#job-text", "Stopped early.");
    const [, peak] = (await page.textContent("h1")).match(/^The peak falls from 198% to (\d+)%/);
    await press(page, "Apply as edits");
    await says(page, "h1", `ECMP peaks at ${peak}%`);
  }));

test("a drawn circuit and a dragged node are saved, also once the server has gone", async () => {
  let commands, layout;
  const measure = async (page) => {
    const [a, b, c] = [
      await placeOf(page, "a"),
      await placeOf(page, "b"),
      await placeOf(page, "=c"),
    ];
    const distance = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1]);
    return (distance(a, b) / distance(a, c)).toFixed(3);
  };
  await withWorkbench(SMALL, async (page, server) => {
    await page.click("h1");
    assert.equal(await warnsOfLoss(page), false);
    await page.keyboard.down("Shift");
    await drag(page, await placeOf(page, "a"), await placeOf(page, "b"));
    await page.keyboard.up("Shift");
    await page.fill("#circuit-dialog [name=value]", "8");
    await press(page, "Add");
    await peaksAt(page, 50);
    assert.equal(await warnsOfLoss(page), true);
    await press(page, "Save…");
    assert.equal(
      await save(page, "#save-edits"),
      "\ufeffaction,source,target,value\r\nadd,a,b,8\r\n",
    );
    await page.click("#save-dialog .close");

    const [a, b] = [await placeOf(page, "a"), await placeOf(page, "b")];
    await drag(page, b, [(a[0] + b[0]) / 2 + 40, (a[1] + b[1]) / 2]);
    assert.deepEqual(await placeOf(page, "a"), a);
    assert.equal(await warnsOfLoss(page), true);
    layout = await measure(page);

    server.kill("SIGINT");
    await once(server, "exit");
    await press(page, "Later period");
    await says(page, "#message", "You can still save.");
    await page.keyboard.press("Control+s");
    assert.match(await save(page, "#save-positions"), /\n'=c,[\d.]+,[\d.]+\n/);
    commands = [await page.inputValue("#solve-command"), await page.inputValue("#explore-command")];
    await shoot(page, "save");
  });
  const env = { ...process.env, PATH: `${dirname(flowpack)}:${process.env.PATH}` };
  const repeated = JSON.parse(
    execFileSync("sh", ["-c", `${commands[0]} --json`], { cwd: folder, env }),
  );
  assert.ok(Math.abs(repeated.value - 0.5) < 1e-5);
  await withWorkbench(commands[1].split(" ").slice(2), async (page) => {
    await peaksAt(page, 50);
    assert.equal(await measure(page), layout);
  });
});

test("the browser is led to the address by a private file, and a wrong token is explained", () => {
  const opened = join(folder, "opened");
  writeFileSync(join(folder, "browser"), `#!/bin/sh\nprintf %s "$1" >'${opened}'\n`, {
    mode: 0o755,
  });
  return withWorkbench(
    SMALL,
    async (page) => {
      assert.ok(existsSync(opened));
      const [address, given] = [page.url(), readFileSync(opened, "utf8")];
      assert.ok(!given.includes(address.split("token=")[1]));
      assert.equal(statSync(new URL(given)).mode & 0o077, 0);
      await page.goto(given, { waitUntil: "commit" });
      await page.waitForURL(address);
      await says(page, "h1", "peak");
      await page.goto(`${page.url()}0`);
      await page.reload();
      await says(page, "h1", "Open the whole address");
    },
    { BROWSER: join(folder, "browser") },
  );
});
