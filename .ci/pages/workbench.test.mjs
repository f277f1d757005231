// Edits in the workbench, by mouse and by keyboard.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  HOSTILE,
  NORDIC,
  cellsOf,
  cutOff,
  drawn,
  firstColumn,
  isFirefox,
  press,
  says,
  shoot,
  write,
} from "./browser.mjs";
import {
  SMALL,
  chooseRow,
  drag,
  editsMade,
  openTab,
  peaksAt,
  placeOf,
  rowWith,
  set,
  settle,
  withWorkbench,
} from "./explore.mjs";

/** Presses Tab until the focus is on what the selector finds. */
async function tabTo(page, selector, key = "Tab") {
  for (let presses = 0; !(await page.locator(`${selector}:focus`).count()); presses++) {
    assert.ok(presses < 60, `the Tab key never reaches ${selector}`);
    await page.keyboard.press(key);
  }
}

/** Holds all answers back until the function that it returns is called. */
async function holdAnswers(page) {
  await page.evaluate(() => {
    const [held, fetchNow] = [Promise.withResolvers(), fetch];
    globalThis.release = held.resolve;
    globalThis.fetch = (...call) =>
      fetchNow(...call).then((answer) => held.promise.then(() => answer));
  });
  return () => page.evaluate("release()");
}

test("circuits, nodes and risk groups fail, and each step can be undone", () =>
  withWorkbench(SMALL, async (page) => {
    await peaksAt(page, 60);
    await chooseRow(page, "Links", "a → b #2");
    await press(page, "Fail the circuit");
    await peaksAt(page, 120);
    await says(page, "#remarks", /no routing peaks below 1(19|20)%/);
    await says(page, "#remarks", "Without the edits the peak is 60%; they raise it by 60 points.");
    await press(page, "Undo");
    await peaksAt(page, 60);
    assert.ok((await page.isDisabled("#undo")) && (await page.locator("#undo:focus").count()));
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
    await peaksAt(page, 60);

    await page.mouse.click(...(await placeOf(page, "=c")));
    assert.equal((await firstColumn(page)).length, 6);
    await press(page, "Fail the node");
    await says(page, "h1", "1 demand is cut off, 1G in all. The best routing peaks at 80%");
    await openTab(page, "Cut off");
    assert.deepEqual(await firstColumn(page), [HOSTILE]);
    await shoot(page, "cut-off");
    await chooseRow(page, "Nodes", HOSTILE);
    await press(page, "Remove it with its demands");
    await says(page, "h1", /^The best routing peaks at 80%/);
    await chooseRow(page, "Nodes", "=c");
    await press(page, "Restore its circuits");
    await peaksAt(page, 60);
    assert.deepEqual(await editsMade(page), [`remove ${HOSTILE}, its demands and 2 links`]);
  }));

test("capacities, weights and demands change, under either routing and in each period", () =>
  withWorkbench(SMALL, async (page) => {
    await page.selectOption("#routing", "ECMP");
    await says(page, "h1", "ECMP peaks at 120%");
    await chooseRow(page, "Links", "a → b #1");
    assert.deepEqual(await cellsOf(page.locator("tbody")), ["a", "b", "24G", "12G"]);
    await set(page, { capacity: "fast" });
    await says(page, "#message.error", '"fast"');
    assert.ok(await page.isDisabled("#undo"));
    assert.equal(await page.inputValue("#set [name=capacity]"), "fast");
    await set(page, { capacity: "40G" });
    await peaksAt(page, 60);
    await page.check("#one-way");
    await set(page, { weight: "5" });
    await peaksAt(page, 120);
    await page.selectOption("#view", { index: 1 });
    await openTab(page, "Links");
    assert.deepEqual((await cellsOf(page.locator("tr.chosen"))).slice(0, 2), ["a → b #1", "40G"]);
    await shoot(page, "change");

    await chooseRow(page, "Demands", "24G");
    await says(page, "#selection", /^24G on a → b$/);
    await set(page, { demand: "10" });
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
    await press(page, "OK");
    await peaksAt(page, 90);
    await page.selectOption("#period", "day");
    await peaksAt(page, 100);
    assert.deepEqual((await editsMade(page)).slice(0, 3), [
      'set the capacity of a ↔ b "#1" (2 links) to 40G',
      'set the weight of a → b "#1" (1 link) to 5',
      "set the demand a → b to 10G in day",
    ]);
  }));

