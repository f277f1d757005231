/* exported showTable */

const MOST_ROWS = 300;

/** The search and the order of each tab, which outlast a change of its data. @type {Map<string, TableView>} */
const tableViews = new Map();

/**
 * Shows a tab as a table that can be sorted and searched.
 * @param {Tab} tab
 * @param {(row: number) => void} onChoose
 */
function showTable(tab, onChoose) {
  const view = tableViews.get(tab.name) ?? { query: "", heading: "", descending: false };
  tableViews.set(tab.name, view);
  let rows = tab.rows;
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
    .property("value", view.query)
    .on("input", () => {
      view.query = d3.select("#search").property("value");
      fill();
    });
  sort();

  /** Numbers sort largest first, and names from A; a second click turns that round. @param {Column} column */
  function sortBy(column) {
    view.descending = view.heading === column.heading ? !view.descending : Boolean(column.format);
    view.heading = column.heading;
    sort();
  }

  function sort() {
    const column = tab.columns.find(({ heading }) => heading === view.heading);
    if (column) {
      const collator = new Intl.Collator("en", { numeric: true });
      const cells = new Map(tab.rows.map((row) => [row, column.cell(row)]));
      rows = d3.sort(tab.rows, (a, b) => {
        const [first, second] = view.descending
          ? [cells.get(b), cells.get(a)]
          : [cells.get(a), cells.get(b)];
        return column.format
          ? d3.ascending(first, second)
          : collator.compare(String(first), String(second));
      });
    }
    headings.attr("aria-sort", (other) =>
      other !== column ? null : view.descending ? "descending" : "ascending",
    );
    fill();
  }

  /** @param {Column} column @param {number} row */
  function text(column, row) {
    return column.format ? column.format(Number(column.cell(row)), row) : String(column.cell(row));
  }

  function fill() {
    const names = tab.columns.filter((column) => !column.format);
    const found = rows.filter((row) =>
      names.some((column) => text(column, row).toLowerCase().includes(view.query.toLowerCase())),
    );
    const cut = `Showing ${MOST_ROWS} of ${d3.format(",")(found.length)} rows; sort or search to see others.`;
    caption.text(found.length > MOST_ROWS ? cut : found.length ? "" : "No rows.");
    const lines = body
      .text("")
      .selectAll("tr")
      .data(found.slice(0, MOST_ROWS))
      .join("tr")
      // The Tab key stops at the table once, and arrow keys go on from there.
      .attr("tabindex", (_, place) => (place ? -1 : 0));
    lines.on("click keydown", function (event, row) {
      const line = /** @type {HTMLElement} */ (this);
      const key = event instanceof KeyboardEvent ? event.key : "";
      if (key === "ArrowDown" || key === "ArrowUp") {
        const next = key === "ArrowDown" ? line.nextSibling : line.previousSibling;
        /** @type {HTMLElement | null} */ (next)?.focus();
        event.preventDefault();
      } else if (event.type === "click" || key === "Enter") {
        lines.classed("chosen", (other) => other === row);
        onChoose(row);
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
