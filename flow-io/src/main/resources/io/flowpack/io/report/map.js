/* global data, amount, percent, nodeName, linkName, capacity */
/* exported NetworkMap */

const MOST_LABELS = 70;
const MAP_MARGIN = 34;

const OVER_CAPACITY = 1.0005;

/** Light to dark up to full, then a colour of its own; none relies on telling red from green. @param {number} share */
function colour(share) {
  if (share > OVER_CAPACITY) return "#e8590c";
  return share > 0 ? d3.interpolateYlGnBu(0.25 + 0.75 * share) : "#d5d9df";
}

function drawLegend() {
  const x = d3.scaleLinear([0, 1], [12, 188]);
  const legend = d3.select("#legend");
  legend
    .selectAll("rect")
    .data([...d3.range(0.01, 1, 0.02), 1.2])
    .join("rect")
    .attr("x", (share) => x(share - 0.01))
    .attr("width", (share) => (share > 1 ? 28 : 4))
    .attr("height", 11)
    .attr("fill", colour);
  legend
    .selectAll("text")
    .data([0, 0.25, 0.5, 0.75, 1, 1.27])
    .join("text")
    .attr("x", x)
    .attr("y", 25)
    .attr("text-anchor", "middle")
    .attr("font-size", 11)
    .text((share) => (share > 1 ? "over" : d3.format(".0%")(share)));
}

/** Links and nodes on a canvas, which is quick for many; labels and highlights in SVG above it. */
class NetworkMap {
  frame = d3.select("#map");
  overlay = this.frame.select("svg");
  canvas = /** @type {HTMLCanvasElement} */ (this.frame.select("canvas").node());
  transform = d3.zoomIdentity;
  zoom = d3.zoom().scaleExtent([0.5, 400]);
  weight = Math.max(0.35, Math.min(1, 12 / Math.sqrt(data.sources.length)));
  lanes = assignLanes();
  labelOrder = nodesByLoad();

  /** @type {number[]} */ utilizations = [];
  /** @type {number[]} */ drawOrder = [];
  /** @type {number[][]} */ points = [];
  /** @type {Emphasis | null} */ highlight = null;

  constructor() {
    drawLegend();
    this.zoom.on("zoom", (event) => {
      this.transform = event.transform;
      this.draw();
    });
    this.zoom(this.zoomTarget());
    this.frame.on("pointermove", (event) => this.hover(d3.pointer(event)));
    this.frame.on("pointerleave", () => d3.select("#tooltip").attr("hidden", ""));
    new ResizeObserver(() => this.draw()).observe(this.canvas);
  }

  zoomTarget() {
    return d3.select(/** @type {Element} */ (this.frame.node()));
  }

  reset() {
    this.highlight = null;
    this.zoom.transform(this.zoomTarget(), d3.zoomIdentity);
  }

  /** @param {number[]} utilizations */
  show(utilizations) {
    this.utilizations = utilizations;
    this.drawOrder = d3.sort(d3.range(utilizations.length), (link) => utilizations[link]);
    this.draw();
  }

  /** Shows a highlight, and zooms to it if it would be hard to see. @param {Emphasis} highlight */
  point(highlight) {
    this.highlight = highlight;
    this.transform = d3.zoomIdentity;
    this.place();
    const ends = [...highlight.links.keys(), ...(highlight.failed ?? [])].flatMap((link) => [
      data.sources[link],
      data.targets[link],
    ]);
    const [left = 0, right = 0] = d3.extent(ends, (node) => this.points[node][0]);
    const [top = 0, bottom = 0] = d3.extent(ends, (node) => this.points[node][1]);
    const scale = ends.length
      ? Math.min(3 / this.weight, 150 / Math.max(right - left, bottom - top, 1))
      : 1;
    const centred = d3.zoomIdentity
      .translate(this.canvas.clientWidth / 2, this.canvas.clientHeight / 2)
      .scale(scale)
      .translate(-(left + right) / 2, -(top + bottom) / 2);
    this.zoom.transform(this.zoomTarget(), scale > 1 ? centred : d3.zoomIdentity);
  }

