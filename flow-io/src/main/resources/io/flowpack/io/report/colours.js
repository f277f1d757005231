/* global percent, points */
/* exported FULLNESS, CHANGE, drawLegend */

const OVER_CAPACITY = 1.0005;
const IDLE = "#c4c9d1";
const LARGE_CHANGE = 0.3;

/** Light to dark up to full, then a colour of its own; none relies on telling red from green. @type {Scale} */
const FULLNESS = {
  colour(share) {
    if (share > OVER_CAPACITY) return "#e8590c";
    return share > 0 ? d3.interpolateYlGnBu(0.25 + 0.75 * share) : IDLE;
  },
  stress: (share) => Math.min(1, share),
  text: percent,
  range: [-0.2, 1.35],
  ticks: [-0.1, 0.25, 0.5, 0.75, 1, 1.25],
  tick: (share) => (share > 1 ? "over" : share < 0 ? "idle" : d3.format(".0%")(share)),
};

/** Blue where a link has emptied, and orange where it has filled. @type {Scale} */
const CHANGE = {
  colour: d3
    .scaleLinear([-LARGE_CHANGE, 0, LARGE_CHANGE], ["#0b5cad", IDLE, "#e8590c"])
    .clamp(true),
  stress: (change) => Math.min(1, Math.abs(change) / LARGE_CHANGE),
  text: (change) => `a change of ${points(change)} points`,
  range: [-LARGE_CHANGE, LARGE_CHANGE],
  ticks: [-0.25, 0, 0.25],
  tick: (change) => (change ? `${d3.format("+d")(100 * change)} points` : "same"),
};

/** @param {Scale} scale */
function drawLegend(scale) {
  const x = d3.scaleLinear(scale.range, [12, 246]);
  const legend = d3.select("#legend");
  legend
    .selectAll("rect")
    .data(d3.range(12, 246, 3))
    .join("rect")
    .attr("x", (left) => left)
    .attr("width", 3.5)
    .attr("height", 11)
    .attr("fill", (left) => scale.colour(x.invert(left + 1.5)));
  legend
    .selectAll("text")
    .data(scale.ticks)
    .join("text")
    .attr("x", x)
    .attr("y", 25)
    .attr("text-anchor", "middle")
    .attr("font-size", 11)
    .text(scale.tick);
}
