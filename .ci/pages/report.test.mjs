// Opens reports in a browser, and uses and prints them as a planner would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  HOSTILE,
  NORDIC,
  cellsOf,
  cutOff,
  drawn,
  firstColumn,
  flowpack,
  folder,
  isFirefox,
  press,
  sample,
  says,
  shoot,
  withPage,
  write,
} from "./browser.mjs";

write("links.csv", "from,to,capacity", `${HOSTILE},b,4`, "b,c,4", `${HOSTILE},c,2`);
write("demands.csv", "from,to,demand", `${HOSTILE},c,5`, "b,c,0.5");
write("years.csv", "from,to,2026,2027", `${HOSTILE},c,5,9`, "b,c,0.5,1");
const SMALL = ["links.csv", "demands.csv"];
const PLAN = ["plan", ...NORDIC, "--module-size=100G:€100,400G:€250", "--routing=ecmp"];
const BALTIC = [sample("baltic-isis.txt"), `--interfaces=${sample("baltic-interfaces.csv")}`];
const MEASURED = [
  `--counters=${sample("baltic-counters.csv")}`,
  `--totals=${sample("baltic-totals.csv")}`,
];

const run = (...words) =>
  execFileSync(flowpack, words, { cwd: folder, encoding: "utf8", stdio: "pipe" });

/** Writes a report, lets `use` work with it and the summary, and checks that nothing failed or was fetched. */
async function withReport(words, use, settings) {
  const summary = run(...words, "--report", "report.html");
  const address = pathToFileURL(join(folder, "report.html")).href;
  const requests = await withPage(address, (page) => use(page, summary), settings);
  assert.deepEqual(
    requests.filter((url) => url !== address),
    [],
  );
}

const sheet = (page, name) =>
  page.locator(".sheet", { has: page.getByRole("heading", { name, exact: true }) });
const rowsOf = (page, name) => sheet(page, name).locator("tbody tr");

const scrollsPast = (page, y) => page.waitForFunction((least) => globalThis.scrollY > least, y);

/** Prints on A4, and returns the text of each page. */
async function print(page, name) {
  const path = join(process.env.SCREENSHOTS ?? folder, `${name}.pdf`);
  // The driver hands Firefox its inches as centimetres.
  await page.pdf({ path, ...(isFirefox ? { width: "21in", height: "29.7in" } : { format: "A4" }) });
  return execFileSync("pdftotext", ["-layout", path, "-"], { encoding: "utf8" })
    .normalize("NFKC")
    .replace(/ +/g, " ")
    .split("\f");
}

test("a demand shows its paths, and tables sort and search", () =>
  withReport(["solve", ...SMALL], async (page) => {
    const demands = sheet(page, "Demands");
    assert.match(await page.textContent("h1"), /^Every demand can grow 1\.0\d+×/);
    assert.deepEqual(await firstColumn(demands), [HOSTILE, "b"]);
    await rowsOf(page, "Demands").first().click();
    assert.equal(await page.locator("#map .route path").count(), 3);
    assert.ok((await page.textContent("#selection")).includes(`${HOSTILE} → b → c`));

    await press(demands, "Demand");
    await press(demands, "Demand");
    assert.deepEqual(await firstColumn(demands), ["b", HOSTILE]);
    assert.deepEqual(
      await firstColumn(demands.locator("table", { has: page.locator(".chosen:last-child") })),
      ["b", HOSTILE],
    );
    await page.fill("#search", "IMG");
    assert.deepEqual(await firstColumn(demands), [HOSTILE]);
    await page.selectOption("#view", "ECMP");
    await says(page, "#peak", `The peak is 250%, on ${HOSTILE} → c, with 1 link over capacity.`);
    assert.equal(await page.locator("#map .route path").count(), 0);
  }));

test("the map names the link under the pointer, and zooms without trapping the wheel", () =>
  withReport(["solve", ...NORDIC, "--period=20:00"], async (page) => {
    await rowsOf(page, "Bottlenecks").first().click();
    const glow = page.locator("#map .glow path");
    const [box, shape] = [await glow.boundingBox(), await glow.getAttribute("d")];
    await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
    assert.match(await page.textContent("#tooltip"), /→ .* carries [\d.]+G of \d00G \(11\d%\)\.$/);
    await page.mouse.wheel(0, 200);
    await scrollsPast(page, 0);
    assert.equal(await glow.getAttribute("d"), shape);
    await press(page, "Zoom in");
    assert.notEqual(await glow.getAttribute("d"), shape);
  }));

