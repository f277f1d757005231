/* global say */
/* exported Dialog, EditDialogs, showOnlyFor, onSubmit */

/** Hides the parts whose data-for does not list this kind. @param {string} within @param {string} kind */
function showOnlyFor(within, kind) {
  document.querySelectorAll(`${within} [data-for]`).forEach((part) => {
    part.toggleAttribute("hidden", !part.getAttribute("data-for")?.split(" ").includes(kind));
  });
}

/** @param {string} selector @param {(fields: Edit, form: HTMLFormElement) => unknown} act */
function onSubmit(selector, act) {
  d3.select(selector).on("submit", (event) => {
    event.preventDefault();
    const form = /** @type {HTMLFormElement} */ (event.target);
    act(/** @type {Edit} */ (Object.fromEntries(new FormData(form))), form);
  });
}

/** A form over the page, which stays open while what it asks for is refused. */
class Dialog {
  isWaiting = false;

  /** @param {string} id @param {(fields: Edit, form: HTMLFormElement) => Promise<boolean>} [act] */
  constructor(id, act) {
    this.frame = d3.select(id);
    this.element = /** @type {HTMLDialogElement} */ (this.frame.node());
    this.frame.select(".close").on("click", () => this.element.close());
    onSubmit(`${id} form`, async (fields, form) => {
      // A second press while the first waits would make the edit twice.
      if (this.isWaiting) return;
      this.isWaiting = true;
      if (await act?.(fields, form)) this.element.close();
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

/** The dialogs that add a circuit and change demands. Their menus hold the ids of nodes. */
class EditDialogs {
  /** @param {Bench} bench */
  constructor(bench) {
    this.bench = bench;
    this.circuit = new Dialog("#circuit-dialog", (fields) =>
      bench.edit(() => [{ ...fields, ...this.ends(fields), action: "add" }]),
    );
    this.demands = new Dialog("#demand-dialog", (fields) => this.changeDemands(fields));
    const action = this.demands.field("action");
    const showFields = () => showOnlyFor("#demand-dialog", action.property("value"));
    action.on("change", showFields);
    showFields();
    d3.select("#open-circuit").on("click", () => this.openCircuit());
    d3.select("#open-demand").on("click", () => this.openDemands());
  }

  /** @param {Edit} fields */
  ends({ source, target }) {
    /** @param {string} id */
    const name = (id) => (id === "" ? "" : this.bench.overview.nodes[Number(id)]);
    return { source: name(source), target: name(target) };
  }

  /** @param {Edit} fields */
  async changeDemands(fields) {
    const { bench } = this;
    const { action, source, target, value } = fields;
    if (action !== "scale" && (source === "" || target === "")) {
      say(new Error("Choose the two nodes of the demand."));
      return false;
    }
    if (action === "trace") {
      return bench.pick(
        { kind: "demand", source: Number(source), target: Number(target) },
        { fromTable: true },
      );
    }
    return bench.edit(() => [
      {
        action,
        ...this.ends(fields),
        value: action === "demand" ? bench.edits.demandValue(value) : value,
        period: fields.period ? bench.shown.period : "",
      },
    ]);
  }

  /** Takes the indices of any ends that are known. @param {number} [source] @param {number} [target] */
  openCircuit(source = 0, target = source ? 0 : 1) {
    this.listNodes(this.circuit, [], { source, target });
    this.circuit.open();
  }

  /** @param {number} [source] */
  openDemands(source) {
    this.listNodes(this.demands, [{ id: "", name: "any node" }], { source, target: undefined });
    this.demands.open();
  }

  /** @param {Dialog} dialog @param {{id: string, name: string}[]} first @param {Record<string, number | undefined>} chosen */
  listNodes(dialog, first, chosen) {
    const { nodes, nodeIds } = this.bench.live;
    const collator = new Intl.Collator("en", { numeric: true });
    const named = nodes
      .map(({ name }, node) => ({ id: String(nodeIds[node]), name }))
      .sort((a, b) => collator.compare(a.name, b.name));
    for (const [end, node] of Object.entries(chosen)) {
      dialog
        .field(end)
        .selectAll("option")
        .data([...first, ...named])
        .join("option")
        .attr("value", ({ id }) => id)
        .text(({ name }) => name);
      dialog.field(end).property("value", node === undefined ? "" : nodeIds[node]);
    }
  }
}
