/* global amount, withoutGrouping, Dialog, listNodes */
/* exported CircuitDialog */

/** What a circuit may have to state. All but the price add up along a path. */
const CIRCUIT_TRAITS = ["weight", "cost", "latency", "upgrade_cost"];

/** Adds a circuit. It asks for all that the other links state, since a weight of 1 among larger ones would draw all traffic. */
class CircuitDialog {
  /** @param {Bench} bench */
  constructor(bench) {
    this.bench = bench;
    this.dialog = new Dialog("#circuit-dialog", (fields) => this.submit(fields));
    this.dialog.frame.selectAll("select").on("change", () => this.propose());
    d3.select("#open-circuit").on("click", () => this.open());
  }

  /** Takes the indices of any ends that are known. @param {number} [source] @param {number} [target] */
  open(source = 0, target = source ? 0 : 1) {
    listNodes(this.bench, this.dialog, { source, target });
    this.dialog.frame.selectAll("input").attr("data-typed", null);
    this.propose();
    this.dialog.open();
  }

  /** Fills the fields that the user has not typed in. */
  propose() {
    const { live } = this.bench;
    const [source, target] = ["source", "target"].map((end) =>
      Number(this.dialog.field(end).property("value")),
    );
    for (const trait of CIRCUIT_TRAITS) {
      const [field, byLink] = [this.dialog.field(trait), live.stated[trait]];
      field.property("disabled", !byLink);
      d3.select(/** @type {Element} */ (field.node()).closest("label")).property("hidden", !byLink);
      if (byLink && field.attr("data-typed") === null) {
        const way = trait === "upgrade_cost" ? Infinity : this.shortestWay(source, target, byLink);
        const proposed = way > 0 && way < Infinity ? way : typical(byLink);
        field.property("value", amount(proposed, 6) + (trait === "latency" ? " ms" : ""));
      }
    }
  }

  /** By Bellman and Ford, over the links that are up. @param {number} source @param {number} target @param {Amount[]} lengths */
  shortestWay(source, target, lengths) {
    const { network, live, maker } = this.bench;
    const arcs = network.links
      .filter((link) => !maker.isOut(link) && network.capacity(link) > 0)
      .flatMap((link) => {
        const [from, to, length] = [...network.endsOf([link]), lengths[link] ?? Infinity];
        return live.shared[link]
          ? [
              [from, to, length],
              [to, from, length],
            ]
          : [[from, to, length]];
      });
    const distances = network.placeOf.map((node) => (node === source ? 0 : Infinity));
    for (let isFalling = true; isFalling; ) {
      isFalling = false;
      for (const [from, to, length] of arcs) {
        isFalling ||= distances[from] + length < distances[to];
        distances[to] = Math.min(distances[to], distances[from] + length);
      }
    }
    return distances[target];
  }

  /** The circuit gets a name, by which later edits find it whatever else is taken back. @param {Edit} fields */
  submit({ source, target, ...figures }) {
    const { bench } = this;
    const { nodeNames } = bench.overview.page;
    return bench.edit(() => {
      const taken = new Set([
        ...bench.state.edits.map((edit) => edit.link),
        ...Object.values(bench.live.cells),
      ]);
      const names = d3.range(1, taken.size + 2).map((number) => `new ${number}`);
      return [
        {
          action: "add",
          source: nodeNames[Number(source)],
          target: nodeNames[Number(target)],
          link: names.filter((name) => !taken.has(name))[0],
          ...Object.fromEntries(
            Object.entries(figures).map(([name, text]) => [name, withoutGrouping(text)]),
          ),
        },
      ];
    });
  }
}

/** Returns the middle one of the figures that are finite. @param {Amount[]} figures */
function typical(figures) {
  const finite = d3.sort(figures.filter((figure) => figure !== null));
  return finite[finite.length >> 1] ?? 1;
}
