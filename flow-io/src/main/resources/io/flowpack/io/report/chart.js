/* global data, amount */
/* exported showConvergence */

/** Draws the best value and the best bound against the solver's steps. */
function showConvergence() {
  const svg = d3.select("#convergence svg").text("");
  const width = /** @type {Element} */ (svg.node()).clientWidth;
  const series = [
    {
      name: "routing found",
      colour: "#0072b2",
      dashes: "",
      points: data.history.map((at) => [at.step, at.value]),
    },
    {
      name: "proved bound",
      colour: "#d55e00",
      dashes: "6 4",
      points: data.history.map((at) => [at.step, at.bound]),
    },
  ].map((line) => ({
    ...line,
    points: /** @type {[number, number][]} */ (line.points.filter((at) => at[1])),
  }));
  const all = series.flatMap((line) => line.points);
  d3.select("#convergence").style("display", all.length ? "" : "none");
  const [first = 0, last = 1] = d3.extent(all, (at) => at[0]);
  const [low = 0, high = 1] = d3.extent(all, (at) => at[1]);
  const x = d3.scaleLinear([first, last], [80, width - 24]);
  // An early bound can be far off, and would flatten the rest on a linear scale.
  const y = (low > 0 && high > 4 * low ? d3.scaleLog : d3.scaleLinear)([low, high], [168, 30]);
  svg
    .append("g")
    .attr("transform", "translate(0,174)")
    .call(
      d3.axisBottom(x).tickValues(x.ticks(6).filter(Number.isInteger)).tickFormat(d3.format(",")),
    );
  svg
    .append("g")
    .attr("transform", "translate(72,0)")
    .call(
      d3
        .axisLeft(y)
        .tickValues([168, 122, 76, 30].map(y.invert))
        .tickFormat((at) => amount(Number(at))),
    );
  svg
    .append("text")
    .attr("x", width / 2)
    .attr("y", 205)
    .attr("font-size", 11)
    .text("step");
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
          .curve(d3.curveStepAfter)(line.points),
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
