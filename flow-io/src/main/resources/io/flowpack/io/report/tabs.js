/* global data, amount, percent, nodeName, linkName, capacity, utilization, endsOf */
/* exported buildTabs, linkTab, highlightLink, describePaths, capNote */

/** Returns the tables that this report has data for, the most telling first. */
function buildTabs() {
  return [
    ...(data.tables ?? []).map(storedTab),
    linkTab(),
    // After a tuning, traffic follows weights and has no list of paths.
    ...(data.layerNames ? [] : [demandTab()]),
  ];
}

/** @param {ReportTable} table @returns {Tab} */
function storedTab({ name, note, columns, rows }) {
  return {
    name,
    note,
    rows: d3.range(rows.length),
    columns: columns.map(({ heading, isNumber }, column) =>
      isNumber
        ? {
            heading,
            cell: (row) => rows[row].values[column] ?? Infinity,
            format: (_, row) => rows[row].texts[column],
          }
        : { heading, cell: (row) => rows[row].texts[column] },
    ),
    highlight: (row) => {
      const { caption, links, failed, scenario } = rows[row];
      return {
        caption,
        scenario,
        links: new Map(links.map((link) => [link, 1])),
        failed,
        nodes: endsOf([...links, ...failed]),
      };
    },
  };
}

/** @param {number} link @returns {Emphasis} */
function highlightLink(link) {
  return {
    caption: `${linkName(link)} carries ${amount(data.loads[link])} of ${amount(capacity(link))}.`,
    links: new Map([[link, 1]]),
    nodes: endsOf([link]),
  };
}

/** @param {number} shown @param {number} total @param {string} which */
function capNote(shown, total, which) {
  return shown < total
    ? ` Only the ${amount(shown)} ${which} of ${d3.format(",")(total)} are in this page.`
    : "";
}

/** @returns {Tab} */
function linkTab() {
  const { ecmpLoads, worstUtilizations: worst, worstScenarios } = data;
  /** @type {Column[]} */
  const columns = [
    { heading: "Link", cell: linkName },
    { heading: "Capacity", cell: capacity, format: amount },
    { heading: "Load", cell: (link) => data.loads[link], format: amount },
    {
      heading: worst ? "Intact" : "Utilization",
      cell: (link) => data.intactUtilizations?.[link] ?? utilization(link),
      format: percent,
    },
  ];
  if (ecmpLoads) {
    columns.push({
      heading: data.layerNames ? "Before" : "Under ECMP",
      cell: (link) => utilization(link, ecmpLoads),
      format: percent,
    });
  }
  if (worst && worstScenarios) {
    columns.push({ heading: "Worst", cell: (link) => worst[link], format: percent });
    columns.push({ heading: "When", cell: (link) => worstScenarios[link] || "intact" });
  }
  return {
    name: "Links",
    note: "Loads are those of the routing found. Links below the peak may have other loads that are as good.",
    rows: d3.sort(d3.range(data.sources.length), (link) => -(worst?.[link] ?? utilization(link))),
    columns,
    highlight: highlightLink,
  };
}

/** @returns {Tab} */
function demandTab() {
  const { demands } = data;
  return {
    name: "Demands",
    note:
      "Choose a demand to see its paths." + capNote(demands.length, data.demandCount, "largest"),
    rows: d3.range(demands.length),
    columns: [
      { heading: "From", cell: (row) => nodeName(demands[row].source) },
      { heading: "To", cell: (row) => nodeName(demands[row].target) },
      { heading: "Demand", cell: (row) => demands[row].amount ?? Infinity, format: amount },
      { heading: "Routed", cell: (row) => demands[row].routed, format: amount },
      { heading: "Paths", cell: (row) => demands[row].pathCount, format: amount },
    ],
    highlight: (row) => highlightDemand(demands[row]),
  };
}

/** @param {ReportDemand} demand @returns {Emphasis} */
function highlightDemand(demand) {
  /** @type {Map<number, number>} */
  const links = new Map();
  for (const path of demand.paths) {
    for (const link of path.links) {
      links.set(link, (links.get(link) ?? 0) + path.flow / demand.routed);
    }
  }
  const caption =
    (describePaths(demand.source, demand.paths) || "Not carried.") +
    capNote(demand.paths.length, demand.pathCount, "first paths");
  const backups = [...new Set(demand.paths.flatMap((path) => path.backup ?? []))];
  return { caption, links, backups, nodes: [demand.source, demand.target] };
}

/** Returns a line for each path, the fullest first. @param {number} source @param {ReportPath[]} paths */
function describePaths(source, paths) {
  return d3
    .sort(paths, (path) => -path.flow)
    .map(
      ({ flow, links, backup }) =>
        `${amount(flow)} on ${describeLinks(source, links)}` +
        (backup ? `, with the backup (dashed) ${describeLinks(source, backup)}` : ""),
    )
    .join("\n");
}

/** @param {number} source @param {number[]} links */
function describeLinks(source, links) {
  let node = source;
  const names = [nodeName(node)];
  for (const link of links) {
    node = data.sources[link] === node ? data.targets[link] : data.sources[link];
    names.push(nodeName(node));
  }
  return names.join(" → ");
}
