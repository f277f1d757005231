/* global count, NO_LOADS, NetworkMap, TableSection, ChartSection, reportSheets */
/* exported PageView */

const ROWS_IN_A_REPORT = 20;
const ROWS_IN_A_TAB = 150;

/**
 * The answer, its assumptions, the map, and the tables and charts, which are its sheets. A report
 * has them one below the other, and the workbench in tabs.
 */
class PageView {
  view = NO_LOADS;
  sheetsOf = reportSheets;
  usage = "";
  openTab = "";
  isPrinting = false;

  /** @type {Emphasis | null} */ emphasis = null;
  /** @type {{table: string, row: number} | null} */ chosen = null;
  /** @type {Map<string, TableSection | ChartSection>} */ sections = new Map();

  /** What is searched for in each tab, or in all of a report. @type {Map<string, string>} */
  queries = new Map();

  /** Hears when the map shows something else. */
  onView = () => {};

  /** @param {Network} network */
  constructor(network, { hasTabs = false } = {}) {
    this.network = network;
    this.hasTabs = hasTabs;
    this.map = new NetworkMap(network);
    d3.select("#reset").on("click", () => this.reset());
    d3.select("#view").on("change", () => {
      // What a row points out belongs to the row's own view.
      const emphasis = this.chosen ? null : this.emphasis;
      this.chosen = null;
      this.point(this.network.data.views[d3.select("#view").property("value")], emphasis);
    });
    d3.select("#search").on("input", () => {
      this.queries.set(this.openTab, d3.select("#search").property("value"));
      this.drawSheets();
    });
    addEventListener("resize", () => this.drawSheets());
    addEventListener("beforeprint", () => this.prepareFor(true));
    addEventListener("afterprint", () => this.prepareFor(false));
    matchMedia("print").addEventListener("change", ({ matches }) => this.prepareFor(matches));
  }

  /**
   * @param {Network} network
   * @param {{sheetsOf?: typeof reportSheets, usage?: string, viewIndex?: number, emphasis?: Emphasis | null}} how
   */
  show(
    network,
    {
      sheetsOf = reportSheets,
      usage = "Choose a row to see it on the map.",
      viewIndex = 0,
      emphasis = null,
    } = {},
  ) {
    Object.assign(this, { network, sheetsOf, usage, chosen: null });
    showHeading(network.data);
    this.point(network.data.views[viewIndex], emphasis);
  }

  /** Shows a view, with something pointed out in it. @param {View | undefined} view @param {Emphasis | null} emphasis */
  point(view, emphasis) {
    Object.assign(this, { view: view ?? NO_LOADS, emphasis });
    this.drawMenu();
    d3.select("#view-name").text(`${this.view.name}.`);
    d3.select("#peak").text(this.view === NO_LOADS ? "" : this.network.describeView(this.view));
    d3.select("#legend").attr("hidden", this.view.loads ? null : "");
    d3.select("#selection").text(emphasis?.caption ?? "");
    d3.select("#usage").text(this.usage);
    d3.select("#key").text(explainMap(this.network, this.view));
    this.map.show(this.network, this.view, emphasis);
    this.drawSheets();
    this.onView();
  }

  /** Returns the part of a table by which its rows are chosen. @param {string} table @param {(row: number) => {view: View, emphasis: Emphasis}} shownBy */
  choosing(table, shownBy) {
    return {
      isChosen: (/** @type {number} */ row) =>
        this.chosen?.table === table && this.chosen.row === row,
      choose: (/** @type {number} */ row) => {
        const { view, emphasis } = shownBy(row);
        this.chosen = { table, row };
        this.point(view, emphasis);
        this.reveal();
      },
    };
  }

  /** On a phone, the map is out of sight above the tables. */
  reveal() {
    this.map.reveal();
    const card = /** @type {Element} */ (document.querySelector("#map-card"));
    if (card.getBoundingClientRect().top < 0) card.scrollIntoView({ block: "nearest" });
  }

  reset() {
    if (this.chosen) {
      this.chosen = null;
      this.point(this.network.data.views[0], null);
    }
    this.map.camera.reveal([], 1);
  }

  drawMenu() {
    const { views } = this.network.data;
    const offered = [...views.entries()].filter(([, view]) => view.loads || view === this.view);
    const menu = d3.select("#view").property("hidden", offered.length < 2);
    menu
      .selectAll("option")
      .data(offered)
      .join("option")
      .attr("value", ([index]) => index)
      .text(([, view]) => view.name);
    menu.property("value", views.indexOf(this.view));
  }

  /** Paper gets every table, whatever is folded, searched for or in another tab. @param {boolean} isPrinting */
  prepareFor(isPrinting) {
    this.isPrinting = this.map.camera.isPrinting = isPrinting;
    d3.select("#premises").property("open", isPrinting || !this.hasTabs);
    this.map.draw();
    this.drawSheets();
  }

