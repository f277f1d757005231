// Serves a workbench for a test, and does in its page what a planner does.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { HOSTILE, flowpack, folder, press, says, withPage, write } from "./browser.mjs";

// Two circuits from a to b and a detour over c, on which a leaf hangs. Demands are in another unit.
write(
  "links.csv",
  "from,to,direction,capacity (Gbps),srlg",
  "a,b,duplex,10,duct",
  "a,b,duplex,20,",
  "a,=c,duplex,10,duct",
  "=c,b,duplex,10,",
  `=c,${HOSTILE},duplex,10,`,
);
write(
  "demands.csv",
  "period,from,to,demand (Mbps)",
  "day,a,b,24000",
  `day,${HOSTILE},=c,1000`,
  "night,a,b,8000",
  `night,${HOSTILE},=c,500`,
);
export const SMALL = ["links.csv", "demands.csv", "--epsilon=1e-6"];

/** Returns its address, and what ends it as Ctrl-C does. */
export async function serve(words, { env = {}, cwd = folder } = {}) {
  const server = spawn(flowpack, ["explore", ...words, ...(env.BROWSER ? [] : ["--no-browser"])], {
    cwd,
    env: { ...process.env, ...env },
  });
  const ended = once(server, "exit");
  const [address] = await Promise.race([once(createInterface(server.stdout), "line"), ended]);
  const stop = async () => {
    server.kill("SIGINT");
    assert.deepEqual(await ended, [0, null]);
  };
  return { address, stop };
}

/** Serves a workbench, lets `use` work with its page, and checks that it called nothing else. */
export async function withWorkbench(words, use, { viewport, ...how } = {}) {
  const server = await serve(words, how);
  try {
    const open = async (page) => {
      await page.waitForSelector("tbody tr");
      await use(page, server);
    };
    const requests = await withPage(server.address, open, viewport && { viewport });
    const own = [server.address.split("#")[0], "blob:", ...(how.env ? ["file:"] : [])];
    assert.deepEqual(
      requests.filter((url) => !own.some((start) => url.startsWith(start))),
      [],
    );
  } finally {
    await server.stop();
  }
}

export const peaksAt = (page, percent) => says(page, "h1", `peaks at ${percent}%`);
export const openTab = (page, name) => page.getByRole("tab", { name, exact: true }).click();
export const settle = (page) => page.locator("body:not([aria-busy=true])").waitFor();
export const rowWith = (page, text) => page.locator("tbody tr").filter({ hasText: text }).first();

export async function chooseRow(page, tab, text) {
  await openTab(page, tab);
  await rowWith(page, text).click();
  await settle(page);
}

export async function editsMade(page) {
  await settle(page);
  await openTab(page, "Edits");
  return page.locator("tbody td:first-child").allTextContents();
}

export async function set(page, values) {
  for (const [name, value] of Object.entries(values)) await page.fill(`#set [name=${name}]`, value);
  await press(page, "Set");
}

export async function run(page, question, values = {}) {
  await press(page, "Run…");
  await page.selectOption("[name=question]", question);
  for (const [name, value] of Object.entries(values)) {
    if (typeof value === "boolean")
      await page.setChecked(`#job-dialog :is([name=${name}], [value=${name}])`, value);
    else await page.fill(`#job-dialog [name=${name}]`, value);
  }
  await press(page, "Run");
  await page.locator("#job-dialog").waitFor({ state: "hidden" });
}

/** Returns where a node is on the screen, from its label above it. */
export async function placeOf(page, name) {
  const label = page.locator("#map text").getByText(name, { exact: true });
  const map = await page.locator("#map").boundingBox();
  return [
    map.x + Number(await label.getAttribute("x")),
    map.y + Number(await label.getAttribute("y")) + 10,
  ];
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

export async function reload(page) {
  await page.reload();
  await page.waitForSelector("tbody tr");
}