test("the keyboard alone picks, fails, moves and undoes, and never loses the focus", () =>
  withWorkbench(SMALL, async (page) => {
    const { keyboard } = page;
    await tabTo(page, "#search");
    await keyboard.type("a b");
    await tabTo(page, "tbody tr");
    await keyboard.press("ArrowDown");
    const name = await page.textContent("tr:focus td");
    await keyboard.press("Enter");
    await says(page, "#picked:focus h2", name);
    await tabTo(page, "#set [name=capacity]");
    await keyboard.type(name.endsWith("1") ? "30\n" : "40\n");
    await peaksAt(page, 40);
    await keyboard.press("Control+z");
    await peaksAt(page, 60);
    await tabTo(page, "#fail", "Shift+Tab");
    await keyboard.press("Delete");
    await peaksAt(page, name.endsWith("1") ? 80 : 120);
    await page.locator("#picked:focus").waitFor();
    await keyboard.press("Control+z");
    await keyboard.press("]");
    await peaksAt(page, 20);

    await tabTo(page, "#open-circuit", "Shift+Tab");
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
    await tabTo(page, "#map", "Shift+Tab");
    await keyboard.press("ArrowLeft");
    await settle(page);
    assert.deepEqual(await placeOf(page, "a"), a);
    assert.equal(Math.round(b[0] - (await placeOf(page, "b"))[0]), 12);
    await tabTo(page, "#fail");
    await keyboard.press("Escape");
    await page.locator("#tabs :focus").waitFor();
  }));

test("while answers are delayed, each action is made once, to what was on the screen", () =>
  withWorkbench(SMALL, async (page) => {
    const release = await holdAnswers(page);
    const pick = async (name) => {
      await openTab(page, "Links");
      await rowWith(page, name).click();
    };
    await pick("a → b #1");
    await page.dblclick("#fail");
    await page.keyboard.press("Delete");
    await pick("a → b #2");
    await page.fill("#set [name=capacity]", "fast");
    await press(page, "Set");
    await pick("=c → b");
    await page.fill("#set [name=capacity]", "30G");
    await page.fill("#set [name=weight]", "2");
    await page.getByRole("button", { name: "Set", exact: true }).dblclick();
    await press(page, "Later period");
    await openTab(page, "Nodes");
    await rowWith(page, HOSTILE).click();
    await press(page, "Remove it with its demands");
    await press(page, "Remove it with its demands");
    await page.mouse.click(...(await placeOf(page, "a")));
    await press(page, "Fail the node");
    await press(page, "Undo");
    await pick("a → =c");
    await page.fill("#set [name=capacity]", "77");
    await peaksAt(page, 60);

    await release();
    assert.deepEqual(await editsMade(page), [
      'remove a ↔ b "#1" (2 links)',
      "set the capacity of =c ↔ b (2 links) to 30G",
      "set the weight of =c ↔ b (2 links) to 2",
      `remove ${HOSTILE}, its demands and 2 links`,
    ]);
    await peaksAt(page, 26.7);
    await says(page, "#message.error", '"fast"');
    assert.equal(await page.inputValue("#period"), "night");
    assert.equal(await page.inputValue("#set [name=capacity]"), "77");

    // The driver gives Firefox two single clicks.
    if (isFirefox) return;
    await page.getByRole("button", { name: "Take back" }).first().dblclick({ delay: 150 });
    assert.equal((await editsMade(page)).length, 3);
    await openTab(page, "Links");
    await rowWith(page, "a → b #2").dblclick({ delay: 150 });
    await says(page, "#picked h2", "a → b #2");
  }));

test("parallel circuits keep their names, and any edit is taken back by itself", () => {
  write(
    "three.csv",
    "from,to,direction,capacity",
    "a,b,duplex,10",
    "a,b,duplex,20",
    "a,b,duplex,30",
    "b,c,duplex,50",
  );
  return withWorkbench(["three.csv", "--all-pairs=6", "--epsilon=1e-6"], async (page) => {
    await chooseRow(page, "Links", "a → b #1");
    await press(page, "Fail the circuit");
    await chooseRow(page, "Links", "a → b #2");
    await press(page, "Fail the circuit");
    await chooseRow(page, "Links", "a → b #3");
    assert.equal(await page.inputValue("#set [name=capacity]"), "30");
    await set(page, { capacity: "15" });
    await peaksAt(page, 80);
    assert.equal((await drawn(page)).out, 2);
    await chooseRow(page, "Links", "b → a #1");
    await press(page, "Restore");
    await peaksAt(page, 48);
    assert.deepEqual(await editsMade(page), [
      'remove a ↔ b "#2" (2 links)',
      'set the capacity of a ↔ b "#3" (2 links) to 15',
    ]);

    for (const capacity of ["1", "2"]) {
      await page.keyboard.down("Shift");
      await drag(page, await placeOf(page, "b"), await placeOf(page, "c"));
      await page.keyboard.up("Shift");
      await page.fill("#circuit-dialog [name=value]", capacity);
      await press(page, "Add");
      await chooseRow(page, "Links", `b → c (new ${capacity})`);
      await set(page, { capacity: `${capacity}0` });
      await settle(page);
    }
    await openTab(page, "Edits");
    await rowWith(page, 'add b ↔ c "new 1"').getByRole("button").click();
    await says(page, "#message", "That also took back 1 later edit of the same circuit.");
    assert.deepEqual((await editsMade(page)).slice(2), [
      'add b ↔ c "new 2" with capacity 2 and weight 1',
      'set the capacity of b ↔ c "new 2" (2 links) to 20',
    ]);
  });
});

