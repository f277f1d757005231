/* global points, FULLNESS, CHANGE, NO_LOADS, drawLegend, Camera */
/* exported NetworkMap */

const MOST_LABELS = 70;
const LANE_PIXELS = 4.6;

/** The map as one drawing, which scales as a whole. All links of one colour are one path, which is quick for many. */
class NetworkMap {
  svg = d3.select("#map svg");
  view = NO_LOADS;
  scale = FULLNESS;

  /** @type {Emphasis | null} */ emphasis = null;

  /** The links by the value that gives their colour, the most telling last. @type {[number, number[]][]} */
  batches = [];
  /** @type {number[]} */ lanes = [];
  /** @type {number[]} */ labelOrder = [];

  /** Where each node is on the screen. @type {number[][]} */ screen = [];

  /** @param {Network} network */
  constructor(network) {
    const { places } = network;
    this.network = network;
    this.moved = places.moved;
    this.camera = new Camera(places, () => this.draw());
    const outlines = places.land.map((outline) => `M${outline.join(" ")}Z`);
    this.svg.select(".land").attr("d", outlines.join(""));
    this.camera.frame
      .classed("on-earth", outlines.length > 0)
      .on("pointermove", (event) => this.hover(d3.pointer(event)))
      .on("pointerleave", () => d3.select("#tooltip").property("hidden", true));
  }

  /** @param {Network} network @param {View} view @param {Emphasis | null} emphasis */
  show(network, view, emphasis) {
    const out = new Set(view.out);
    Object.assign(this, { network, view, emphasis, scale: view.changeFrom ? CHANGE : FULLNESS });
    const up = network.links.filter((link) => !out.has(link));
    const byValue = d3.groups(up, (link) => this.scale.round(this.valueOf(link)));
    this.batches = d3.sort(byValue, ([value]) => Math.abs(value));
    this.lanes = assignLanes(network.data);
    this.labelOrder = nodesByLoad(network, view);
    drawLegend(this.scale);
    this.draw();
  }

  /** @param {number} link */
  valueOf(link) {
    const { network, view } = this;
    const before = view.changeFrom ? network.utilization(link, view.changeFrom) : 0;
    return network.utilization(link, view) - before;
  }

  /** Returns a node's position in the input's coordinates. @param {number} node */
  position(node) {
    const place = this.network.placeOf[node];
    const { x, y } = this.network.places.nodes[place];
    return this.moved[place] ?? [x, y];
  }

  pointedNodes() {
    const {
      route = new Map(),
      backups = [],
      glowing = [],

      ringed = [],
    } = this.emphasis ?? {};
    return [
      ...this.network.onMap(ringed),
      ...this.network.endsOf([...route.keys(), ...backups, ...glowing]),
    ];
  }

  /** Zooms to what is pointed out if it would be hard to see. */
  reveal() {
    const nodes = [
      ...this.pointedNodes(),
      ...this.network.endsOf(this.emphasis ? this.view.out : []),
    ];
    const most = this.network.links.length > 100 ? 3 / this.weight() : 1;
    this.camera.reveal(
      nodes.map((node) => this.position(node)),
      most,
    );
  }

  /** The more links, the thinner each. */
  weight() {
    return Math.max(0.35, Math.min(1, 12 / Math.sqrt(this.network.links.length)));
  }

  thickness() {
    return Math.min(1.2, this.weight() * Math.sqrt(this.camera.zoomed().k));
  }

  /** A link's ends on the screen, moved to its right into its own lane. A resource is on its link, or a dot on its node. @param {number} index */
  segment(index) {
    const { node, link = index } = this.network.resource(index) ?? {};
    if (node !== undefined) return [...this.screen[node], ...this.screen[node]];
    const [x1, y1] = this.screen[this.network.data.sources[link]];
    const [x2, y2] = this.screen[this.network.data.targets[link]];
    const aside = this.lanes[link] * LANE_PIXELS * this.thickness();
    const shift = aside / (Math.hypot(x2 - x1, y2 - y1) || 1);
    const [dx, dy] = [(y1 - y2) * shift, (x2 - x1) * shift];
    return [x1 + dx, y1 + dy, x2 + dx, y2 + dy];
  }

  /** @param {number[]} links */
  outline(links) {
    return links
      .map((link) => `M${this.segment(link).map((at) => Math.round(10 * at) / 10)}`)
      .join("");
  }

  draw() {
    const toScreen = this.camera.toScreen();
    this.screen = this.network.placeOf.map((_, node) => toScreen(this.position(node)));
    this.svg.attr("viewBox", [0, 0, ...this.camera.size()].join(" "));
    this.svg.select(".land").attr("transform", String(this.camera.projection()));
    this.svg.classed("traced", Boolean(this.emphasis?.route));
    this.drawAreas();
    this.drawChanges();
    this.drawLinks();
    this.drawResources();
    this.drawOut();
    this.drawEmphasis();
    this.drawNodes();
    this.drawLabels();
    this.drawMembers();
  }

