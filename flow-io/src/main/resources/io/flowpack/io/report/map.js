/* global data, amount, nodeName, linkName, capacity, endsOf, FULLNESS, drawLegend */
/* exported NetworkMap, arrowStep */

const MOST_LABELS = 70;
const MAP_MARGIN = 34;

/** Returns the pixels that an arrow key moves by; nothing for another key. @param {KeyboardEvent} event */
function arrowStep(event) {
  /** @type {Record<string, number[] | undefined>} */
  const steps = { ArrowLeft: [-12, 0], ArrowRight: [12, 0], ArrowUp: [0, -12], ArrowDown: [0, 12] };
  return steps[event.key];
}

/** Land, links and nodes on a canvas, which is quick for many; labels and highlights in SVG above it. */
class NetworkMap {
  frame = d3.select("#map");
  overlay = this.frame.select("svg");
  canvas = /** @type {HTMLCanvasElement} */ (this.frame.select("canvas").node());
  transform = d3.zoomIdentity;
  zoom = d3.zoom().scaleExtent([0.5, 400]);
  land = new Path2D();
  weight = 1;

  /** From the input's coordinates to the screen. */
  projection = new DOMMatrix();

  /** @type {Layer} */ layer = { name: "", values: [], scale: FULLNESS };
  /** @type {number[]} */ lanes = [];
  /** @type {number[]} */ labelOrder = [];
  /** @type {number[]} */ drawOrder = [];
  /** @type {number[][]} */ points = [];
  /** @type {Emphasis | null} */ highlight = null;

  /** The view is fitted to these places once, so it holds still when nodes move or go. @param {Places} places */
  constructor(places) {
    this.places = places;
    this.across = /** @type {number[]} */ (d3.extent(places.nodes, (node) => node.x));
    this.up = /** @type {number[]} */ (d3.extent(places.nodes, (node) => node.y));
    for (const outline of places.land) {
      this.land.moveTo(outline[0], outline[1]);
      for (let i = 2; i < outline.length; i += 2) this.land.lineTo(outline[i], outline[i + 1]);
      this.land.closePath();
    }
    this.zoom.on("zoom", (event) => {
      this.transform = event.transform;
      this.draw();
    });
    this.zoom(this.zoomTarget());
    this.frame.on("pointermove", (event) => this.hover(d3.pointer(event)));
    this.frame.on("pointerleave", () => d3.select("#tooltip").attr("hidden", ""));
    this.frame.on("keydown", (event) => this.steer(event));
    new ResizeObserver(() => this.draw()).observe(this.canvas);
  }

  /** @param {KeyboardEvent} event */
  steer(event) {
    const step = arrowStep(event);
    if (event.defaultPrevented || event.ctrlKey || event.metaKey) return;
    if (step) {
      const [dx, dy] = step.map((pixels) => (-3 * pixels) / this.transform.k);
      this.zoom.translateBy(this.zoomTarget(), dx, dy);
      event.preventDefault();
    } else if (["+", "=", "-"].includes(event.key)) {
      this.zoom.scaleBy(this.zoomTarget(), event.key === "-" ? 1 / 1.5 : 1.5);
    }
  }

  zoomTarget() {
    return d3.select(/** @type {Element} */ (this.frame.node()));
  }

  /** Draws the page's data in these colours. @param {Layer} layer */
  show(layer) {
    this.layer = layer;
    this.weight = Math.max(0.35, Math.min(1, 12 / Math.sqrt(data.sources.length)));
    this.lanes = assignLanes();
    this.labelOrder = nodesByLoad();
    this.drawOrder = d3.sort(d3.range(layer.values.length), (link) => Math.abs(layer.values[link]));
    drawLegend(layer.scale);
    this.draw();
  }

