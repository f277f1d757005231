/* global amount, percent, points, count, linkColumns, byUtilization, numberColumn, capNote, RESOURCES */
/* exported liveSheets, emphasisOf, DETAIL_TABS */

/** The tab that opens for each kind of pick. @type {Record<string, string | undefined>} */
const DETAIL_TABS = { link: "Across it", node: "Its links" };

/** Returns the tables of the live network. @param {Bench} bench @returns {Table[]} */
function liveSheets(bench) {
  const { live, network, picked } = bench;
  return [
    liveLinkTable(bench, "Links", network.links),
    ...(network.resources.length ? [liveLinkTable(bench, RESOURCES, network.resources)] : []),
    ...(picked?.kind === "node"
      ? [liveLinkTable(bench, "Its links", network.linksAt(picked.node))]
      : []),
    ...(picked?.kind === "link" ? [acrossTable(bench)] : []),
    liveDemandTable(bench, "Demands", "Choose a demand to trace its paths.", live.routed),
    ...(live.cutOff.count
      ? [
          liveDemandTable(
            bench,
            "Cut off",
            "These have no allowed path, so no load counts them.",
            live.cutOff,
          ),
        ]
      : []),
    nodeTable(bench),
    ...(live.groups.length ? [groupTable(bench)] : []),
    editTable(bench),
  ];
}

/** Returns the part of a table by which its rows are picked. @param {Bench} bench @param {(row: number) => Picked} pickOf */
function picking(bench, pickOf) {
  const picked = JSON.stringify(bench.picked);
  return {
    choose: (/** @type {number} */ row) => bench.pick(pickOf(row), { fromTable: true }),
    isChosen: (/** @type {number} */ row) => JSON.stringify(pickOf(row)) === picked,
  };
}

/** @param {Bench} bench @param {string} name @param {number[]} links @returns {Table} */
function liveLinkTable(bench, name, links) {
  const { network, live, state } = bench;
  const [now, unedited] = live.views;
  const change = (/** @type {number} */ link) =>
    network.utilization(link, now) - network.utilization(link, unedited);
  const loose =
    state.routing === "ecmp" ? "" : " Links below the peak may have other loads that are as good.";
  return {
    name,
    note: `${now.name}.${loose}`,
    rows: byUtilization(network, now, links),
    columns: [
      ...linkColumns(network, now, name),
      ...(live.edits.length ? [numberColumn("Change", change, points)] : []),
    ],
    ...picking(bench, (index) => {
      // A resource is changed through its node or its link.
      const { node, link = index } = network.resource(index) ?? {};
      return node === undefined ? { kind: "link", link } : { kind: "node", node };
    }),
  };
}

/** @param {Bench} bench @param {string} name @param {string} note @param {DemandRows} demands @returns {Table} */
function liveDemandTable(bench, name, note, { count: all, rows }) {
  const { network } = bench;
  return {
    name,
    note: note + capNote(rows.length, all),
    rows: d3.range(rows.length),
    columns: [
      { heading: "From", text: (row) => network.nodeName(rows[row].source) },
      { heading: "To", text: (row) => network.nodeName(rows[row].target) },
      numberColumn(
        "Demand",
        (row) => rows[row].amount,
        (value) => network.rate(value),
      ),
    ],
    ...picking(bench, (row) => ({
      kind: "demand",
      source: rows[row].source,
      target: rows[row].target,
    })),
  };
}

/** @param {Bench} bench @returns {Table} */
function acrossTable(bench) {
  const isAnswered = bench.answeredPick === bench.picked;
  const across = (isAnswered && bench.live.across) || { count: 0, rows: [] };
  const note = isAnswered
    ? "The demands that cross this link."
    : "Finding the demands that cross this link…";
  const table = liveDemandTable(bench, "Across it", note, across);
  const flow = numberColumn(
    "On this link",
    (row) => across.rows[row].flow,
    (value) => bench.network.rate(value),
  );
  return { ...table, columns: [...table.columns, flow] };
}

/** @param {Bench} bench @returns {Table} */
function nodeTable(bench) {
  const { network, live } = bench;
  const fullest = network.placeOf.map(() => 0);
  for (const link of network.links) {
    for (const node of network.endsOf([link])) {
      fullest[node] = Math.max(fullest[node], network.utilization(link, live.views[0]));
    }
  }
  return {
    name: "Nodes",
    note: "Choose a node to fail it, or to move it with the arrow keys on the map.",
    rows: d3.sort(d3.range(fullest.length), (node) => -fullest[node]),
    columns: [
      { heading: "Node", text: (node) => network.nodeName(node) },
      numberColumn("Its fullest link", (node) => fullest[node], percent),
    ],
    ...picking(bench, (node) => ({ kind: "node", node })),
  };
}

/** @param {Bench} bench @returns {Table} */
function groupTable(bench) {
  const { groups } = bench.live;
  return {
    name: "Risk groups",
    note: "The links of a group fail together.",
    rows: d3.range(groups.length),
    columns: [
      { heading: "Group", text: (row) => groups[row].name },
      numberColumn("Links", (row) => groups[row].links.length, amount),
    ],
    ...picking(bench, (row) => ({ kind: "group", name: groups[row].name })),
  };
}

/** @param {Bench} bench @returns {Table} */
function editTable(bench) {
  const { edits } = bench.live;
  return {
    name: "Edits",
    note: "They apply in this order.",
    rows: d3.range(edits.length),
    columns: [
      { heading: "Edit", text: (row) => edits[row] },
      { heading: "", text: () => "Take back", press: (row) => bench.takeBack([row]) },
    ],
    choose: () => {},
    isChosen: () => false,
  };
}

/** Returns nothing if nothing is picked, or an edit has removed it. @param {Bench} bench @returns {Emphasis | null} */
function emphasisOf({ picked, answeredPick, live, network }) {
  switch (picked?.kind) {
    case "link":
      return { caption: network.describeLink(picked.link, live.views[0]), glowing: [picked.link] };
    case "node":
      return {
        caption: network.resources
          .filter((each) => network.resource(each)?.node === picked.node)
          .map((each) => network.describeLink(each, live.views[0]))
          .join("\n"),
        ringed: [picked.node],
      };
    case "group": {
      const links = live.groups.find(({ name }) => name === picked.name)?.links;
      return links
        ? { caption: `${picked.name} has ${count(links.length, "link")}.`, glowing: links }
        : null;
    }
    case "demand": {
      const ringed = [picked.source, picked.target];
      const trace = answeredPick === picked ? live.trace : undefined;
      return trace
        ? { ...describeTrace(network, picked.source, trace), ringed }
        : { caption: "", ringed };
    }
    default:
      return null;
  }
}

/** @param {Network} network @param {number} source @param {NonNullable<LiveData["trace"]>} trace @returns {Emphasis} */
function describeTrace(network, source, { paths, hasMorePaths, lost, loads, routed }) {
  const lines = [
    network.describePaths(source, paths),
    hasMorePaths && "The map shows its other paths too.",
    lost && `${network.rate(lost)} is cut off.`,
  ];
  const used = network.links.filter((link) => loads[link] > 0);
  return {
    caption: lines.filter(Boolean).join("\n") || "There is no such demand.",
    route: new Map(used.map((link) => [link, loads[link] / routed])),
  };
}
