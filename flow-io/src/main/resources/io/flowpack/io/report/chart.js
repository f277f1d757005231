/* global data, amount, percent */
/* exported showCharts */

/** @typedef {{name: string, colour: string, dashes: string, points: [number, number][]}} Line */

function showCharts() {
  showConvergence();
  showSeries();
}

/** Draws the best value and the best bound against the solver's steps. */
function showConvergence() {
  /** @param {"value" | "bound"} figure */
  const along = (figure) =>
    /** @type {[number, number][]} */ (
      data.history.map((at) => [at.step, at[figure]]).filter((at) => at[1])
    );
  const lines = [
    { name: "best found", colour: "#0072b2", dashes: "", points: along("value") },
    { name: "proved bound", colour: "#d55e00", dashes: "6 4", points: along("bound") },
  ];
  const [low = 0, high = 1] = d3.extent(
    lines.flatMap((line) => line.points),
    (at) => at[1],
  );
  // An early bound can be far off, and would flatten the rest on a linear scale.
  const y = (low > 0 && high > 4 * low ? d3.scaleLog : d3.scaleLinear)([low, high], [168, 30]);
  drawChart("#convergence", lines, y, {
    across: d3.format(","),
    up: amount,
    caption: "step",
    curve: d3.curveStepAfter,
  });
}

/** Draws each period's peak, at best and under ECMP. */
function showSeries() {
  const periods = data.periods ?? [];
  d3.select("#series h2").text(data.seriesTitle ?? "");
  /** @param {"best" | "ecmp"} figure @returns {[number, number][]} */
  const along = (figure) => periods.map((period, index) => [index, period[figure]]);
  const lines = [
    { name: "best routing", colour: "#0072b2", dashes: "", points: along("best") },
    { name: "ECMP", colour: "#d55e00", dashes: "6 4", points: along("ecmp") },
  ];
  const y = d3.scaleLinear(
    [0, d3.max(periods, (period) => Math.max(period.best, period.ecmp)) || 1],
    [168, 30],
  );
  drawChart("#series", lines, y, {
    across: (index) => periods[index]?.name ?? "",
    up: percent,
    caption: "period",
    curve: d3.curveLinear,
  });
}

/**
 * @param {string} section
 * @param {Line[]} series
 * @param {d3.ScaleContinuousNumeric<number, number>} y
 * @param {{across: (x: number) => string, up: (y: number) => string, caption: string, curve: d3.CurveFactory}} style
 */
function drawChart(section, series, y, style) {
  const all = series.flatMap((line) => line.points);
  d3.select(section).style("display", all.length ? "" : "none");
  const svg = d3.select(`${section} svg`).text("");
  const width = /** @type {Element} */ (svg.node()).clientWidth;
  const [first = 0, last = 1] = d3.extent(all, (at) => at[0]);
  const x = d3.scaleLinear([first, last], [80, width - 24]);
  svg
    .append("g")
    .attr("transform", "translate(0,174)")
    .call(
      d3
        .axisBottom(x)
        .tickValues(x.ticks(6).filter(Number.isInteger))
        .tickFormat((at) => style.across(Number(at))),
    );
  svg
    .append("g")
    .attr("transform", "translate(72,0)")
    .call(
      d3
        .axisLeft(y)
        .tickValues([168, 122, 76, 30].map(y.invert))
        .tickFormat((at) => style.up(Number(at))),
    );
  svg
    .append("text")
    .attr("x", width / 2)
    .attr("y", 205)
    .attr("font-size", 11)
    .text(style.caption);
  series.forEach((line, index) => {
    const group = svg.append("g").attr("fill", line.colour);
    group
      .append("path")
      .attr(
        "d",
        d3
          .line(
            (at) => x(at[0]),
            (at) => y(at[1]),
          )
          .curve(style.curve)(line.points),
      )
      .attr("fill", "none")
      .attr("stroke", line.colour)
      .attr("stroke-width", 2)
      .attr("stroke-dasharray", line.dashes);
    group
      .selectAll("circle")
      .data(line.points.slice(-1))
      .join("circle")
      .attr("cx", (at) => x(at[0]))
      .attr("cy", (at) => y(at[1]))
      .attr("r", 3.5);
    group
      .append("text")
      .attr("x", 90 + 130 * index)
      .attr("y", 18)
      .text((line.dashes ? "╌ " : "— ") + line.name);
  });
}
