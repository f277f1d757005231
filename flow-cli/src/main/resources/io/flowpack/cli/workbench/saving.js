/* global onPress, Dialog */
/* exported Saving */

/** Hands the state to the browser as a study file, and warns before unsaved work is lost. */
class Saving {
  dialog = new Dialog("#save-dialog");
  name = "";

  /** @param {Bench} bench */
  constructor(bench) {
    this.bench = bench;
    d3.select("#open-save").on("click", () => this.open());
    onPress("#save", () => {
      download(this.name, this.study());
      bench.history.markSaved();
    });
    addEventListener("beforeunload", (event) => {
      if (bench.history.isUnsaved()) event.preventDefault();
    });
  }

  /** Waits for the actions before it. The time in the name keeps each file from all earlier ones. */
  open() {
    return this.bench.inTurn(() => {
      const { overview, live } = this.bench;
      this.name = `${overview.page.fileStem}-${d3.timeFormat("%Y-%m-%d-%H%M%S")(new Date())}.toml`;
      d3.select("#save").text(`Save ${this.name}`);
      d3.select("#explore-command").property("value", `flowpack explore --study ${this.name}`);
      d3.select("#solve-command").property("value", `${live.command} ${this.name}`);
      d3.select("#same-peak").property("hidden", !live.command);
      this.dialog.open();
    });
  }

  /** TOML takes a list of texts as JSON spells it. */
  study() {
    const { overview, live, state } = this.bench;
    const moves = Object.entries(state.moved).map(([node, place]) =>
      [overview.page.nodeIds[Number(node)], ...place].join(","),
    );
    const lines = [
      "# Saved from the workbench, which opens here again with: flowpack explore --study THIS-FILE",
      ...(moves.length ? [`move = ${JSON.stringify(moves, null, 2)}`] : []),
      live.study,
    ];
    return lines.join("\n");
  }
}

/** @param {string} name @param {string} text */
function download(name, text) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/toml" }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}
