/* global data, utilization, NetworkMap, buildTabs, showTable, showCharts */

/** Returns the ways to colour the map, each with a utilization for every link. */
function buildLayers() {
  /** @param {number[]} loads */
  const under = (loads) => loads.map((_, link) => utilization(link, loads));
  const { worstUtilizations: worst, ecmpLoads } = data;
  const [own, other] = data.layerNames ?? ["under this routing", "under ECMP"];
  return [
    ...(worst ? [{ name: "in the worst failure", utilizations: worst }] : []),
    {
      name: worst ? "with nothing failed" : own,
      utilizations: data.intactUtilizations ?? under(data.loads),
    },
    ...(ecmpLoads ? [{ name: other, utilizations: under(ecmpLoads) }] : []),
  ];
}

function mapHint() {
  const guessed = data.nodes.length - data.placedNodes;
  let positions = "";
  if (data.placedNodes === 0) {
    positions = " The input has no positions, so this layout is not geographic.";
  } else if (guessed > 0) {
    positions = ` Nodes with no position (${guessed}) are drawn near their neighbours.`;
  }
  const lanes = data.shared.includes(0) ? " One-way links keep to the right." : "";
  return (
    (data.markedNote ? `${data.markedNote} ` : "") +
    "Scroll to zoom, drag to move, and point at a link for its figures. Grey links are idle." +
    lanes +
    positions
  );
}

function showPage() {
  document.title = `${data.title} · Flowpack`;
  const sizes = Object.entries({
    nodes: data.nodes.length,
    links: data.sources.length,
    demands: data.demandCount,
  }).map(([things, count]) => `${d3.format(",")(count)} ${things}`);
  d3.select("#title").text([data.title, ...sizes].join(" · "));
  d3.select("#answer").text(data.answer);
  d3.select("#remarks").text(data.remarks);

  const map = new NetworkMap();
  const selection = d3.select("#selection").text(mapHint());
  const layers = buildLayers();

  d3.select("#layer")
    .on("change", () =>
      map.show(layers[d3.select("#layer").property("selectedIndex")].utilizations),
    )
    .selectAll("option")
    .data(layers)
    .join("option")
    .text((layer) => layer.name);
  map.show(layers[0].utilizations);
  d3.select("#reset").on("click", () => {
    map.reset();
    selection.text(mapHint());
    d3.selectAll("tr.chosen").classed("chosen", false);
  });

  const tabs = buildTabs();
  const buttons = d3
    .select("#tabs")
    .selectAll("button")
    .data(tabs)
    .join("button")
    .attr("role", "tab")
    .text((tab) => tab.name);
  /** @param {Tab} tab */
  const open = (tab) => {
    buttons.attr("aria-selected", (other) => other === tab);
    showTable(tab, (highlight) => {
      map.point(highlight);
      selection.text(highlight.caption);
    });
  };
  buttons.on("click", (_, tab) => open(tab));
  open(tabs[0]);

  showCharts();
  addEventListener("resize", showCharts);
}

showPage();
