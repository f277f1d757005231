/* global amount, emphasisOf, showOnlyFor, onPress, withoutGrouping */
/* exported PickPanel */

/** Enough that what a field shows is the value, and not a rounding of it. */
const FIELD_DIGITS = 9;

/** What can be done to the link, the node, the risk group or the demand that is picked. */
class PickPanel {
  frame = d3.select("#picked");
  fields = [...document.querySelectorAll("input")].filter((field) =>
    field.matches("#set [type=text]"),
  );

  /** The pick that the fields are for. @type {Picked | null} */
  filledFor = null;

  /** @param {Bench} bench @param {CircuitDialog} circuits @param {DemandDialog} demands @param {ResultBar} results */
  constructor(bench, circuits, demands, results) {
    this.bench = bench;
    const panel = /** @type {HTMLElement} */ (this.frame.node());
    document.querySelector("#tables")?.prepend(panel);
    bench.events.on("shown.panel", () => this.show());
    bench.events.on("picked.panel", () => panel.focus({ preventScroll: true }));
    onPress("#unpick", () => bench.pick(null));
    onPress("#fail", () => this.fail());
    onPress("#restore", () => bench.takeBack(this.editsThatTookOut()));
    onPress("#worst", () => results.jumpToWorstFailure(this.index()));
    onPress("#circuit-from", () => circuits.open(this.index()));
    onPress("#demands-from", () => demands.open(this.index()));
    onPress("#remove-node", () => this.removeNode(this.index()));
    d3.select("#set").on("submit", (event) => {
      event.preventDefault();
      this.set();
    });
  }

  /** Returns what is picked, unless it is not on the map now. */
  picked() {
    return !this.bench.shownJob && emphasisOf(this.bench) ? this.bench.picked : null;
  }

  /** Returns the index of the link or the node that is picked. */
  index() {
    const picked = this.picked();
    return picked?.kind === "link" ? picked.link : picked?.kind === "node" ? picked.node : -1;
  }

  /** Returns the links that fail with what is picked. */
  links() {
    const { maker, network, live } = this.bench;
    const picked = this.picked();
    if (picked?.kind === "link") return maker.circuitOf(picked.link);
    if (picked?.kind === "node") return network.linksAt(picked.node);
    return (
      (picked?.kind === "group" && live.groups.find(({ name }) => name === picked.name)?.links) ||
      []
    );
  }

  editsThatTookOut() {
    const { live, maker, state } = this.bench;
    const node = this.picked()?.kind === "node" ? maker.nodeNames[this.index()] : undefined;
    const asMember = state.edits.flatMap(({ action, source, target }, edit) =>
      action === "remove" && source === node && maker.isEndpoint(target) ? edit : [],
    );
    return [...new Set(this.links().flatMap((link) => live.takenOutBy[link] ?? [])), ...asMember];
  }

  show() {
    const { live, maker } = this.bench;
    const picked = this.picked();
    this.frame.property("hidden", !picked);
    if (!picked) return;
    const isGone =
      picked.kind === "link" ? maker.isOut(picked.link) : live.removedNodes.includes(this.index());
    const causes = this.editsThatTookOut();
    const what = { link: "the circuit", node: "the node", group: "the risk group", demand: "" }[
      picked.kind
    ];
    showOnlyFor("#picked", isGone ? "" : picked.kind);
    this.frame.select("h2").text(this.title(picked));
    d3.select("#fail")
      .text(`Fail ${what}`)
      .property(
        "hidden",
        this.links().every((link) => maker.isOut(link)),
      );
    d3.select("#restore")
      .text(picked.kind === "node" && !isGone ? "Restore its circuits" : "Restore")
      .property("hidden", !causes.length);
    d3.select("#cause").text(
      isGone ? `Out by the edit: ${causes.map((edit) => live.edits[edit]).join("; ")}` : "",
    );
    this.fill(picked);
  }

  /** @param {Picked} picked */
  title(picked) {
    const { network } = this.bench;
    switch (picked.kind) {
      case "link":
        return network.linkName(picked.link);
      case "node":
        return network.nodeName(picked.node);
      case "group":
        return picked.name;
      case "demand":
        return `Demand ${network.nodeName(picked.source)} → ${network.nodeName(picked.target)}`;
    }
  }

  /** What is typed stays until it is set, or something else is picked. @param {Picked} picked */
  fill(picked) {
    const { network, live, answeredPick } = this.bench;
    if (JSON.stringify(picked) !== JSON.stringify(this.filledFor)) {
      this.fields.forEach((field) => delete field.dataset.typed);
      d3.select("#one-way").property("checked", false);
    }
    this.filledFor = picked;
    /** @type {Record<string, string | undefined>} */
    const values = {};
    if (picked.kind === "link") {
      values.capacity = network.rate(network.capacity(picked.link), FIELD_DIGITS);
      values.weight = amount(live.stated.weight[picked.link] ?? Infinity, FIELD_DIGITS);
      d3.select("#one-way").property("disabled", Boolean(live.shared[picked.link]));
    } else if (live.trace && answeredPick === picked) {
      values.demand = network.rate(live.trace.routed + live.trace.lost, FIELD_DIGITS);
    }
    for (const field of this.fields.filter((each) => !("typed" in each.dataset))) {
      field.value = values[field.name] ?? "";
    }
  }

  /** A node that fails loses its links and leaves its endpoints. It keeps its demands, which are then cut off. */
  fail() {
    const links = this.links();
    const members = this.picked()?.kind === "node" ? [this.index()] : [];
    if (links.length) this.bench.edit((maker) => maker.failing({ links, members }), { links });
  }

  /** @param {number} node */
  removeNode(node) {
    this.bench.edit(({ live, nodeNames }) =>
      live.removedNodes.includes(node) ? [] : [{ action: "remove", source: nodeNames[node] }],
    );
  }

  /** Sets all that has been typed, as one step. A second press finds nothing typed. */
  async set() {
    const picked = this.picked();
    const typed = this.fields
      .filter((field) => "typed" in field.dataset)
      .map((field) => ({ field, text: field.value }));
    if (!picked || !typed.length) return;
    typed.forEach(({ field }) => delete field.dataset.typed);
    const texts = typed.map(({ field, text }) => [field.name, text]);
    const isMade = await (picked.kind === "demand"
      ? this.setDemand(picked, texts[0][1])
      : this.setOnLink(this.index(), texts));
    for (const { field, text } of isMade || picked !== this.filledFor ? [] : typed) {
      if (!("typed" in field.dataset)) [field.value, field.dataset.typed] = [text, ""];
    }
  }

  /** @param {number} link @param {string[][]} texts each an action and its value */
  setOnLink(link, texts) {
    const { sources, targets } = this.bench.live;
    // The circuit of a shared segment reaches further than the reverse link.
    const isReverse = (/** @type {number} */ other) =>
      sources[other] === targets[link] && targets[other] === sources[link];
    const both = !d3.select("#one-way").property("checked");
    const links = [
      link,
      ...this.links().filter(
        (other) => both && isReverse(other) && other !== link && !this.bench.maker.isOut(other),
      ),
    ];
    return this.bench.edit(
      (maker) =>
        texts.flatMap(([action, text]) =>
          maker.onLinks(action, links, () => withoutGrouping(text)),
        ),
      { links },
    );
  }

  /** @param {{source: number, target: number}} demand @param {string} text */
  setDemand({ source, target }, text) {
    const { maker, state } = this.bench;
    const ends = { source: maker.endName(source), target: maker.endName(target) };
    return this.bench.edit(() => [
      { action: "demand", ...ends, value: maker.demandValue(text), period: state.period },
    ]);
  }
}