test("the heading says what is assumed and left out", () =>
  withReport(
    [
      "failures",
      ...NORDIC,
      "--period=04:00",
      "--demand-scale=0.5",
      "--skip-unreachable",
      "--circuits",
      "--assume=defaults",
      ...["Oslo", "Stavanger", "Trondheim"].map((node) => `--edit=remove,Bergen,${node}`),
    ],
    async (page) => {
      assert.match(
        await page.textContent("h1"),
        /^Left out for having no path: 26 demands\. For the rest, all demands still fit/,
      );
      assert.deepEqual(await page.locator("#question li").allTextContents(), [
        "Best routing",
        "04:00",
        "traffic × 0.5",
        "3 edits",
        "26 demands left out",
      ]);
      assert.match(
        await page.textContent("#premises"),
        /Editsremove Bergen ↔ Oslo.*Assumed.*--assume defaults.*26 demands with no path/,
      );
    },
  ));

test("an ECMP report holds ECMP's loads and paths, in the scenario that is chosen", () => {
  run("deduce", ...BALTIC, ...MEASURED, "-o", "baltic.csv");
  return withReport(
    ["failures", BALTIC[0], "baltic.csv", "--circuits", "--routing=ecmp"],
    async (page) => {
      const worst = rowsOf(page, "Failures").first();
      await worst.click();
      const [scenario, , peak, , fullest] = await cellsOf(worst);
      assert.deepEqual([scenario, peak], ["riga-vilnius", "104%"]);
      await says(page, "#view-name", "ECMP, when riga-vilnius fails");
      assert.deepEqual(await drawn(page), { over: 1, out: 1 });
      const [link, , , utilization] = await cellsOf(rowsOf(page, "Links").nth(2));
      assert.deepEqual([link, utilization], [fullest, peak]);
      await shoot(page, "tutorial-failures");

      await rowsOf(page, "Demands").first().click();
      await says(page, "#view-name", "ECMP, when nothing fails");
      assert.deepEqual(await drawn(page), { over: 0, out: 0 });
      const [, capacity, load, share] = await cellsOf(rowsOf(page, "Links").first());
      assert.equal(share, "72.7%");
      assert.ok(Math.abs(parseFloat(load) / parseFloat(capacity) - 0.727) < 0.001);
    },
  );
});

test("each scenario of a series peaks on the map as in its row, and nothing failed is the fullest period", () =>
  withReport(["failures", ...NORDIC], async (page, summary) => {
    await page.selectOption("#view", { index: 1 });
    await says(page, "#view-name", "Best routing, when nothing fails in 20:00");
    await says(
      page,
      "#peak",
      `The peak is ${summary.match(/nothing failed the peak is (\S+%)/)[1]},`,
    );
    await press(page, "Show all 150 rows");
    const peaks = await rowsOf(page, "Failures").evaluateAll((rows) =>
      rows.map((row) => {
        row.click();
        return [
          row.cells[2].textContent,
          row.ownerDocument.querySelector("#peak").textContent.match(/\S+%/)[0],
        ];
      }),
    );
    assert.equal(peaks.length, 150);
    assert.deepEqual(
      peaks.filter(([row, map]) => row !== map),
      [],
    );
  }));

test("a printed plan holds every purchase, its parts, one total, a true map and the whole chart", () =>
  withReport([...PLAN, "--upgrades-csv=buy.csv"], async (page, summary) => {
    const total = summary.match(/at a cost of (€[\d,]+\d)/)[1];
    const bought = readFileSync(join(folder, "buy.csv"), "utf8")
      .trim()
      .split("\r\n")
      .slice(1)
      .map((row) => row.split(","));
    await rowsOf(page, "What to buy").first().click();
    await shoot(page, "report");
    await press(page, "Reset");
    // Neither a search nor a zoom may reach the paper.
    await page.fill("#search", "Oulu");
    await press(page, "Zoom in");
    await page.evaluate(
      `addEventListener("beforeprint", () => (window.printed = document.querySelector("#map svg").outerHTML))`,
    );
    const pages = await print(page, "plan");
    const all = pages.join("");
    assert.ok(bought.length > 12);
    for (const [, , source, target, capacity, , , modules, cost] of bought) {
      const order = modules
        .split(" + ")
        .map((module) => `${module.replace("x", "×")}G`)
        .sort((a, b) => parseInt(b.split("×")[1]) - parseInt(a.split("×")[1]))
        .join(" + ");
      assert.ok(
        all.includes(
          `${source} ↔ ${target} ${capacity}G ${order} €${Number(cost).toLocaleString("en")} `,
        ),
        `${source} ${target}`,
      );
    }
    const parts = [...all.matchAll(/00G module \d+ .* €([\d,]+)\n/g)].map(([, cost]) =>
      Number(cost.replace(",", "")),
    );
    assert.equal(`€${parts.reduce((sum, cost) => sum + cost).toLocaleString("en")}`, total);
    assert.match(all, new RegExp(`Total ${total}\\s+Proved: even with perfect rerouting`));
    assert.doesNotMatch(pages[0], /Proved/);
    assert.match(all, /00:00 04:00 08:00 12:00 16:00 20:00/);
    assert.equal(all.match(/^ ?\S+ → \S+ \d+G [\d.]+G [\d.]+%$/gm).length, 44);
    assert.equal(all.match(/^ ?\p{L}+ \p{L}+ [\d.]+[GM] [\d.]+[GM] \d$/gmu).length, 182);
    assert.ok(pages.filter((text) => /From To Demand/.test(text)).length > 1);

    const map = await page.evaluate("printed");
    const nodes = [...map.match(/class="nodes" d="([^"]*)/)[1].matchAll(/M([\d.]+),([\d.]+)/g)];
    const labels = [...map.matchAll(/<text x="([\d.]+)" y="([\d.]+)">([^<]+)/g)];
    const names = [...readFileSync(NORDIC[0], "utf8").matchAll(/<node id="([^"]+)/g)].map(
      ([, id]) => id,
    );
    assert.equal(labels.length, names.length);
    for (const [, x, y, name] of labels) {
      const [, nodeX, nodeY] = nodes[names.indexOf(name)];
      assert.ok(x === nodeX && Math.abs(y - nodeY) < 20, name);
      // Firefox prints the labels as outlines.
      assert.ok(isFirefox || pages[0].includes(name), name);
    }
  }));

