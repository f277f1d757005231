/* global amount, nodeName, linkName, capacity, highlightPicked, showOnlyFor, onSubmit */
/* exported PickPanel */

/** What can be done to the link, the node, the risk group or the demand that is picked. */
class PickPanel {
  frame = d3.select("#picked");

  /** @param {Bench} bench @param {EditDialogs} dialogs @param {JobBar} jobs */
  constructor(bench, dialogs, jobs) {
    this.bench = bench;
    const panel = /** @type {HTMLElement} */ (this.frame.node());
    document.querySelector("#tables")?.prepend(panel);
    bench.events.on("shown.panel", () => this.show());
    bench.events.on("picked.panel", () => panel.focus());
    d3.select("#unpick").on("click", () => bench.pick(null));
    d3.select("#fail").on("click", () => this.fail());
    d3.select("#worst").on("click", () => jobs.jumpToWorstFailure(this.index()));
    d3.select("#circuit-from").on("click", () => dialogs.openCircuit(this.index()));
    d3.select("#demands-from").on("click", () => dialogs.openDemands(this.index()));
    d3.select("#remove-node").on("click", () =>
      bench.edit(() => [{ action: "remove", source: bench.edits.name(this.index()) }], {
        picked: null,
      }),
    );
    for (const action of ["capacity", "weight"]) {
      onSubmit(`#set-${action}`, ({ value }) => this.setOnLink(action, value));
    }
    onSubmit("#set-demand", ({ value }) => this.setDemand(value));
  }

  /** Returns the index of the link or the node that is picked. */
  index() {
    const { live, shown } = this.bench;
    if (shown.picked?.kind === "link") return live.linkIds.indexOf(shown.picked.link);
    return shown.picked?.kind === "node" ? live.nodeIds.indexOf(shown.picked.node) : -1;
  }

  /** Returns what is picked, unless it is not on the map now. */
  picked() {
    const { live, shown, showsResult } = this.bench;
    return !showsResult && highlightPicked(live, shown.picked) ? shown.picked : null;
  }

  show() {
    const picked = this.picked();
    this.frame.property("hidden", !picked);
    if (!picked) return;
    showOnlyFor("#picked", picked.kind);
    this.frame.select("h2").text(this.title(picked));
    this.frame.selectAll("form input").property("value", "");
    const { live } = this.bench;
    const what = { link: "circuit", node: "node", group: "risk group", demand: "" }[picked.kind];
    d3.select("#fail").text(`Fail the ${what}`);
    if (picked.kind === "link") {
      const link = this.index();
      d3.select("#set-capacity input").attr("placeholder", amount(capacity(link)));
      d3.select("#set-weight input").attr("placeholder", amount(live.weights[link]));
      d3.select("#one-way").property("checked", false).property("disabled", live.shared[link]);
    } else if (live.trace) {
      d3.select("#set-demand input").attr(
        "placeholder",
        amount(live.trace.routed + live.trace.lost),
      );
    }
  }

  /** @param {Picked} picked */
  title(picked) {
    const { nodes } = this.bench.overview.page;
    switch (picked.kind) {
      case "link":
        return linkName(this.index());
      case "node":
        return nodeName(this.index());
      case "group":
        return picked.name;
      case "demand":
        return `Demand ${nodes[picked.source].name} → ${nodes[picked.target].name}`;
    }
  }

  /** A node that fails loses its links and keeps its demands, which are then cut off. */
  async fail() {
    const { bench } = this;
    const picked = this.picked();
    /** @type {number[]} */
    let links = [];
    if (picked?.kind === "link") links = bench.edits.circuitOf(this.index());
    if (picked?.kind === "node") links = bench.edits.linksAt(this.index());
    if (picked?.kind === "group") {
      links = bench.live.groups.find(({ name }) => name === picked.name)?.failed ?? [];
    }
    if (links.length && bench.wanted === bench.shown) {
      await bench.edit(() => bench.edits.onLinks("remove", links), { picked: null });
      d3.select("#tabs [aria-selected=true]").each(function () {
        /** @type {HTMLElement} */ (this).focus();
      });
    }
  }

  /** @param {string} action @param {string} value */
  setOnLink(action, value) {
    const { bench } = this;
    const { sources, targets } = bench.live;
    const link = this.index();
    // The circuit of a shared segment reaches further than the reverse link.
    const links = d3.select("#one-way").property("checked")
      ? [link]
      : bench.edits
          .circuitOf(link)
          .filter(
            (other) =>
              other === link ||
              (sources[other] === targets[link] && targets[other] === sources[link]),
          );
    bench.edit(() => bench.edits.onLinks(action, links, () => value));
  }

  /** @param {string} value */
  setDemand(value) {
    const { bench } = this;
    const { picked, period } = bench.shown;
    if (picked?.kind === "demand") {
      const [source, target] = [picked.source, picked.target].map((id) => bench.overview.nodes[id]);
      bench.edit(() => [
        { action: "demand", source, target, value: bench.edits.demandValue(value), period },
      ]);
    }
  }
}
