/* exported data, amount, percent, nodeName, linkName, capacity, utilization */

/** @type {ReportData} */
const data = JSON.parse(d3.select("#data").text());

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

/** @param {number} link */
function capacity(link) {
  return data.capacities[link] ?? Infinity;
}

/** @param {number} link */
function utilization(link, loads = data.loads) {
  return loads[link] === 0 ? 0 : loads[link] / capacity(link);
}