test("a purchase shows the failure and the period behind it, on the upgraded network", () =>
  withReport(["plan", "links.csv", "years.csv"], async (page) => {
    assert.equal(await rowsOf(page, "What to buy").count(), 3);
    await rowsOf(page, "What to buy").first().click();
    assert.deepEqual(await drawn(page), { over: 0, out: 1 });
    await says(page, "#view-name", /^Best routing after the upgrade, when .* fails in 2027/);
    await says(page, "#selection", /^Add 7\b/);
    const bands = await page
      .locator("#map .changes path")
      .evaluateAll((paths) => paths.map((path) => Number(path.getAttribute("stroke-width"))));
    assert.ok(Math.max(...bands) > Math.min(...bands), `${bands}`);
  }));

test("the tutorial's plan names its modules", () =>
  withReport(
    [
      "plan",
      BALTIC[0],
      "baltic.csv",
      "--demand-scale=1.3",
      "--circuits",
      "--routing=ecmp",
      "--module-size=100G:1",
    ],
    async (page) => {
      await rowsOf(page, "What to buy").first().click();
      assert.deepEqual(await cellsOf(rowsOf(page, "Bill of materials")), [
        "100G module",
        "5",
        "1",
        "5",
      ]);
      await shoot(page, "tutorial-plan");
    },
  ));

for (const words of [
  ["plan", "--protect=circuits"],
  ["plan", "--intact", "--demand-scale=2"],
  ["solve", "--objective=upgrade", "--demand-scale=2"],
  [
    "solve",
    "--objective=upgrade",
    "--demand-scale=2",
    "--module-size=40G",
    "--target-utilization=0.8",
  ],
]) {
  test(`what fits is not drawn as overloaded: ${words.join(" ")}`, () =>
    withReport([...words, NORDIC[0], sample("nordic-demands.csv")], async (page) => {
      await says(page, "#view-name", "after the upgrade");
      const peak = parseFloat((await page.textContent("#peak")).match(/[\d.]+%/));
      assert.ok(peak > 70 && peak <= (words.length > 3 ? 80 : 100), `${peak}`);
      assert.equal((await drawn(page)).over, 0);
    }));
}

test("a protected demand shows its backup", () =>
  withReport(["solve", ...SMALL, "--protect=circuits", "--partial-protection"], async (page) => {
    await rowsOf(page, "Demands").first().click();
    assert.equal(await page.locator("#map .backup path").count(), 2);
    assert.ok(
      (await page.textContent("#selection")).includes(
        `with the backup (dashed) ${HOSTILE} → b → c`,
      ),
    );
  }));

test("an availability shows the failures that cost most, and small chances", () =>
  withReport(["availability", ...SMALL, "--unavailability=0.05%"], async (page) => {
    assert.match(await page.textContent("h1"), /all traffic fits between 9\d\.\d+% and/);
    await rowsOf(page, "Failures").first().click();
    assert.equal((await drawn(page)).out, 1);
    await says(page, "#view-name", "when b-c fails");
    assert.equal((await cellsOf(rowsOf(page, "Components").first()))[1], "0.05%");
  }));

