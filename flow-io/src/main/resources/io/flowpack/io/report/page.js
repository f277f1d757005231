/* global data, setData, utilization, FULLNESS, NetworkMap, buildTabs, showTable, showCharts */
/* exported PageView, buildLayers, showCaveats */

/** Returns the ways to colour the map of a report. @returns {Layer[]} */
function buildLayers() {
  /** @param {number[]} loads */
  const under = (loads) => loads.map((_, link) => utilization(link, loads));
  const { worstUtilizations: worst, ecmpLoads } = data;
  const [own, other] = data.layerNames ?? ["under this routing", "under ECMP"];
  return [
    ...(worst ? [{ name: "in the worst failure", values: worst }] : []),
    {
      name: worst ? "with nothing failed" : own,
      values: data.intactUtilizations ?? under(data.loads),
    },
    ...(ecmpLoads ? [{ name: other, values: under(ecmpLoads) }] : []),
  ].map((layer) => ({ ...layer, scale: FULLNESS }));
}

/** Says under the answer what is unknown, assumed or left out. @param {Caveats} caveats */
function showCaveats(caveats = {}) {
  const lines = d3
    .select("#caveats")
    .selectAll("p")
    .data(Object.entries(caveats).filter(([, sentences]) => sentences.length > 0))
    .join("p");
  lines.append("b").text(([heading]) => `${heading}: `);
  lines.append("span").text(([, sentences]) => `${sentences.join(". ")}.`);
}

/** The answer, the map, the tables and the charts, for a report's data or the workbench's. */
class PageView {
  /** @type {Tab[]} */ tabs = [];
  openTab = "";
  hint = "";

  /** Hears what is pointed out on the map. @type {(emphasis: Emphasis | null) => void} */
  onPoint = () => {};

  /** @param {string} title @param {Places} places */
  constructor(title, places) {
    this.title = title;
    this.places = places;
    this.map = new NetworkMap(places);
    document.title = `${title} · Flowpack`;
    d3.select("#reset").on("click", () => {
      this.point(null);
      this.map.reveal();
      d3.selectAll("tr.chosen").classed("chosen", false);
    });
    addEventListener("resize", showCharts);
  }

  /** Shows other data. The tab and the layer stay if it has any of those names. @param {ReportData} next */
  show(next, { tabs = buildTabs, layers = buildLayers, usage = "" } = {}) {
    setData(next);
    const sizes = Object.entries({
      nodes: data.nodes.length,
      links: data.sources.length,
      demands: data.demandCount,
    }).map(([things, count]) => `${d3.format(",")(count)} ${things}`);
    d3.select("#title").text([this.title, ...sizes].join(" · "));
    d3.select("#answer").text(data.answer);
    d3.select("#remarks").text(data.remarks);
    this.hint = this.describeMap(usage);
    this.map.highlight = null;
    d3.select("#selection").text(this.hint);
    this.showLayers(layers());
    this.tabs = tabs();
    this.open(this.openTab);
    showCharts();
  }

  /** @param {string} usage */
  describeMap(usage) {
    const { nodes, placedNodes, land } = this.places;
    const guessed = nodes.length - placedNodes;
    return [
      data.markedNote,
      usage || "Scroll to zoom, drag to move, and point at a link for its figures.",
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

  /** @param {Layer[]} layers */
  showLayers(layers) {
    const menu = d3.select("#layer");
    const kept = layers.findIndex(({ name }) => name === menu.property("value"));
    const showChosen = () => this.map.show(layers[menu.property("selectedIndex")]);
    menu
      .on("change", showChosen)
      .selectAll("option")
      .data(layers)
      .join("option")
      .text((layer) => layer.name);
    menu.property("selectedIndex", Math.max(0, kept));
    showChosen();
  }

  /** Opens the tab of this name, or else the first. @param {string} name */
  open(name) {
    const tab = this.tabs.find((each) => each.name === name) ?? this.tabs[0];
    this.openTab = tab.name;
    d3.select("#tabs")
      .selectAll("button")
      .data(this.tabs)
      .join("button")
      .attr("role", "tab")
      .attr("aria-selected", (other) => other === tab)
      .text((each) => each.name)
      .on("click", (_, each) => this.open(each.name));
    showTable(tab, (row) => {
      const emphasis = tab.highlight(row);
      if (emphasis) {
        this.point(emphasis);
        this.map.reveal();
      }
    });
  }

  /** @param {Emphasis | null} emphasis */
  point(emphasis) {
    d3.select("#selection").text(emphasis?.caption ?? this.hint);
    this.map.highlight = emphasis;
    this.map.draw();
    this.onPoint(emphasis);
  }
}