  place() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const across = d3.max(data.nodes, (node) => node.x) || 1e-9;
    const up = d3.max(data.nodes, (node) => node.y) || 1e-9;
    const scale = Math.min((width - 3 * MAP_MARGIN) / across, (height - 2 * MAP_MARGIN) / up);
    this.points = data.nodes.map(({ x, y }) =>
      this.transform.apply([
        width / 2 + (x - across / 2) * scale,
        height / 2 - (y - up / 2) * scale,
      ]),
    );
  }

  thickness() {
    return Math.min(1.2, this.weight * Math.sqrt(this.transform.k));
  }

  /** A link's ends on the screen, moved to its right into its own lane. @param {number} link */
  segment(link) {
    const [x1, y1] = this.points[data.sources[link]];
    const [x2, y2] = this.points[data.targets[link]];
    const shift = (this.lanes[link] * 4.4 * this.thickness()) / (Math.hypot(x2 - x1, y2 - y1) || 1);
    const [dx, dy] = [(y1 - y2) * shift, (x2 - x1) * shift];
    return [x1 + dx, y1 + dy, x2 + dx, y2 + dy];
  }

  draw() {
    const pen = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
    this.canvas.width = this.canvas.clientWidth * devicePixelRatio;
    this.canvas.height = this.canvas.clientHeight * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.globalAlpha = this.highlight ? 0.35 : 1;
    this.place();
    this.drawMarks(pen);
    for (const link of this.drawOrder) {
      const [x1, y1, x2, y2] = this.segment(link);
      const fullness = Math.min(1, this.utilizations[link]);
      pen.strokeStyle = colour(this.utilizations[link]);
      pen.lineWidth = 2.2 * this.thickness() + 2.2 * fullness ** 4;
      pen.beginPath();
      pen.moveTo(x1, y1);
      pen.lineTo(x2, y2);
      pen.stroke();
    }
    this.drawNodes(pen);
    this.drawHighlight();
    this.drawLabels();
  }

  /** A band under each link that a result changes. @param {CanvasRenderingContext2D} pen */
  drawMarks(pen) {
    Object.assign(pen, { strokeStyle: "#d0a3e0", lineWidth: 4 + 9 * this.thickness() });
    pen.beginPath();
    for (const link of data.marked ?? []) {
      const [x1, y1, x2, y2] = this.segment(link);
      pen.moveTo(x1, y1);
      pen.lineTo(x2, y2);
    }
    pen.stroke();
  }

  /** @param {CanvasRenderingContext2D} pen */
  drawNodes(pen) {
    const radius = 5.5 * this.thickness() ** 1.6;
    Object.assign(pen, { fillStyle: "white", strokeStyle: "#1c2330", lineWidth: radius / 4 });
    for (const [x, y] of this.points) {
      pen.beginPath();
      pen.arc(x, y, radius, 0, 2 * Math.PI);
      pen.fill();
      pen.stroke();
    }
  }

  drawHighlight() {
    this.overlay
      .selectAll("path")
      .data([
        ...[...(this.highlight?.links ?? [])].map(([link, share]) => ({
          link,
          share,
          kind: "route",
        })),
        ...(this.highlight?.failed ?? []).map((link) => ({ link, share: 0.7, kind: "failed" })),
      ])
      .join("path")
      .attr("class", ({ kind }) => kind)
      .attr("stroke-width", ({ share }) => 2 + 4 * share)
      .attr("d", ({ link }) => "M" + this.segment(link).join(" "));
  }

  /** Labels the highlighted nodes and then the busiest, wherever a label has room. */
  drawLabels() {
    /** @type {{node: number, x: number, y: number, reach: number}[]} */
    const labels = [];
    const most = this.thickness() < 0.5 ? MOST_LABELS / 5 : MOST_LABELS;
    for (const node of [...(this.highlight?.nodes ?? []), ...this.labelOrder]) {
      if (labels.length >= most) break;
      const [x, nodeY] = this.points[node];
      const reach = 3.4 * Math.min(26, nodeName(node).length) + 2;
      const visible =
        x > 0 && nodeY > 0 && x < this.canvas.clientWidth && nodeY < this.canvas.clientHeight;
      const y = [nodeY - 10, nodeY + 19].find((at) =>
        labels.every(
          (other) =>
            other.node !== node &&
            (Math.abs(other.x - x) > other.reach + reach || Math.abs(other.y - at) > 13),
        ),
      );
      if (visible && y !== undefined) labels.push({ node, x, y, reach });
    }
    this.overlay
      .selectAll("text")
      .data(labels)
      .join("text")
      .raise()
      .attr("x", ({ x }) => x)
      .attr("y", ({ y }) => y)
      .attr("text-anchor", "middle")
      .text(({ node }) => nodeName(node).replace(/^(.{25}).{2,}$/su, "$1…"));
  }

  /** @param {[number, number]} pointer */
  hover([x, y]) {
    const toNodes = this.points.map(([nodeX, nodeY]) => Math.hypot(nodeX - x, nodeY - y));
    const toLinks = data.sources.map((_, link) => distanceToSegment(x, y, this.segment(link)));
    const [node, link] = [d3.minIndex(toNodes), d3.minIndex(toLinks)];
    let text = "";
    if (toNodes[node] < 6 * this.thickness()) {
      text = nodeName(node);
    } else if (toLinks[link] < 6) {
      text = `${linkName(link)}\n${percent(this.utilizations[link])} of ${amount(capacity(link))}`;
    }
    const onLeft = x < this.canvas.clientWidth / 2;
    d3.select("#tooltip")
      .attr("hidden", text ? null : "")
      .text(text)
      .style("left", onLeft ? `${x + 14}px` : "auto")
      .style("right", onLeft ? "auto" : `${this.canvas.clientWidth - x + 14}px`)
      .style("top", `${Math.min(y + 10, this.canvas.clientHeight - 55)}px`);
  }
}

/** One-way links keep right, and parallel links lie side by side. */
function assignLanes() {
  /** @type {Map<string, number>} */
  const taken = new Map();
  return data.sources.map((source, link) => {
    const target = data.targets[link];
    const turned = data.shared[link] && source > target;
    const ends = turned ? `${target} ${source}` : `${source} ${target}`;
    const lane = taken.get(ends) ?? 0;
    taken.set(ends, lane + 1);
    return data.shared[link] ? (turned ? -lane : lane) : lane + 0.5;
  });
}

/** Returns the ends of the first few bottlenecks, and then all nodes, busiest first. */
function nodesByLoad() {
  const through = data.nodes.map(() => 0);
  data.loads.forEach((load, link) => {
    through[data.sources[link]] += load;
    through[data.targets[link]] += load;
  });
  const binding = (data.bottlenecks ?? [])
    .slice(0, 3)
    .flatMap(({ link }) => [data.sources[link], data.targets[link]]);
  return [...binding, ...d3.sort(d3.range(through.length), (node) => -through[node])];
}

/** @param {number} x @param {number} y @param {number[]} segment */
function distanceToSegment(x, y, [x1, y1, x2, y2]) {
  const along =
    ((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / ((x2 - x1) ** 2 + (y2 - y1) ** 2 || 1);
  const share = Math.max(0, Math.min(1, along));
  return Math.hypot(x1 + share * (x2 - x1) - x, y1 + share * (y2 - y1) - y);
}
