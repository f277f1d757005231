/* global amount, percent, periodChart, convergenceChart */
/* exported reportSheets, linkColumns, byUtilization, numberColumn, capNote, RESOURCES */

const RESOURCES = "Nodes, ports and classes";

/** Returns the tables and the charts of a report, the most telling first. @param {PageView} page @returns {(Table | Chart)[]} */
function reportSheets(page) {
  const { data } = page.network;
  const own = (data.tables ?? []).map((stored) => storedTable(page, stored));
  const bill = own.findLast(({ columns }) => columns.some(({ total }) => total));
  if (bill) bill.footnote = data.footnotes?.join(" ");
  return [
    ...own,
    ...periodChart(data),
    linkTable(page, "Links", page.network.links),
    ...(data.resources.length ? [linkTable(page, RESOURCES, page.network.resources)] : []),
    ...(data.paths ? [demandTable(page, data.paths)] : []),
    ...convergenceChart(data),
  ];
}

/** @param {string} heading @param {(row: number) => number} value @param {(value: number) => string} format @returns {Column} */
function numberColumn(heading, value, format) {
  return { heading, value, text: (row) => format(value(row)) };
}

/** @param {number} shown @param {number} total */
function capNote(shown, total) {
  return shown < total
    ? ` Only the ${amount(shown)} largest of ${amount(total)} are in this page.`
    : "";
}

/** @param {PageView} page @param {StoredTable} stored @returns {Table} */
function storedTable(page, { name, note, namesFullestLink, columns, rows }) {
  const { network } = page;
  /** @param {number} row */
  const viewOf = (row) => network.data.views[rows[row].view ?? 0];
  /** @type {Column} */
  const fullest = {
    heading: network.resources.length ? "Fullest" : "Fullest link",
    text(row) {
      const link = network.fullestLink(viewOf(row));
      return link === undefined ? "" : network.linkName(link);
    },
  };
  return {
    name,
    note,
    rows: d3.range(rows.length),
    columns: [
      ...columns.map(({ heading, isNumber, total }, column) => ({
        heading,
        total,
        text: (/** @type {number} */ row) => rows[row].texts[column],
        ...(isNumber && {
          value: (/** @type {number} */ row) => rows[row].values[column] ?? Infinity,
        }),
      })),
      ...(namesFullestLink ? [fullest] : []),
    ],
    ...page.choosing(name, (row) => {
      const { caption, links } = rows[row];
      return { view: viewOf(row), emphasis: { caption, glowing: links } };
    }),
  };
}

/** @param {Network} network @param {View} view @param {string} table @returns {Column[]} */
function linkColumns(network, view, table) {
  const out = new Set(view.out);
  const rate = (/** @type {number} */ value) => network.rate(value);
  const utilization = numberColumn(
    "Utilization",
    (link) => network.utilization(link, view),
    percent,
  );
  return [
    { heading: table === RESOURCES ? "Limit" : "Link", text: (link) => network.linkName(link) },
    numberColumn("Capacity", (link) => network.capacity(link, view), rate),
    numberColumn("Load", (link) => network.load(link, view), rate),
    { ...utilization, text: (link) => (out.has(link) ? "out" : utilization.text(link)) },
  ];
}

/** Returns links with those that are out first, and then the fullest. @param {Network} network @param {View} view @param {number[]} links */
function byUtilization(network, view, links) {
  const out = new Set(view.out);
  return d3.sort(links, (link) =>
    out.has(link) ? -Infinity : -network.utilization(link, view) || 0,
  );
}

/** Some links or resources under the view that the map shows. @param {PageView} page @param {string} name @param {number[]} links @returns {Table} */
function linkTable(page, name, links) {
  const { network, view } = page;
  const columns = linkColumns(network, view, name);
  const beside = network.data.views[view.beside ?? -1];
  if (beside?.loads) {
    columns.push(
      numberColumn(beside.heading, (link) => network.utilization(link, beside), percent),
    );
  }
  return {
    name,
    note: `${view.name}.`,
    rows: byUtilization(network, view, links),
    columns: view.loads ? columns : columns.slice(0, 2),
    ...page.choosing(name, (link) => ({
      view,
      emphasis: { caption: network.describeLink(link, view), glowing: [link] },
    })),
  };
}

/** @param {PageView} page @param {NonNullable<PageData["paths"]>} paths @returns {Table} */
function demandTable(page, { demands, count, view: index }) {
  const { network } = page;
  const view = network.data.views[index];
  const rate = (/** @type {number} */ value) => network.rate(value);
  return {
    name: "Demands",
    note: `${view.name}.${capNote(demands.length, count)}`,
    rows: d3.range(demands.length),
    columns: [
      { heading: "From", text: (row) => network.nodeName(demands[row].source) },
      { heading: "To", text: (row) => network.nodeName(demands[row].target) },
      numberColumn("Demand", (row) => demands[row].amount ?? Infinity, rate),
      numberColumn("Routed", (row) => demands[row].routed, rate),
      {
        heading: "Paths",
        value: (row) => demands[row].paths.length,
        text: (row) => (demands[row].hasMorePaths ? "over " : "") + demands[row].paths.length,
      },
    ],
    ...page.choosing("Demands", (row) => ({ view, emphasis: traceDemand(network, demands[row]) })),
  };
}

/** @param {Network} network @param {RoutedDemand} demand @returns {Emphasis} */
function traceDemand(network, { source, target, routed, paths, hasMorePaths }) {
  const hops = paths.flatMap(({ flow, links }) => links.map((link) => ({ link, flow })));
  const more = hasMorePaths ? "\nIts other paths are not in this page." : "";
  return {
    caption: (network.describePaths(source, paths) || "Not carried.") + more,
    route: d3.rollup(
      hops,
      (same) => d3.sum(same, ({ flow }) => flow) / routed,
      ({ link }) => link,
    ),
    backups: [...new Set(paths.flatMap((path) => path.backup ?? []))],
    ringed: [source, target],
  };
}
