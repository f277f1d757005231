/* global fits */
/* exported FULLNESS, CHANGE, drawLegend */

const STEPS = 20;
const OVER_CAPACITY = 1.25;
const LARGE_CHANGE = 0.3;

/** The further from the background the fuller, then a colour of its own; none relies on telling red from green. @type {Scale} */
const FULLNESS = {
  round: (share) =>
    fits(share) ? Math.min(1, Math.ceil(share * STEPS) / STEPS) || 0 : OVER_CAPACITY,
  colour(share) {
    if (share > 1) return "var(--over)";
    if (share <= 0) return "var(--idle)";
    const onLight = d3.interpolateYlGnBu(0.25 + 0.75 * share);
    return `light-dark(${onLight}, ${d3.interpolateYlGnBu(0.7 - 0.6 * share)})`;
  },
  stress: (share) => Math.min(1, share),
  range: [-0.2, 1.35],
  ticks: [-0.1, 0.25, 0.5, 0.75, 1, OVER_CAPACITY],
  tick: (share) => (share > 1 ? "over" : share < 0 ? "idle" : d3.format(".0%")(share)),
};

/** Blue where a link has emptied, and orange where it has filled. @type {Scale} */
const CHANGE = {
  round: (change) => Math.max(-LARGE_CHANGE, Math.min(LARGE_CHANGE, Math.round(change * 50) / 50)),
  colour: (change) =>
    `color-mix(in srgb, var(${change < 0 ? "--emptied" : "--over"}) ${100 * CHANGE.stress(change)}%, var(--idle))`,
  stress: (change) => Math.min(1, Math.abs(change) / LARGE_CHANGE),
  range: [-LARGE_CHANGE, LARGE_CHANGE],
  ticks: [-0.22, 0, 0.22],
  tick: (change) => (change ? `${d3.format("+d")(100 * change)} points` : "same"),
};

/** @param {Scale} scale */
function drawLegend(scale) {
  const x = d3.scaleLinear(scale.range, [0, 240]);
  const legend = d3.select("#legend");
  legend
    .selectAll("rect")
    .data(d3.range(0, 240, 3))
    .join("rect")
    .attr("x", (left) => left)
    .attr("width", 3.6)
    .attr("height", 10)
    .style("fill", (left) => scale.colour(x.invert(left + 1.5)));
  legend
    .selectAll("text")
    .data(scale.ticks)
    .join("text")
    .attr("x", x)
    .attr("y", 23)
    .attr("text-anchor", "middle")
    .text(scale.tick);
}
