/* exported data, setData, amount, percent, points, nodeName, linkName, capacity, utilization, endsOf */

/** What the page shows now. @type {ReportData} */
let data;

/** @param {ReportData} next */
function setData(next) {
  data = next;
}

/** @param {number} value */
function amount(value) {
  if (!Number.isFinite(value)) return "unlimited";
  if (Math.abs(value) >= 1e6) return d3.format(".4~s")(value);
  if (value !== 0 && Math.abs(value) < 1e-4) return d3.format(".3~g")(value);
  return d3.format(Math.abs(value) >= 1000 ? ",.0f" : ".4~r")(value);
}

/** @param {number} share */
function percent(share) {
  return Number.isFinite(share) ? d3.format(",.1%")(share) : "no capacity";
}

/** A difference of two shares. @param {number} change */
function points(change) {
  const rounded = d3.format("+,.1f")(100 * change);
  return Math.abs(change) < 0.0005 ? "0" : rounded;
}

/** @param {number} node */
function nodeName(node) {
  return data.nodes[node].name;
}

/** @param {number} link */
function linkName(link) {
  const arrow = data.shared[link] ? " ↔ " : " → ";
  const ends = nodeName(data.sources[link]) + arrow + nodeName(data.targets[link]);
  return ends + (data.parallelTags[link] ?? "");
}

/** @param {number[]} links */
function endsOf(links) {
  return links.flatMap((link) => [data.sources[link], data.targets[link]]);
}

/** @param {number} link */
function capacity(link) {
  return data.capacities[link] ?? Infinity;
}

/** @param {number} link */
function utilization(link, loads = data.loads) {
  return loads[link] === 0 ? 0 : loads[link] / capacity(link);
}
