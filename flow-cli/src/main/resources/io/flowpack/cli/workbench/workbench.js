/* global call, showCaveats, Bench, EditDialogs, JobBar, PickPanel, Saving, enableGestures */

/** The routing, the period, undo and redo. @param {Bench} bench */
function enableToolbar(bench) {
  const { periods, page } = bench.overview;
  d3.selectAll(".unit").text(page.unit);
  d3.select("#tools").property("hidden", false);
  if (periods.length < 2) d3.selectAll("#periods, .series").remove();
  d3.select("#period")
    .on("change", () => bench.change({ period: d3.select("#period").property("value") }))
    .selectAll("option")
    .data(periods)
    .join("option")
    .attr("value", (name) => name)
    .text((name) => name);
  d3.select("#routing").on("change", () =>
    bench.change({ routing: d3.select("#routing").property("value") }),
  );
  d3.select("#earlier").on("click", () => movePeriod(bench, -1));
  d3.select("#later").on("click", () => movePeriod(bench, 1));
  d3.select("#undo").on("click", () => bench.travel(-1));
  d3.select("#redo").on("click", () => bench.travel(1));
  bench.events.on("shown.toolbar", () => {
    const { routing, period, steps, done } = bench.shown;
    d3.select("#routing").property("value", routing);
    d3.select("#period").property("value", period);
    d3.select("#undo").property("disabled", done === 0);
    d3.select("#redo").property("disabled", done === steps.length);
  });
}

/** The last period is followed by the first. @param {Bench} bench @param {number} by */
function movePeriod(bench, by) {
  const { periods } = bench.overview;
  if (periods.length > 1) {
    bench.change({
      period: periods.at((periods.indexOf(bench.wanted.period) + by) % periods.length),
    });
  }
}

/** Keys keep their usual meaning in a dialog, and where text is typed. @param {Record<string, (() => unknown) | undefined>} actions */
function enableShortcuts(actions) {
  document.addEventListener("keydown", (event) => {
    const field =
      event.target instanceof HTMLInputElement && event.target.type !== "checkbox"
        ? event.target
        : null;
    // Some keyboards reach [ and ] by Ctrl and Alt together.
    const withControl = (event.ctrlKey || event.metaKey) && !event.altKey;
    const name = withControl
      ? `Ctrl+${event.shiftKey ? "Shift+" : ""}${event.key.toUpperCase()}`
      : event.key;
    const isTyping = field && (withControl || name === "Escape" ? field.value !== "" : true);
    if (actions[name] && !isTyping && !document.querySelector("dialog[open]")) {
      event.preventDefault();
      actions[name]();
    }
  });
}

async function startWorkbench() {
  /** @type {Overview} */
  const overview = await call("GET", "network");
  const bench = await Bench.start(overview);
  const dialogs = new EditDialogs(bench);
  const panel = new PickPanel(bench, dialogs, new JobBar(bench));
  const saving = new Saving(bench);
  enableToolbar(bench);
  enableGestures(bench, {
    onMove: () => (saving.hasUnsavedMoves = true),
    onDraw: (source, target) => dialogs.openCircuit(source, target),
  });
  enableShortcuts({
    "Ctrl+Z": () => bench.travel(-1),
    "Ctrl+Y": () => bench.travel(1),
    "Ctrl+Shift+Z": () => bench.travel(1),
    "Ctrl+S": () => saving.open(),
    "[": () => movePeriod(bench, -1),
    "]": () => movePeriod(bench, 1),
    Delete: () => panel.fail(),
    Escape: () => bench.pick(null),
  });
  d3.select("main").property("hidden", false);
  bench.show();
  showCaveats(overview.page.caveats);
}

d3.select("#answer").text("Loading…");
d3.select("main").property("hidden", true);
startWorkbench().catch((error) => d3.select("#answer").text(error.message));
