/* global say, withoutGrouping, COLLATOR */
/* exported Dialog, DemandDialog, showOnlyFor, onPress, listNodes */

/** Hides the parts whose data-for does not list this kind, and leaves their fields out of the form. @param {string} within @param {string} kind */
function showOnlyFor(within, kind) {
  document.querySelectorAll(`${within} [data-for]`).forEach((part) => {
    const isHidden = !part.getAttribute("data-for")?.split(" ").includes(kind);
    part.toggleAttribute("hidden", isHidden);
    part.querySelectorAll("input").forEach((field) => (field.disabled = isHidden));
  });
}

/** Makes a button on which a double click counts once. @param {string} selector @param {() => unknown} act */
function onPress(selector, act) {
  d3.select(selector).on("click", (event) => event.detail <= 1 && act());
}

/** A form over the page, which stays open while what it asks for is refused. */
class Dialog {
  isWaiting = false;

  /** @param {string} id @param {(fields: Edit, all: FormData) => Promise<boolean>} [act] */
  constructor(id, act) {
    this.frame = d3.select(id);
    this.element = /** @type {HTMLDialogElement} */ (this.frame.node());
    this.frame.select(".close").on("click", () => this.element.close());
    this.frame.select("form").on("submit", async (event) => {
      event.preventDefault();
      // A second press while the first waits would make the edit twice.
      if (this.isWaiting) return;
      this.isWaiting = true;
      const all = new FormData(/** @type {HTMLFormElement} */ (event.target));
      if (await act?.(/** @type {Edit} */ (Object.fromEntries(all)), all)) this.element.close();
      this.isWaiting = false;
    });
  }

  /** @param {string} name */
  field(name) {
    return this.frame.select(`[name=${name}]`);
  }

  open() {
    this.frame.select("[role=alert]").text("");
    this.element.showModal();
  }
}

/**
 * Fills a dialog's menus of nodes, which hold their indices.
 * @param {Bench} bench @param {Dialog} dialog @param {{source?: number, target?: number}} chosen @param {string[]} none what no node is called, if that may be chosen
 */
function listNodes({ network, live }, dialog, chosen, none = []) {
  const nodes = network.placeOf
    .filter((node) => !live.removedNodes.includes(node))
    .map((node) => ({ value: String(node), name: network.nodeName(node) }))
    .sort((a, b) => COLLATOR.compare(a.name, b.name));
  for (const [end, node] of Object.entries(chosen)) {
    dialog
      .field(end)
      .selectAll("option")
      .data([...none.map((name) => ({ value: "", name })), ...nodes])
      .join("option")
      .attr("value", ({ value }) => value)
      .text(({ name }) => name);
    dialog.field(end).property("value", node ?? "");
  }
}

/** Grows, sets and traces demands. */
class DemandDialog {
  /** @param {Bench} bench */
  constructor(bench) {
    this.bench = bench;
    this.dialog = new Dialog("#demand-dialog", (fields) => this.submit(fields));
    const action = this.dialog.field("action");
    action
      .on("change", () => showOnlyFor("#demand-dialog", action.property("value")))
      .dispatch("change");
    d3.select("#open-demand").on("click", () => this.open());
  }

  /** @param {number} [source] */
  open(source) {
    listNodes(this.bench, this.dialog, { source, target: undefined }, ["any node"]);
    this.dialog.open();
  }

  /** @param {Edit} fields */
  async submit({ action, source, target, value, period }) {
    const { bench } = this;
    if (action !== "scale" && (source === "" || target === "")) {
      say(new Error("Choose the two nodes of the demand."));
      return false;
    }
    if (action === "trace") {
      this.dialog.element.close();
      bench.pick(
        { kind: "demand", source: Number(source), target: Number(target) },
        { fromTable: true },
      );
      return true;
    }
    /** @param {string} node */
    const name = (node) => node && bench.overview.page.nodeNames[Number(node)];
    const edit = {
      action,
      source: name(source),
      target: name(target),
      value: action === "demand" ? bench.maker.demandValue(value) : withoutGrouping(value),
      period: period ? bench.state.period : "",
    };
    return bench.edit(() => [edit]);
  }
}
