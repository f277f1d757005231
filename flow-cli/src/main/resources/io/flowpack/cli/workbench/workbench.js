/* global call, Bench, CircuitDialog, DemandDialog, ResultBar, PickPanel, Saving, enableGestures */

/** The routing, the period, undo and redo. @param {Bench} bench */
function enableToolbar(bench) {
  const { periods } = bench.overview;
  const { unit } = bench.live;
  d3.selectAll(".unit").text(unit ? `A bare amount is in ${unit.name}.` : "");
  if (periods.length < 2) d3.selectAll("#periods, .series").remove();
  d3.select("#period")
    .selectAll("option")
    .data(periods)
    .join("option")
    .attr("value", String)
    .text(String);
  for (const part of /** @type {const} */ (["routing", "period"])) {
    const menu = d3.select(`#${part}`);
    menu.on("change", () => {
      const chosen = { [part]: menu.property("value") };
      bench.change(() => chosen);
    });
    // While answers are awaited, a menu keeps what was chosen last.
    bench.events.on(
      `shown.${part}`,
      () => bench.waiting || menu.property("value", bench.state[part]),
    );
  }
  d3.select("#earlier").on("click", () => movePeriod(bench, -1));
  d3.select("#later").on("click", () => movePeriod(bench, 1));
  d3.select("#undo").on("click", () => bench.travel(true));
  d3.select("#redo").on("click", () => bench.travel(false));
  bench.events.on("waiting.toolbar shown.toolbar", () => {
    // A button that is really disabled would lose the focus.
    d3.select("#undo").attr("aria-disabled", !bench.history.done.length && !bench.waiting);
    d3.select("#redo").attr("aria-disabled", !bench.history.undone.length);
  });
}

/** The last period is followed by the first. @param {Bench} bench @param {number} by */
function movePeriod(bench, by) {
  const { periods } = bench.overview;
  if (periods.length > 1) {
    bench.change(() => ({
      period: periods.at((periods.indexOf(bench.state.period) + by) % periods.length),
    }));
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
    const hasTypedText = field && field.value !== "" && "typed" in field.dataset;
    const isTyping = withControl || name === "Escape" ? hasTypedText && name !== "Ctrl+S" : field;
    if (actions[name] && !isTyping && !document.querySelector("dialog[open]")) {
      event.preventDefault();
      actions[name]();
    }
  });
}

/** When what had the focus is gone, the panel or else the open tab gets it. @param {Bench} bench */
function keepFocus(bench) {
  /** @type {EventTarget | null} */
  let focused = null;
  addEventListener("focusin", (event) => (focused = event.target));
  bench.events.on("shown.focus", () => {
    const isLost = focused instanceof HTMLElement && !focused.checkVisibility();
    const heir = document.querySelector("#picked:not([hidden]), #tabs [aria-selected=true]");
    if (isLost && heir instanceof HTMLElement) heir.focus({ preventScroll: true });
  });
}

/** The first half of a double click may bring up something else under the pointer, which the second must not hit. */
function guardDoubleClicks() {
  /** @type {Element | null} */
  let first = null;
  addEventListener(
    "click",
    (event) => {
      const control =
        event.target instanceof Element ? event.target.closest("button, tr, #map") : null;
      if (event.detail <= 1) first = control;
      else if (control && control !== first) event.stopPropagation();
    },
    { capture: true },
  );
}

async function startWorkbench() {
  const bench = await Bench.open(await call("GET", "network"));
  const circuits = new CircuitDialog(bench);
  const panel = new PickPanel(bench, circuits, new DemandDialog(bench), new ResultBar(bench));
  const saving = new Saving(bench);
  enableToolbar(bench);
  enableGestures(bench, (source, target) => circuits.open(source, target));
  enableShortcuts({
    "Ctrl+Z": () => bench.travel(true),
    "Ctrl+Y": () => bench.travel(false),
    "Ctrl+Shift+Z": () => bench.travel(false),
    "Ctrl+S": () => saving.open(),
    "[": () => movePeriod(bench, -1),
    "]": () => movePeriod(bench, 1),
    Delete: () => panel.fail(),
    Escape: () => bench.pick(null),
  });
  keepFocus(bench);
  guardDoubleClicks();
  d3.selectAll("main, #tools").property("hidden", false);
  bench.showLive();
}

// Marks a field as typed in, so that nothing overwrites it.
addEventListener(
  "input",
  ({ target }) => target instanceof HTMLInputElement && (target.dataset.typed = ""),
);
// An address with another token is another workbench.
addEventListener("hashchange", () => location.reload());
d3.select("#answer").text("Loading…");
d3.select("#premises").property("open", false);
d3.selectAll("main, #premises").property("hidden", true);
startWorkbench().catch((error) => d3.select("#answer").text(error.message));
