/* global amount, percent */
/* exported ChartSection, periodChart, convergenceChart */

const CHART_HEIGHT = 200;
const PRINTED_WIDTH = 700;
const PLOT_RANGE = [168, 30];

/** Each period's peak. @param {PageData} data @returns {Chart[]} */
function periodChart({ chart }) {
  if (!chart) return [];
  const lines = Object.entries(chart.lines).map(([name, peaks]) => ({
    name,
    points: [...peaks.entries()],
  }));
  const highest = d3.max(Object.values(chart.lines).flat()) || 1;
  return [
    {
      name: "Peaks",
      title: chart.title,
      lines,
      y: d3.scaleLinear([0, highest], PLOT_RANGE).nice(4),
      across: (index) => chart.periods[index],
      up: percent,
      curve: d3.curveLinear,
    },
  ];
}

/** The best value and the best bound against the solver's steps. @param {PageData} data @returns {Chart[]} */
function convergenceChart({ history = [] }) {
  /** @param {"value" | "bound"} figure */
  const along = (figure) =>
    /** @type {[number, number][]} */ (
      history.map((at) => [at.step, at[figure]]).filter((at) => at[1])
    );
  const lines = [
    { name: "best found", points: along("value") },
    { name: "proved bound", points: along("bound") },
  ];
  const [low, high = 1] = d3.extent(
    lines.flatMap((line) => line.points),
    (at) => at[1],
  );
  if (low === undefined || history.length < 2) return [];
  // An early bound can be far off, and would flatten the rest on a linear scale.
  const y = (low > 0 && high > 20 * low ? d3.scaleLog : d3.scaleLinear)([low, high], PLOT_RANGE);
  return [
    {
      name: "Convergence",
      title: "How the result and its bound converged",
      lines,
      y,
      across: (step) => `step ${amount(step)}`,
      up: amount,
      curve: d3.curveStepAfter,
    },
  ];
}

/** Some lines against whole numbers. */
class ChartSection {
  frame = d3.create("section").attr("class", "sheet chart");
  title = this.frame.append("h2");
  svg = this.frame.append("svg").attr("role", "img");

  /** @param {Chart} chart @param {boolean} isPrinting */
  draw(chart, isPrinting) {
    const width = isPrinting ? PRINTED_WIDTH : (this.frame.node()?.clientWidth ?? 0);
    const [first = 0, last = 1] = d3.extent(
      chart.lines.flatMap((line) => line.points),
      (at) => at[0],
    );
    const ticksUp = chart.y.ticks(4).filter((at) => chart.y.tickFormat(4)(at));
    const left = 22 + 7 * Math.max(...ticksUp.map((at) => chart.up(at).length), 1);
    const reach = 12 + 3.5 * chart.across(last).length;
    const x = d3.scaleLinear([first, last], [left + 8, width - reach]);
    const ticksAcross = x.ticks(Math.max(1, width / (3 * reach + 20))).filter(Number.isInteger);
    this.title.text(chart.title);
    this.svg
      .text("")
      .attr("viewBox", `0 0 ${width} ${CHART_HEIGHT}`)
      .attr("aria-label", chart.title);
    this.svg
      .append("g")
      .attr("transform", `translate(0,${PLOT_RANGE[0] + 6})`)
      .call(
        d3
          .axisBottom(x)
          .tickValues(ticksAcross)
          .tickFormat((at) => chart.across(Number(at))),
      );
    this.svg
      .append("g")
      .attr("transform", `translate(${left},0)`)
      .call(
        d3
          .axisLeft(chart.y)
          .tickValues(ticksUp)
          .tickFormat((at) => chart.up(Number(at))),
      );
    const outline = d3
      .line(
        (at) => x(at[0]),
        (at) => chart.y(at[1]),
      )
      .curve(chart.curve);
    chart.lines.forEach(({ name, points }, index) => {
      const group = this.svg.append("g").attr("class", index ? "second line" : "line");
      const key = left + 10 + 130 * index;
      group.append("path").attr("d", `${outline(points) ?? ""}M${key},14h18`);
      group
        .append("text")
        .attr("x", key + 23)
        .attr("y", 18)
        .text(name);
      for (const [lastX, lastY] of points.slice(-1)) {
        group.append("circle").attr("cx", x(lastX)).attr("cy", chart.y(lastY)).attr("r", 3.5);
      }
    });
  }
}