  drawSheets() {
    const sheets = this.sheetsOf(this);
    if (this.hasTabs && !sheets.some(({ name }) => name === this.openTab))
      this.openTab = sheets[0].name;
    const shown = sheets.filter(
      ({ name }) => this.isPrinting || !this.hasTabs || name === this.openTab,
    );
    const frames = shown.map(
      (sheet) => /** @type {HTMLElement} */ (this.sectionFor(sheet).frame.node()),
    );
    const holder = /** @type {Element} */ (document.querySelector("#sheets"));
    if (
      frames.length !== holder.children.length ||
      frames.some((frame, i) => frame !== holder.children[i])
    ) {
      holder.replaceChildren(...frames);
    }
    const query = this.queries.get(this.openTab) ?? "";
    d3.select("#search").property("value", query);
    shown.forEach((sheet) => this.drawSheet(sheet, query));
    this.drawTabs(sheets);
  }

  /** @param {Table | Chart} sheet */
  sectionFor(sheet) {
    const section =
      this.sections.get(sheet.name) ??
      ("rows" in sheet ? new TableSection(() => this.drawSheets()) : new ChartSection());
    this.sections.set(sheet.name, section);
    return section;
  }

  /** @param {Table | Chart} sheet @param {string} query */
  drawSheet(sheet, query) {
    const section = this.sectionFor(sheet);
    if ("rows" in sheet && section instanceof TableSection) {
      const { isPrinting } = this;
      const foldedRows = this.hasTabs ? ROWS_IN_A_TAB : ROWS_IN_A_REPORT;
      section.draw(sheet, { query: isPrinting ? "" : query, foldedRows, isPrinting });
    } else if ("lines" in sheet && section instanceof ChartSection) {
      section.draw(sheet, this.isPrinting);
    }
  }

  /** In a report they lead down to each sheet. @param {(Table | Chart)[]} sheets */
  drawTabs(sheets) {
    d3.select("#tabs")
      .attr("role", this.hasTabs ? "tablist" : null)
      .selectAll("button")
      .data(sheets, (sheet) => /** @type {Table} */ (sheet).name)
      .join("button")
      .attr("role", this.hasTabs ? "tab" : null)
      .attr("aria-selected", ({ name }) => (this.hasTabs ? name === this.openTab : null))
      .text(({ name }) => name)
      .on("click", (_, sheet) => {
        if (this.hasTabs) {
          this.openTab = sheet.name;
          this.drawSheets();
        } else {
          this.sectionFor(sheet).frame.node()?.scrollIntoView();
        }
      });
  }
}

/** Shows the verdict, with all that it rests on. @param {PageData} data */
function showHeading({ kind, title, answer, question, remarks, premises }) {
  document.title = [kind, title].filter(Boolean).join(" · ");
  d3.select("#title").text(document.title);
  d3.select("#answer").text(answer);
  d3.select("#question").selectAll("li").data(question).join("li").text(String);
  d3.select("#remarks").text(remarks);
  const entries = d3
    .select("#premises dl")
    .text("")
    .selectAll("div")
    .data(Object.entries(premises))
    .join("div");
  entries.append("dt").text(([heading]) => heading);
  entries
    .selectAll("dd")
    .data(([, lines]) => lines)
    .join("dd")
    .text(String);
  const warnings = (premises.Unknown?.length ?? 0) + (premises.Assumed?.length ?? 0);
  d3.select("#premises")
    .property("hidden", entries.empty())
    .select("summary")
    .classed("warns", warnings > 0)
    .text(warnings ? `Assumptions, with ${count(warnings, "warning")}` : "Assumptions");
}

/** Says how to read the map. @param {Network} network @param {View} view */
function explainMap({ data, places }, view) {
  const { nodes, placedNodes, land } = places;
  const guessed = nodes.length - placedNodes;
  return [
    data.changes?.note,
    data.resources.some(({ node, capacity }) => node !== undefined && capacity !== null) &&
      "A ring shows how full a node or its fullest port is.",
    Object.keys(data.areas).length && "Pale bands mark the areas beside the backbone.",
    Object.keys(data.bundles).length && "A mark such as 4× counts the members of a bundle.",
    view.out.length && "Crossed circuits are out.",
    data.isolated?.length && "Filled nodes have lost all their traffic.",
    data.shared.includes(0) && "One-way links keep to the right.",
    !placedNodes && "The input has no positions, so this layout is not geographic.",
    placedNodes &&
      guessed &&
      `Nodes with no position (${guessed}) are drawn near their neighbours.`,
    land.length && "Positions are taken as longitude and latitude.",
  ]
    .filter(Boolean)
    .join(" ");
}
