/* global amount, search */
/* exported TableSection */

/** A browser fails to print tens of thousands of rows. */
const MOST_PRINTED_ROWS = 5000;

const COLLATOR = new Intl.Collator("en", { numeric: true });

/** A table that can be sorted and searched. Its order, the focus and the scrolling outlast a change of its rows. */
class TableSection {
  frame = d3.create("section").attr("class", "sheet");
  title = this.frame.append("h2");
  note = this.frame.append("p");
  grid = this.frame.append("table");
  head = this.grid.append("thead").append("tr");
  body = this.grid.append("tbody");
  foot = this.grid.append("tfoot");
  more = this.frame.append("button").attr("class", "more");
  empty = this.frame.append("p").text("No rows.");
  footnote = this.frame.append("p").attr("class", "footnote aside");
  order = { heading: "", descending: false };
  isUnfolded = false;

  /** @param {() => void} redraw is called when it wants to be drawn again */
  constructor(redraw) {
    this.redraw = redraw;
    this.more.on("click", () => {
      this.isUnfolded = true;
      redraw();
    });
  }

  /**
   * A table with a total is always whole. On the screen, any other is folded if it is long.
   * @param {Table} table @param {{query: string, foldedRows: number, isPrinting: boolean}} how
   */
  draw(table, { query, foldedRows, isPrinting }) {
    const names = table.columns.filter((column) => !column.value && !column.press);
    const found = search(query, this.sorted(table), (row) =>
      names.map((column) => column.text(row)),
    );
    const totals = query ? [] : table.columns.filter((column) => column.total);
    const isFolded = !this.isUnfolded && found.length > 2 * foldedRows;
    const mostRows = isPrinting ? MOST_PRINTED_ROWS : isFolded ? foldedRows : Infinity;
    const rows = totals.length ? found : found.slice(0, mostRows);
    const cut =
      isPrinting && rows.length < found.length
        ? ` Only the first ${amount(rows.length)} of ${amount(found.length)} rows are printed.`
        : "";
    this.title.text(table.name);
    this.note.text(table.note + cut);
    this.footnote.text(table.footnote ?? "");
    this.more
      .text(`Show all ${amount(found.length)} rows`)
      .property("hidden", rows.length === found.length);
    this.empty.property("hidden", found.length > 0);
    this.drawHead(table);
    this.drawRows(table, rows);
    this.foot
      .selectAll("tr")
      .data(totals.length ? [table] : [])
      .join("tr")
      .selectAll("td")
      .data(table.columns)
      .join("td")
      .classed("number", (column) => Boolean(column.value))
      .text((column) => column.total ?? "");
  }

  /** @param {Table} table */
  sorted({ rows, columns }) {
    const column = columns.find(({ heading }) => heading === this.order.heading);
    if (!column) return rows;
    const { value, text } = column;
    const sign = this.order.descending ? -1 : 1;
    return d3.sort(
      rows,
      (a, b) =>
        sign *
        (value ? d3.ascending(value(a) || 0, value(b) || 0) : COLLATOR.compare(text(a), text(b))),
    );
  }

  /** Numbers sort largest first, and names from A; a second click turns that round. @param {Column} column */
  sortBy({ heading, value }) {
    const descending = this.order.heading === heading ? !this.order.descending : Boolean(value);
    this.order = { heading, descending };
    this.redraw();
  }

  /** @param {Table} table */
  drawHead({ columns }) {
    const direction = this.order.descending ? "descending" : "ascending";
    this.head
      .selectAll("th")
      .data(columns)
      .join("th")
      .attr("data-heading", ({ heading }) => heading)
      .classed("number", (column) => Boolean(column.value))
      .attr("aria-sort", ({ heading }) =>
        heading && heading === this.order.heading ? direction : null,
      )
      .selectAll("button")
      .data((column) => (column.press ? [] : [column]))
      .join("button")
      .text((column) => column.heading)
      .on("click", (_, column) => this.sortBy(column));
  }

  /** @param {Table} table @param {number[]} rows */
  drawRows(table, rows) {
    const focused = document.activeElement;
    const stop = rows.find(table.isChosen) ?? rows[0];
    const cells = this.body
      .selectAll("tr")
      .data(rows, String)
      .join("tr")
      .classed("chosen", table.isChosen)
      // The Tab key stops at the table once, and arrow keys go on from there.
      .attr("tabindex", (row) => (row === stop ? 0 : -1))
      .on("click keydown", (event, row) => steerRow(event, () => table.choose(row)))
      .selectAll("td")
      .data((row) => table.columns.map((column) => ({ row, column, text: column.text(row) })))
      .join("td")
      .attr("data-heading", ({ column }) => column.heading)
      .classed("number", ({ column }) => Boolean(column.value));
    cells.filter(({ column }) => !column.press).text(({ text }) => text);
    cells
      .selectAll("button")
      .data((cell) => (cell.column.press ? [cell] : []))
      .join("button")
      .text(({ text }) => text)
      // After the first click of two, another row may lie under the pointer.
      .on("click", (event, { row, column }) => event.detail <= 1 && column.press?.(row));
    // A row loses the focus when it changes its place.
    if (focused instanceof HTMLElement && focused !== document.activeElement)
      focused.focus({ preventScroll: true });
  }
}

/** @param {Event} event @param {() => void} choose */
function steerRow(event, choose) {
  const line = /** @type {HTMLElement} */ (event.currentTarget);
  const key = event instanceof KeyboardEvent ? event.key : "";
  if (event.target instanceof HTMLButtonElement) return;
  if (key === "ArrowDown" || key === "ArrowUp") {
    const next = key === "ArrowDown" ? line.nextSibling : line.previousSibling;
    /** @type {HTMLElement | null} */ (next)?.focus();
    event.preventDefault();
  } else if (event.type === "click" || key === "Enter") {
    choose();
  }
}