  /** Zooms to the highlight if it would be hard to see. */
  reveal() {
    const { links = new Map(), failed = [], backups = [], nodes = [] } = this.highlight ?? {};
    this.transform = d3.zoomIdentity;
    this.place();
    const ends = [...endsOf([...links.keys(), ...failed, ...backups]), ...nodes];
    const [left = 0, right = 0] = d3.extent(ends, (node) => this.points[node][0]);
    const [top = 0, bottom = 0] = d3.extent(ends, (node) => this.points[node][1]);
    const scale = ends.length
      ? Math.min(
          data.sources.length > 100 ? 3 / this.weight : 1,
          150 / Math.max(right - left, bottom - top, 1),
        )
      : 1;
    const centred = d3.zoomIdentity
      .translate(this.canvas.clientWidth / 2, this.canvas.clientHeight / 2)
      .scale(scale)
      .translate(-(left + right) / 2, -(top + bottom) / 2);
    this.zoom.transform(this.zoomTarget(), scale > 1 ? centred : d3.zoomIdentity);
  }

  place() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const [[west, east], [south, north], { squeeze }] = [this.across, this.up, this.places];
    const scale = Math.min(
      (width - 3 * MAP_MARGIN) / (squeeze * (east - west) || 1e-9),
      (height - 2 * MAP_MARGIN) / (north - south || 1e-9),
    );
    this.projection = new DOMMatrix()
      .translate(this.transform.x, this.transform.y)
      .scale(this.transform.k)
      .translate(width / 2, height / 2)
      .scale(squeeze * scale, -scale)
      .translate(-(west + east) / 2, -(south + north) / 2);
    this.points = data.nodes.map(this.onScreen());
  }

  /** @returns {(place: Place) => number[]} */
  onScreen() {
    const { a, d, e, f } = this.projection;
    return ({ x, y }) => [a * x + e, d * y + f];
  }

  /** Puts a node at a point of the screen. @param {Place} place @param {number[]} point */
  move(place, [x, y]) {
    const { a, d, e, f } = this.projection;
    Object.assign(place, { x: (x - e) / a, y: (y - f) / d });
    this.draw();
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
    this.place();
    this.drawLand(pen);
    pen.globalAlpha = this.highlight && !this.highlight.halo ? 0.35 : 1;
    this.drawMarks(pen);
    this.drawRemoved(pen);
    const { values, scale } = this.layer;
    for (const link of this.drawOrder) {
      pen.strokeStyle = scale.colour(values[link]);
      pen.lineWidth = 2.2 * this.thickness() + 2.2 * scale.stress(values[link]) ** 4;
      strokeLine(pen, this.segment(link));
    }
    this.drawNodes(pen);
    this.drawHighlight();
    this.drawLabels();
  }

  /** The outlines are those of countries; a stroke in the same colour hides their borders. @param {CanvasRenderingContext2D} pen */
  drawLand(pen) {
    if (!this.places.land.length) return;
    pen.fillStyle = "#e6eef5";
    pen.fillRect(0, 0, this.canvas.clientWidth, this.canvas.clientHeight);
    const land = new Path2D();
    land.addPath(this.land, this.projection);
    Object.assign(pen, { fillStyle: "#fdfcf8", strokeStyle: "#fdfcf8", lineWidth: 1 });
    pen.fill(land);
    pen.stroke(land);
  }

  /** A band under each link that a result changes, wider for more. @param {CanvasRenderingContext2D} pen */
  drawMarks(pen) {
    const { marked = [], markSizes = [] } = data;
    const largest = d3.max(markSizes) ?? 1;
    pen.strokeStyle = "#d0a3e0";
    marked.forEach((link, i) => {
      const share = i < markSizes.length ? markSizes[i] / largest : 0.4;
      pen.lineWidth = 4 + (3 + 15 * share) * this.thickness();
      strokeLine(pen, this.segment(link));
    });
  }

  /** @param {CanvasRenderingContext2D} pen */
  drawRemoved(pen) {
    Object.assign(pen, { strokeStyle: "#1c2330", lineWidth: 1.5 });
    pen.setLineDash([4, 5]);
    // Two directions that were both drawn would fill each other's gaps.
    for (const ends of data.removed ?? []) {
      const places = d3.sort(ends).map((node) => this.places.nodes[node]);
      strokeLine(pen, places.flatMap(this.onScreen()));
    }
    pen.setLineDash([]);
  }

  /** @param {CanvasRenderingContext2D} pen */
  drawNodes(pen) {
    const radius = 5.5 * this.thickness() ** 1.6;
    const isolated = new Set(data.isolated);
    Object.assign(pen, { strokeStyle: "#1c2330", lineWidth: radius / 4 });
    this.points.forEach(([x, y], node) => {
      pen.fillStyle = isolated.has(node) ? "#1c2330" : "white";
      pen.beginPath();
      pen.arc(x, y, isolated.has(node) ? radius + 2 : radius, 0, 2 * Math.PI);
      pen.fill();
      pen.stroke();
    });
  }

  drawHighlight() {
    this.overlay
      .selectAll("path")
      .data([
        ...[...(this.highlight?.links ?? [])].map(([link, share]) => ({
          link,
          share,
          kind: this.highlight?.halo ? "route halo" : "route",
        })),
        ...(this.highlight?.failed ?? []).map((link) => ({ link, share: 0.7, kind: "failed" })),
        ...(this.highlight?.backups ?? []).map((link) => ({
          link,
          share: 0.3,
          kind: "route backup",
        })),
      ])
      .join("path")
      .attr("class", ({ kind }) => kind)
      .attr("stroke-width", ({ share }) => 2 + 4 * share)
      .attr("d", ({ link }) => "M" + this.segment(link).join(" "));
    this.overlay
      .selectAll("circle")
      .data(this.highlight?.ringed ?? [])
      .join("circle")
      .attr("class", "route")
      .attr("stroke-width", 3)
      .attr("r", 10)
      .attr("cx", (node) => this.points[node][0])
      .attr("cy", (node) => this.points[node][1]);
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

  /** Returns the node at a point of the screen, or −1. @param {number[]} point */
  nodeAt([x, y]) {
    const distances = this.points.map(([nodeX, nodeY]) => Math.hypot(nodeX - x, nodeY - y));
    const node = d3.minIndex(distances);
    return distances[node] < 2 + 6 * this.thickness() ? node : -1;
  }

  /** The same for a link. @param {number[]} point */
  linkAt([x, y]) {
    const distances = this.drawOrder.map((link) => distanceToSegment(x, y, this.segment(link)));
    const nearest = d3.minIndex(distances);
    return distances[nearest] < 6 ? this.drawOrder[nearest] : -1;
  }

  /** @param {[number, number]} pointer */
  hover([x, y]) {
    const [node, link] = [this.nodeAt([x, y]), this.linkAt([x, y])];
    let text = "";
    if (node >= 0) {
      text = nodeName(node);
    } else if (link >= 0) {
      const { scale, values } = this.layer;
      const whole = scale === FULLNESS ? ` of ${amount(capacity(link))}` : "";
      text = `${linkName(link)}\n${scale.text(values[link])}${whole}`;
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

/** @param {CanvasRenderingContext2D} pen @param {number[]} segment */
function strokeLine(pen, [x1, y1, x2, y2]) {
  pen.beginPath();
  pen.moveTo(x1, y1);
  pen.lineTo(x2, y2);
  pen.stroke();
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

/** Returns what is cut off and what the first few rows point at, and then all nodes, busiest first. */
function nodesByLoad() {
  const through = data.nodes.map(() => 0);
  data.loads.forEach((load, link) => {
    through[data.sources[link]] += load;
    through[data.targets[link]] += load;
  });
  const firstRows = (data.tables?.[0]?.rows ?? []).slice(0, 3);
  const binding = endsOf(firstRows.flatMap(({ links }) => links.slice(0, 1)));
  return [
    ...(data.isolated ?? []),
    ...binding,
    ...d3.sort(d3.range(through.length), (node) => -through[node]),
  ];
}

/** @param {number} x @param {number} y @param {number[]} segment */
function distanceToSegment(x, y, [x1, y1, x2, y2]) {
  const along =
    ((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / ((x2 - x1) ** 2 + (y2 - y1) ** 2 || 1);
  const share = Math.max(0, Math.min(1, along));
  return Math.hypot(x1 + share * (x2 - x1) - x, y1 + share * (y2 - y1) - y);
}