test("a series shows the period that is chosen, under both routings", () =>
  withReport(["series", "links.csv", "years.csv"], async (page) => {
    assert.match(await page.textContent("h1"), /^1 of 2 periods .*2027/);
    assert.ok((await drawn(page)).over > 0);
    await rowsOf(page, "Periods").last().click();
    await says(page, "#view-name", "in 2026");
    assert.equal((await drawn(page)).over, 0);
    assert.equal(
      (await cellsOf(rowsOf(page, "Links").filter({ hasText: `${HOSTILE} → c` }))).at(-1),
      "250%",
    );
    assert.equal(await page.locator(".chart .line").count(), 2);
  }));

test("a tuning shows before and after", () =>
  withReport(["igp", ...SMALL], async (page) => {
    assert.match(await page.textContent("h1"), /^The peak falls from 250% to 125%/);
    assert.deepEqual(await firstColumn(sheet(page, "New weights")), [`${HOSTILE} → c`]);
    await says(page, "#peak", "125%");
    await page.selectOption("#view", "ECMP before the changes");
    await says(page, "#peak", "250%");
  }));

test("a deduction sets measured against fitted loads", () =>
  withReport(["deduce", ...BALTIC, ...MEASURED], async (page) => {
    await page.fill("#search", "tallinn tartu");
    const [, measured, fitted] = await cellsOf(rowsOf(page, "Measured against fitted").first());
    assert.match(measured, /^12\.\d+G$/);
    assert.ok(Math.abs(parseFloat(fitted) / parseFloat(measured) - 1) < 0.01);
    await page.fill("#search", "");
    await page.selectOption("#view", "As measured");
    await says(page, "#peak", /The peak is 72\.\d%/);
    await shoot(page, "deduce");
  }));

test("a large cost is no rate, and parallel links are told apart", () => {
  write("twins.csv", "from,to,capacity,upgrade_cost (SEK)", "b,c,4,1e10", "b,c,2,2e10");
  return withReport(
    ["plan", "twins.csv", "--all-pairs=7", "--skip-unreachable", "--intact"],
    async (page) => {
      assert.deepEqual((await firstColumn(sheet(page, "Links"))).sort(), ["b → c #1", "b → c #2"]);
      assert.match((await cellsOf(rowsOf(page, "What to buy")))[3], /^10,0\d\d,\d{3},\d{3} SEK$/);
    },
  );
});

test("on a phone nothing is cut off or scrolls by itself, and a finger on the map scrolls the page", () =>
  withReport(
    PLAN,
    async (page) => {
      assert.deepEqual(await cutOff(page), []);
      assert.ok(
        await page.$$eval("body *", (all) =>
          all.every((each) => each.scrollTop === 0 && (each.scrollBy(0, 5), each.scrollTop === 0)),
        ),
      );
      await rowsOf(page, "Demands").first().click();
      const map = await page.locator("#map").boundingBox();
      assert.ok(map.y >= 0 && map.y + map.height <= 800);
      await shoot(page, "phone");
      // Only Chromium can be given a swipe.
      if (isFirefox) return;
      const [before, session] = [
        await page.evaluate("scrollY"),
        await page.context().newCDPSession(page),
      ];
      for (const [type, ...ys] of [
        ["touchStart", 200],
        ["touchMove", 150],
        ["touchMove", 60],
        ["touchEnd"],
      ]) {
        await session.send("Input.dispatchTouchEvent", {
          type,
          touchPoints: ys.map((y) => ({ x: 200, y: map.y + y })),
        });
      }
      await scrollsPast(page, before + 50);
    },
    { viewport: { width: 390, height: 800 }, hasTouch: !isFirefox },
  ));

test("the page follows a dark theme, with land under real places, and paper stays light", () =>
  withReport(
    PLAN,
    async (page) => {
      const brightness = (selector, property) =>
        page.$eval(
          selector,
          (each, name) =>
            Number(each.ownerDocument.defaultView.getComputedStyle(each)[name].match(/\d+/g)[1]),
          property,
        );
      assert.ok((await page.getAttribute("#map .land", "d")).length > 1000);
      assert.ok(
        (await brightness("#map .land", "fill")) < 60 && (await brightness("h1", "color")) > 200,
      );
      assert.ok((await brightness("#map .links path:last-child", "stroke")) > 200);
      await shoot(page, "dark");
      // Only Chromium can show a page as it would print it.
      if (isFirefox) return;
      await page.emulateMedia({ media: "print" });
      assert.ok(
        (await brightness("#map .land", "fill")) > 200 && (await brightness("h1", "color")) < 60,
      );
    },
    { colorScheme: "dark" },
  ));