  /** A pale band lies under the links of each area but the backbone, with its name on one of them. */
  drawAreas() {
    const areas = this.network.areas();
    const bands = areas.map(([, links], index) => ({
      links,
      width: 8 + 14 * this.thickness(),
      colour: `hsl(${(205 + 137 * index) % 360} 55% 55%)`,
    }));
    this.stroke(".areas", bands);
    this.write(
      ".area-names",
      areas.map(([text, links]) => ({ text, link: links[0], along: 0.3 })),
    );
  }

  /** Says how many members each bundle has up, where the map has room. */
  drawMembers() {
    const { network, view } = this;
    const { sources, targets, shared } = network.data;
    const bundles = Object.keys(network.data.bundles)
      .map(Number)
      .filter(
        (link) => (shared[link] || sources[link] < targets[link]) && !view.out.includes(link),
      );
    const texts = bundles.map((link) => ({
      text: `${network.members(link, view)}×`,
      link,
      along: 0.5,
    }));
    this.write(".members", texts.length <= MOST_LABELS ? texts : []);
  }

  /** Puts each text some share of the way along its link. @param {string} layer @param {{text: string, link: number, along: number}[]} texts */
  write(layer, texts) {
    const at =
      (/** @type {number} */ axis) =>
      (/** @type {{link: number, along: number}} */ { link, along }) => {
        const ends = this.segment(link);
        return (1 - along) * ends[axis] + along * ends[axis + 2] + 4 * axis;
      };
    this.svg
      .select(layer)
      .selectAll("text")
      .data(texts)
      .join("text")
      .attr("x", at(0))
      .attr("y", at(1))
      .text(({ text }) => text);
  }

  /** Draws a path for each of some sets of links. @param {string} layer @param {{links: number[], width: number, colour?: string}[]} strokes */
  stroke(layer, strokes) {
    this.svg
      .select(layer)
      .selectAll("path")
      .data(strokes)
      .join("path")
      .attr("d", ({ links }) => this.outline(links))
      .classed("dot", ({ links }) => this.around(links[0]) > 0)
      .attr("stroke-width", ({ width }) => width)
      .style("stroke", ({ colour }) => colour ?? null);
  }

  /** A band under each link that a result changes, wider for more. */
  drawChanges() {
    const sizes = Object.entries(this.network.data.changes?.sizes ?? {});
    const [least = 1, largest = 1] = d3.extent(sizes, ([, size]) => size);
    const bands = sizes.map(([link, size]) => ({
      links: [Number(link)],
      width:
        this.around(Number(link)) +
        4 +
        (3 + 15 * (least < largest ? size / largest : 0.4)) * this.thickness(),
    }));
    this.stroke(".changes", bands);
  }

  drawLinks() {
    const strokes = this.batches.map(([value, links]) => ({
      links,
      colour: this.scale.colour(value),
      width:
        (2.2 + 1.8 * this.scale.stress(value) ** 4) *
        Math.max(this.thickness(), 0.6 * this.scale.stress(value) ** 4),
    }));
    this.stroke(".links", strokes);
  }

  /** Returns the width of the ring that a resource has around its node, and 0 for anything else. @param {number} index */
  around(index) {
    return this.network.resource(index)?.node === undefined ? 0 : 21 * this.thickness() ** 1.3;
  }

  /** Returns the limits at a node, or with no node at any. @param {number} [node] */
  limitsAt(node) {
    const { network, view } = this;
    return network.resources.filter(
      (each) =>
        this.around(each) &&
        network.capacity(each, view) < Infinity &&
        (node === undefined || network.resource(each)?.node === node),
    );
  }

  /** A node's ring has the colour of the most telling of its limits, which is drawn last. */
  drawResources() {
    const rings = d3
      .sort(this.limitsAt(), (each) => Math.abs(this.valueOf(each)))
      .map((each) => ({
        links: [each],
        width: this.around(each),
        colour: this.scale.colour(this.scale.round(this.valueOf(each))),
      }));
    this.stroke(".resources", rings);
  }

  /** Each circuit that is out is dashed, with a cross on its middle. */
  drawOut() {
    const { network } = this;

    const circuits = d3.groups(
      this.view.out.filter((link) => !network.resource(link)),
      (link) => `${d3.sort(network.endsOf([link]))}${network.data.tags[link]}`,
    );
    const crosses = circuits.map(([, links]) => {
      const segments = links.map((link) => this.segment(link));
      const x = d3.mean(segments, ([x1, , x2]) => (x1 + x2) / 2);
      const y = d3.mean(segments, ([, y1, , y2]) => (y1 + y2) / 2);
      return `M${x},${y}m-5,-5l10,10m0,-10l-10,10`;
    });
    this.stroke(
      ".out",
      circuits.map(([, links]) => ({ links, width: 2 })),
    );
    this.svg.selectAll(".crosses").attr("d", crosses.join(""));
  }