test("a move is a step of its own", () =>
  withWorkbench(SMALL, async (page) => {
    await chooseRow(page, "Links", "a → b #2");
    await press(page, "Fail the circuit");
    await peaksAt(page, 120);
    const [x, y] = await placeOf(page, "b");
    await drag(page, [x, y], [x + 30, y + 20]);
    await settle(page);
    assert.ok(Math.abs((await placeOf(page, "b"))[0] - x - 30) < 1.5);
    await press(page, "Undo");
    await settle(page);
    assert.deepEqual(await placeOf(page, "b"), [x, y]);
    await peaksAt(page, 120);
  }));

for (const [heading, shown, typed] of [
  ["capacity (kbit/s)", "400M", "800M"],
  ["capacity", "400,000", "800,000"],
  ["capacity (kB/s)", "400,000 kbyte/s", "800,000 kbyte/s"],
]) {
  test(`what is shown can be typed back: ${shown}`, () => {
    write("unit.csv", `from,to,${heading}`, "a,b,400000");
    write("half.csv", `from,to,${heading.replace("capacity", "demand")}`, "a,b,200000");
    return withWorkbench(["unit.csv", "half.csv"], async (page) => {
      await chooseRow(page, "Links", shown);
      assert.equal(await page.inputValue("#set [name=capacity]"), shown);
      await set(page, { capacity: typed });
      await peaksAt(page, 25);
      await chooseRow(page, "Demands", "a");
      await set(page, { demand: shown });
      await peaksAt(page, 50);
    });
  });
}

test("under --combine sum, a demand is one row, and becomes what it is set to", () =>
  withWorkbench([...SMALL, "--combine=sum"], async (page) => {
    await chooseRow(page, "Demands", "32G");
    await set(page, { demand: "30" });
    await peaksAt(page, 75);
    assert.deepEqual(await cellsOf(page.locator("tr.chosen")), ["a", "b", "30G"]);
  }));

test("a new circuit is asked for its weight and price, and both are proposed", () =>
  withWorkbench([...NORDIC, "--routing=ecmp"], async (page) => {
    await press(page, "New circuit…");
    await page.selectOption("#circuit-dialog [name=source]", "Bergen");
    await page.selectOption("#circuit-dialog [name=target]", "Stockholm");
    // By way of Oslo, with weights of 3 and 4.
    assert.equal(await page.inputValue("#circuit-dialog [name=weight]"), "7");
    assert.ok(await page.isVisible("#circuit-dialog [name=upgrade_cost]"));
    assert.ok(await page.isHidden("#circuit-dialog [name=latency]"));
    await page.fill("#circuit-dialog [name=value]", "100G");
    await shoot(page, "circuit");
    await press(page, "Add");
    assert.deepEqual(await editsMade(page), [
      'add Bergen ↔ Stockholm "new 1" with capacity 100G and weight 7',
    ]);
    assert.equal(await page.textContent("#message"), "");
  }));

test("search ignores accents, takes both ends, and puts an exact match first", async () => {
  const found = async (page, tab, query) => {
    await openTab(page, tab);
    await page.fill("#search", query);
    return firstColumn(page);
  };
  await withWorkbench(NORDIC, async (page) => {
    assert.deepEqual(await found(page, "Nodes", "Malmo"), ["Malmö"]);
    assert.deepEqual(await found(page, "Nodes", "kobenhavn"), ["København"]);
    assert.deepEqual(await found(page, "Links", "Oslo Bergen"), ["Oslo → Bergen", "Bergen → Oslo"]);
    assert.deepEqual(await found(page, "Demands", "bergen-oslo"), ["Bergen", "Oslo"]);
  });
  write(
    "ring.csv",
    "from,to,direction,capacity",
    ...Array.from({ length: 80 }, (_, i) => `${i},${(i + 1) % 80},shared,${100 - i}`),
  );
  await withWorkbench(["ring.csv", "--all-pairs=0.01"], async (page) => {
    assert.equal((await found(page, "Nodes", "7"))[0], "7");
    assert.deepEqual((await found(page, "Links", "7")).slice(0, 2).sort(), ["6 ↔ 7", "7 ↔ 8"]);
  });
});

test("all fits a small laptop's window, and nothing is cut off on a phone", () =>
  withWorkbench(
    NORDIC,
    async (page) => {
      await chooseRow(page, "Links", "Oslo → Bergen");
      assert.equal(await page.evaluate("document.documentElement.scrollHeight"), 640);
      assert.ok((await page.locator("#sheets").boundingBox()).height > 150);
      assert.deepEqual(await cutOff(page), []);
      await shoot(page, "laptop");
      await press(page, "Run…");
      await page.selectOption("[name=question]", "plan");
      const dialog = await page.locator("#job-dialog").boundingBox();
      assert.ok(dialog.y >= 0 && dialog.y + dialog.height <= 640);
      await shoot(page, "run");
      await page.keyboard.press("Escape");
      await page.setViewportSize({ width: 390, height: 800 });
      assert.deepEqual(await cutOff(page), []);
    },
    { viewport: { width: 1366, height: 640 } },
  ));
