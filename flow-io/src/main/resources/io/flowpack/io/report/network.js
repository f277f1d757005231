/* global rate, percent, count, fits */
/* exported Network, NO_LOADS */

/** Stands in where an answer has no routing to show. @type {View} */
const NO_LOADS = { name: "There is no routing to show", heading: "", out: [] };

/** The nodes and links of a page's data, with their names and figures. */
class Network {
  /** @param {PageData} data @param {Places} places */
  constructor(data, places) {
    this.data = data;
    this.places = places;
    this.placeOf = data.nodes ?? d3.range(places.nodes.length);
    this.links = d3.range(data.sources.length);
    /** The limits of nodes, ports and classes. They are numbered after the links, and go wherever a link's number does. */
    this.resources = data.resources.map((_, resource) => this.links.length + resource);
    this.capacities = [...this.links, ...this.resources];
  }

  /** @param {number} node */
  nodeName(node) {
    return (
      this.data.endpoints[node - this.placeOf.length] ?? this.places.nodes[this.placeOf[node]].name
    );
  }

  /** Returns nothing for a link. @param {number} index @returns {Resource | undefined} */
  resource(index) {
    return this.data.resources[index - this.links.length];
  }

  /** Returns those of some ends that are on the map, which no endpoint is. @param {number[]} ends */
  onMap(ends) {
    return ends.filter((end) => end < this.placeOf.length);
  }

  /** @param {number} link */
  linkName(link) {
    const resource = this.resource(link);
    if (resource) return resource.name;
    const { sources, targets, shared, tags } = this.data;
    const arrow = shared[link] ? " ↔ " : " → ";
    return this.nodeName(sources[link]) + arrow + this.nodeName(targets[link]) + (tags[link] ?? "");
  }

  /** @param {number[]} links */
  endsOf(links) {
    return links.flatMap((index) => {
      const { node, link = index } = this.resource(index) ?? {};
      return node === undefined ? [this.data.sources[link], this.data.targets[link]] : [node, node];
    });
  }

  /** @param {number} node */
  linksAt(node) {
    return this.links.filter((link) => this.endsOf([link]).includes(node));
  }

  /** @param {number} value @param {number} [digits] */
  rate(value, digits) {
    return rate(value, this.data.unit, digits);
  }

  /** @param {number} link @param {View} [view] */
  capacity(link, view) {
    const usual = this.resource(link)?.capacity ?? this.data.capacities[link];
    return (view?.capacities ? view.capacities[link] : usual) ?? Infinity;
  }

  /** Returns how many members of a bundle are up; 0 for any other link. @param {number} link @param {View} [view] */
  members(link, view) {
    return Math.floor(this.capacity(link, view) / (this.data.bundles[link] ?? NaN) + 1e-9) || 0;
  }

  /** Returns the areas but the backbone, each with its links. */
  areas() {
    const isBackbone = /^(area [0.]+|level 2|backbone)$/;
    return d3.groups(
      this.links.filter((link) => !isBackbone.test(this.data.areas[link] ?? "backbone")),
      (link) => this.data.areas[link] ?? "",
    );
  }

  /** Returns NaN if it is not known. @param {number} link @param {View} view */
  load(link, view) {
    return view.loads?.[link] ?? NaN;
  }

  /** @param {number} link @param {View} view */
  utilization(link, view) {
    const load = this.load(link, view);
    return load === 0 ? 0 : load / this.capacity(link, view);
  }

  /** Returns nothing if no link is known to carry anything. @param {View} view */
  fullestLink(view) {
    const link = view.loads
      ? d3.maxIndex(this.capacities, (each) => this.utilization(each, view))
      : -1;
    return link >= 0 && this.utilization(link, view) > 0 ? link : undefined;
  }

  /** @param {View} view */
  describeView(view) {
    if (!view.loads) return "This page does not hold these loads, so the links are grey.";
    const link = this.fullestLink(view);
    if (link === undefined) return "";
    const over = this.capacities.filter((each) => !fits(this.utilization(each, view)));
    const links = over.filter((each) => !this.resource(each)).length;
    const counts = [
      links && count(links, "link"),
      over.length > links && `${count(over.length - links, "limit")} of nodes, ports or classes`,
    ].filter(Boolean);
    const peak = `The peak is ${percent(this.utilization(link, view))}, on ${this.linkName(link)}`;
    return over.length ? `${peak}, with ${counts.join(" and ")} over capacity.` : `${peak}.`;
  }

  /** @param {number} link @param {View} view */
  describeLink(link, view) {
    const [area, members] = [this.data.areas[link], this.members(link, view)];
    const [name, load] = [
      this.linkName(link) + (area ? `, in ${area},` : ""),
      this.load(link, view),
    ];
    const capacity =
      this.rate(this.capacity(link, view)) + (members ? ` in ${count(members, "member")}` : "");
    if (view.out.includes(link)) return `${name} is out.`;
    if (Number.isNaN(load)) return `${name} has a capacity of ${capacity}.`;
    return `${name} carries ${this.rate(load)} of ${capacity} (${percent(this.utilization(link, view))}).`;
  }

  /** Returns a line for each path, the fullest first. @param {number} source @param {Path[]} paths */
  describePaths(source, paths) {
    return d3
      .sort(paths, (path) => -path.flow)
      .map(
        ({ flow, links, backup, member }) =>
          `${this.rate(flow)} ${links.length ? "on" : "within"} ${this.listNodes(member ?? source, links)}` +
          (backup ? `, with the backup (dashed) ${this.listNodes(source, backup)}` : ""),
      )
      .join("\n");
  }

  /** @param {number} source @param {number[]} links */
  listNodes(source, links) {
    const { sources, targets } = this.data;
    const nodes = [source];
    for (const link of links) {
      nodes.push(sources[link] === nodes.at(-1) ? targets[link] : sources[link]);
    }
    return nodes.map((node) => this.nodeName(node)).join(" → ");
  }
}
