/* global amount, percent, points, nodeName, utilization, endsOf, FULLNESS, CHANGE */
/* global linkTab, highlightLink, describePaths, capNote */
/* exported liveLayers, liveTabs, highlightPicked, ACROSS_TAB */

const ACROSS_TAB = "Across it";

/** @param {LiveData} live @param {number} link */
function changeOf(live, link) {
  return utilization(link) - live.startUtilizations[link];
}

/** @param {LiveData} live @returns {Layer[]} */
function liveLayers(live) {
  const links = d3.range(live.loads.length);
  return [
    { name: "now", values: links.map((link) => utilization(link)), scale: FULLNESS },
    {
      name: "change from the start",
      values: links.map((link) => changeOf(live, link)),
      scale: CHANGE,
    },
    { name: "at the start", values: live.startUtilizations, scale: FULLNESS },
  ];
}

/** @param {LiveData} live @param {Bench} bench @returns {Tab[]} */
function liveTabs(live, bench) {
  /** @param {Picked} picked */
  const pick = (picked) => void bench.pick(picked, { fromTable: true });

  /** @param {string} name @param {string} note @param {DemandRows} demands @param {Column[]} more @returns {Tab} */
  const demandTab = (name, note, { count, rows }, more = []) => ({
    name,
    note: note + capNote(rows.length, count, "largest"),
    rows: d3.range(rows.length),
    columns: [
      { heading: "From", cell: (row) => nodeName(rows[row].source) },
      { heading: "To", cell: (row) => nodeName(rows[row].target) },
      { heading: "Demand", cell: (row) => rows[row].amount, format: amount },
      ...more,
    ],
    highlight: (row) =>
      pick({
        kind: "demand",
        source: live.nodeIds[rows[row].source],
        target: live.nodeIds[rows[row].target],
      }),
  });

  const { across, cutOff, groups } = live;
  return [
    liveLinkTab(live, bench.shown.routing, pick),
    ...(across
      ? [
          demandTab(ACROSS_TAB, "The demands that cross this link.", across, [
            { heading: "On this link", cell: (row) => across.rows[row].flow, format: amount },
          ]),
        ]
      : []),
    demandTab("Demands", "Choose a demand to trace its paths.", live.routed),
    ...(cutOff.count
      ? [demandTab("Cut off", "These have no allowed path, so no load counts them.", cutOff)]
      : []),
    nodeTab(live, pick),
    ...(groups.length ? [groupTab(groups, pick)] : []),
    editTab(live.edits, bench.overview.page.fixedEdits),
  ];
}

/** @param {LiveData} live @param {string} routing @param {(picked: Picked) => void} pick @returns {Tab} */
function liveLinkTab(live, routing, pick) {
  const tab = linkTab();
  return {
    ...tab,
    note: routing === "ecmp" ? "Traffic follows the weights." : tab.note,
    columns: [
      ...tab.columns,
      { heading: "Change", cell: (link) => changeOf(live, link), format: points },
    ],
    highlight: (link) => pick({ kind: "link", link: live.linkIds[link] }),
  };
}

/** @param {LiveData} live @param {(picked: Picked) => void} pick @returns {Tab} */
function nodeTab(live, pick) {
  const fullest = live.nodes.map(() => 0);
  live.loads.forEach((_, link) =>
    endsOf([link]).forEach((node) => (fullest[node] = Math.max(fullest[node], utilization(link)))),
  );
  return {
    name: "Nodes",
    note: "Choose a node to fail it, or to move it with the arrow keys on the map.",
    rows: d3.sort(d3.range(fullest.length), (node) => -fullest[node]),
    columns: [
      { heading: "Node", cell: nodeName },
      { heading: "Its fullest link", cell: (node) => fullest[node], format: percent },
    ],
    highlight: (node) => pick({ kind: "node", node: live.nodeIds[node] }),
  };
}

/** @param {Failure[]} groups @param {(picked: Picked) => void} pick @returns {Tab} */
function groupTab(groups, pick) {
  return {
    name: "Risk groups",
    note: "The links of a group fail together.",
    rows: d3.range(groups.length),
    columns: [
      { heading: "Group", cell: (row) => groups[row].name },
      { heading: "Links", cell: (row) => groups[row].failed.length, format: amount },
    ],
    highlight: (row) => pick({ kind: "group", name: groups[row].name }),
  };
}

/** @param {string[]} edits @param {number} fixed @returns {Tab} */
function editTab(edits, fixed) {
  return {
    name: "Edits",
    note:
      "They apply in this order." +
      (fixed ? ` The command line gave ${fixed}, which belong to the start.` : ""),
    rows: d3.range(edits.length).reverse(),
    columns: [
      { heading: "Number", cell: (row) => row + 1, format: amount },
      { heading: "Edit", cell: (row) => edits[row] },
    ],
    highlight: () => {},
  };
}

/** Returns nothing if an edit has removed what was picked. @param {LiveData} live @param {Picked | null} picked @returns {Emphasis | null} */
function highlightPicked(live, picked) {
  switch (picked?.kind) {
    case "link": {
      const link = live.linkIds.indexOf(picked.link);
      return link < 0 ? null : { ...highlightLink(link), halo: true };
    }
    case "node": {
      const node = live.nodeIds.indexOf(picked.node);
      const caption = "Drag it, or move it with the arrow keys. Drag with Shift to draw a circuit.";
      return node < 0
        ? null
        : { caption, links: new Map(), nodes: [node], ringed: [node], halo: true };
    }
    case "group": {
      const links = live.groups.find(({ name }) => name === picked.name)?.failed;
      if (!links) return null;
      const caption = `${picked.name} has ${links.length} of the links.`;
      return {
        caption,
        links: new Map(links.map((link) => [link, 1])),
        nodes: endsOf(links),
        halo: true,
      };
    }
    case "demand":
      return highlightTrace(
        live,
        [picked.source, picked.target].map((id) => live.nodeIds.indexOf(id)),
      );
    default:
      return null;
  }
}

/** @param {LiveData} live @param {number[]} ends @returns {Emphasis | null} */
function highlightTrace({ trace }, ends) {
  if (!trace) return null;
  const caption = [
    describePaths(ends[0], trace.paths),
    trace.hasMorePaths && "The map shows its other paths too.",
    trace.lost && `${amount(trace.lost)} is cut off.`,
  ];
  const used = d3.range(trace.loads.length).filter((link) => trace.loads[link] > 0);
  return {
    caption: caption.filter(Boolean).join("\n") || "There is no such demand.",
    links: new Map(used.map((link) => [link, trace.loads[link] / trace.routed])),
    nodes: ends,
    ringed: ends,
  };
}
