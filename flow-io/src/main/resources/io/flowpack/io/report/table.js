/* exported showTable */

const MOST_ROWS = 300;

/**
 * Shows a tab as a table that can be sorted and searched.
 * @param {Tab} tab
 * @param {(highlight: Emphasis) => void} onChoose
 */
function showTable(tab, onChoose) {
  let rows = tab.rows;
  let query = "";
  const table = d3.select("#rows").text("").append("table");
  const caption = table.append("caption");
  const headings = table
    .append("thead")
    .append("tr")
    .selectAll("th")
    .data(tab.columns)
    .join("th")
    .classed("number", (column) => Boolean(column.format));
  const body = table.append("tbody");
  headings
    .append("button")
    .text((column) => column.heading)
    .on("click", (_, column) => sortBy(column));
  d3.select("#note").text(tab.note);
  d3.select("#search")
    .property("value", "")
    .on("input", () => {
      query = d3.select("#search").property("value").toLowerCase();
      fill();
    });
  fill();

  /** Numbers sort largest first, and names from A; a second click turns that round. @param {Column} column */
  function sortBy(column) {
    const before = headings.filter((other) => other === column).attr("aria-sort");
    const descending = before ? before === "ascending" : Boolean(column.format);
    const collator = new Intl.Collator("en", { numeric: true });
    const cells = new Map(tab.rows.map((row) => [row, column.cell(row)]));
    rows = d3.sort(tab.rows, (a, b) => {
      const [first, second] = descending
        ? [cells.get(b), cells.get(a)]
        : [cells.get(a), cells.get(b)];
      return column.format
        ? d3.ascending(first, second)
        : collator.compare(String(first), String(second));
    });
    headings.attr("aria-sort", (other) =>
      other !== column ? null : descending ? "descending" : "ascending",
    );
    fill();
  }

  /** @param {Column} column @param {number} row */
  function text(column, row) {
    return column.format ? column.format(Number(column.cell(row))) : String(column.cell(row));
  }

  function fill() {
    const names = tab.columns.filter((column) => !column.format);
    const found = rows.filter((row) =>
      names.some((column) => text(column, row).toLowerCase().includes(query)),
    );
    const cut = `Showing ${MOST_ROWS} of ${d3.format(",")(found.length)} rows; sort or search to see others.`;
    caption.text(found.length > MOST_ROWS ? cut : found.length ? "" : "No rows.");
    const lines = body
      .text("")
      .selectAll("tr")
      .data(found.slice(0, MOST_ROWS))
      .join("tr")
      .attr("tabindex", 0);
    lines.on("click keydown", (event, row) => {
      if (!(event instanceof KeyboardEvent) || event.key === "Enter") {
        lines.classed("chosen", (other) => other === row);
        onChoose(tab.highlight(row));
      }
    });
    for (const column of tab.columns) {
      lines
        .append("td")
        .classed("number", Boolean(column.format))
        .text((row) => text(column, row));
    }
  }
}