  drawEmphasis() {
    const { route = new Map(), backups = [], glowing = [], ringed = [] } = this.emphasis ?? {};
    this.stroke(
      ".glow",
      glowing.map((link) => ({ links: [link], width: 16 + this.around(link) })),
    );
    this.stroke(
      ".route",
      [...route].map(([link, share]) => ({ links: [link], width: 2 + 4 * share })),
    );
    this.stroke(
      ".backup",
      backups.map((link) => ({ links: [link], width: 3 })),
    );
    this.svg.select(".rings").attr("d", this.circles(this.network.onMap(ringed), 10));
  }

  /** @param {number[]} nodes @param {number} radius */
  circles(nodes, radius) {
    const round = `m${-radius},0a${radius},${radius} 0 1 0 ${2 * radius},0a${radius},${radius} 0 1 0 ${-2 * radius},0`;
    return nodes.map((node) => `M${this.screen[node]}${round}`).join("");
  }

  drawNodes() {
    const radius = 5.5 * this.thickness() ** 1.6;
    const all = this.circles(d3.range(this.screen.length), radius);
    this.svg
      .select(".nodes")
      .attr("d", all)
      .attr("stroke-width", radius / 4);
    this.svg
      .select(".isolated")
      .attr("d", this.circles(this.network.data.isolated ?? [], radius + 2));
  }

  /** Labels the nodes that are pointed out and then the busiest, wherever a label has room. */
  drawLabels() {
    /** @type {{node: number, x: number, y: number, reach: number}[]} */
    const labels = [];
    const [width, height] = this.camera.size();
    const most = this.thickness() < 0.5 ? MOST_LABELS / 5 : MOST_LABELS;
    for (const node of new Set([...this.pointedNodes(), ...this.labelOrder])) {
      if (labels.length >= most) break;
      const [x, nodeY] = this.screen[node];
      const reach = 3.4 * Math.min(26, this.network.nodeName(node).length) + 2;
      const y = [nodeY - 10, nodeY + 19].find((at) =>
        labels.every(
          (other) => Math.abs(other.x - x) > other.reach + reach || Math.abs(other.y - at) > 13,
        ),
      );
      const isInSight = x > 0 && nodeY > 0 && x < width && nodeY < height;
      if (isInSight && y !== undefined) labels.push({ node, x, y, reach });
    }
    this.svg
      .select(".labels")
      .selectAll("text")
      .data(labels)
      .join("text")
      .attr("x", ({ x }) => x)
      .attr("y", ({ y }) => y)
      .text(({ node }) => this.network.nodeName(node).replace(/^(.{25}).{2,}$/su, "$1…"));
  }

  /** Returns the node at a point of the screen, or −1. @param {number[]} point */
  nodeAt([x, y]) {
    const distances = this.screen.map(([nodeX, nodeY]) => Math.hypot(nodeX - x, nodeY - y));
    const node = d3.minIndex(distances);
    return distances[node] < 2 + 6 * this.thickness() ? node : -1;
  }

  /** The same for a link. @param {number[]} point */
  linkAt([x, y]) {
    const distances = this.network.links.map((link) => distanceToSegment(x, y, this.segment(link)));
    const nearest = d3.minIndex(distances);
    return distances[nearest] < 7 ? nearest : -1;
  }

  /** @param {[number, number]} pointer */
  hover([x, y]) {
    const [node, link] = [this.nodeAt([x, y]), this.linkAt([x, y])];
    let text = "";
    if (node >= 0) {
      text = [
        this.network.nodeName(node),
        ...this.limitsAt(node).map((each) => this.network.describeLink(each, this.view)),
      ].join("\n");
    } else if (link >= 0) {
      const change = this.view.changeFrom
        ? ` The change is ${points(this.valueOf(link))} points.`
        : "";
      text = this.network.describeLink(link, this.view) + change;
    }
    const [width, height] = this.camera.size();
    d3.select("#tooltip")
      .property("hidden", !text)
      .text(text)
      .style("left", x < width / 2 ? `${x + 14}px` : "auto")
      .style("right", x < width / 2 ? "auto" : `${width - x + 14}px`)
      .style("top", `${Math.min(y + 10, height - 55)}px`);
  }
}

/** One-way links keep right, and parallel links lie side by side. @param {PageData} data */
function assignLanes({ sources, targets, shared }) {
  /** @type {Map<string, number>} */
  const taken = new Map();
  return sources.map((source, link) => {
    const target = targets[link];
    const turned = shared[link] && source > target;
    const ends = turned ? `${target} ${source}` : `${source} ${target}`;
    const lane = taken.get(ends) ?? 0;
    taken.set(ends, lane + 1);
    return shared[link] ? (turned ? -lane : lane) : lane + 0.5;
  });
}

/** Returns the nodes that are cut off, those of the fullest link and of some that are out, and then all, busiest first. @param {Network} network @param {View} view */
function nodesByLoad(network, view) {
  const through = network.placeOf.map(() => 0);
  for (const link of network.links) {
    for (const node of network.endsOf([link])) through[node] += network.load(link, view) || 0;
  }
  const fullest = network.fullestLink(view);
  return [
    ...(network.data.isolated ?? []),
    ...network.endsOf([...(fullest === undefined ? [] : [fullest]), ...view.out.slice(0, 6)]),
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
