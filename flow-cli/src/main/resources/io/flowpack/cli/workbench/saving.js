/* global editsOf, Dialog */
/* exported Saving */

/** Hands the edits and the positions to the browser as files, and warns before either is lost. */
class Saving {
  dialog = new Dialog("#save-dialog");
  savedEdits = "[]";
  hasUnsavedMoves = false;
  hasSavedPositions = false;

  /** @param {Bench} bench */
  constructor(bench) {
    this.bench = bench;
    const { editsFile, positionsFile } = bench.overview.page;
    d3.select("#open-save").on("click", () => this.open());
    d3.select("#save-edits")
      .text(`Save ${editsFile}`)
      .on("click", () => {
        download(editsFile, bench.live.editsCsv);
        this.savedEdits = JSON.stringify(editsOf(bench.shown));
      });
    d3.select("#save-positions")
      .text(`Save ${positionsFile}`)
      .on("click", () => {
        download(positionsFile, this.positionsCsv());
        [this.hasUnsavedMoves, this.hasSavedPositions] = [false, true];
        this.showCommands();
      });
    addEventListener("beforeunload", (event) => {
      if (this.wouldLoseWork()) event.preventDefault();
    });
  }

  wouldLoseWork() {
    const edits = editsOf(this.bench.wanted);
    return this.hasUnsavedMoves || (edits.length > 0 && JSON.stringify(edits) !== this.savedEdits);
  }

  open() {
    d3.select("#save-edits").property("disabled", !this.bench.live.edits.length);
    this.showCommands();
    this.dialog.open();
  }

  showCommands() {
    const { solveCommand, exploreCommand, movedCommand } = this.bench.live;
    d3.select("#solve-command").property("value", solveCommand);
    d3.select("#explore-command").property(
      "value",
      this.hasSavedPositions ? movedCommand : exploreCommand,
    );
  }

  /** Six decimals are never taken for a group of thousands. */
  positionsCsv() {
    const { nodes, nodeCells, decimalComma } = this.bench.overview.page;
    /** @param {number} value */
    const number = (value) => value.toFixed(6).replace(".", decimalComma ? "," : ".");
    const rows = nodes.map(({ x, y }, node) => [nodeCells[node], number(x), number(y)]);
    return `${d3.csvFormatRows([["node", "x", "y"], ...rows])}\n`;
  }
}

/** @param {string} name @param {string} text */
function download(name, text) {
  const link = document.createElement("a");
  // The byte-order mark tells a spreadsheet that the names are UTF-8.
  link.href = URL.createObjectURL(new Blob(["\ufeff", text], { type: "text/csv" }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}
