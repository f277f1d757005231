/* exported EditMaker, areSameEdits, withoutGrouping */

/** @param {Edit[]} one @param {Edit[]} other */
function areSameEdits(one, other) {
  /** @param {Edit[]} edits */
  const spelled = (edits) =>
    JSON.stringify(
      edits.map((edit) =>
        Object.entries(edit)
          .filter(([, cell]) => cell)
          .sort(),
      ),
    );
  return spelled(one) === spelled(other);
}

/** The page shows 400,000, and edits take no comma. @param {string} typed */
function withoutGrouping(typed) {
  return typed
    .trim()
    .replace(/^[1-9]\d{0,2}(,\d{3})+(?![\d,])/, (whole) => whole.replaceAll(",", ""));
}

/** Turns what is on the map into edits, which name nodes and circuits as a table of edits does. */
class EditMaker {
  /** @param {Network} network @param {LiveData} live @param {string[]} nodeNames */
  constructor(network, live, nodeNames) {
    this.network = network;
    this.live = live;
    this.nodeNames = nodeNames;
  }

  /** Returns what edits call a node or an endpoint. @param {number} end */
  endName(end) {
    return this.nodeNames[end] ?? this.network.nodeName(end);
  }

  /** @param {string} [name] */
  isEndpoint(name = "") {
    return this.live.endpoints.some((each) => each.toLowerCase() === name.toLowerCase());
  }

  /** Returns what an edit must say to mean a link and at most its reverse. @param {number} link */
  naming(link) {
    return JSON.stringify([d3.sort(this.network.endsOf([link])), this.live.cells[link]]);
  }

  /**
   * Returns edits that change these links and no others: one for a circuit whose two directions
   * get the same value, and else one for each direction.
   * @param {string} action @param {number[]} links @param {(link: number) => string} valueOf
   * @returns {Edit[]}
   */
  onLinks(action, links, valueOf = () => "") {
    const { sources, targets, cells } = this.live;
    const named = d3.group(this.network.links, (link) => this.naming(link));
    return d3
      .groups(links, (link) => this.naming(link))
      .flatMap(([naming, changed]) => {
        const isWhole =
          changed.length === named.get(naming)?.length && new Set(changed.map(valueOf)).size === 1;
        return (isWhole ? changed.slice(0, 1) : changed).map((link) => {
          if (cells[link] === "") {
            throw new Error(
              `No edit can tell ${this.network.linkName(link)} from the links beside it; give them different names.`,
            );
          }
          return {
            action,
            source: this.nodeNames[sources[link]],
            target: this.nodeNames[targets[link]],
            value: valueOf(link),
            link: cells[link] ?? "",
            one_way: isWhole ? "" : "yes",
          };
        });
      });
  }

  /**
   * Returns edits that take out those of some links that are not out yet, and take some nodes out of their endpoints.
   * @param {{ links: number[], members: number[], bundles?: number[] }} failure
   * @returns {Edit[]}
   */
  failing({ links, members, bundles = [] }) {
    const leaving = members.flatMap((node) => {
      const here = this.live.resources.filter((each) => each.node === node);
      const endpoints = new Set(here.flatMap((each) => each.endpoint ?? []));
      return [...endpoints].map((target) => ({
        action: "remove",
        source: this.nodeNames[node],
        target,
      }));
    });
    return [
      ...this.onLinks(
        "remove",
        links.filter((link) => !this.isOut(link)),
      ),
      ...this.onLinks("members", bundles, () => "-1"),
      ...leaving,
    ];
  }

  /** @param {number} link */
  isOut(link) {
    return this.live.takenOutBy[link] !== undefined;
  }

  /** Returns a link and the others of its circuit. @param {number} link */
  circuitOf(link) {
    return this.live.circuits.find((links) => links.includes(link)) ?? [link];
  }

  /** The page shows demands in the unit of the links, and a bare number might be in another. @param {string} typed */
  demandValue(typed) {
    const text = withoutGrouping(typed);
    return text && Number(text) > 0
      ? this.network.rate(Number(text), 12).replaceAll(",", "")
      : text;
  }

  /** Returns the edits that stay if some are taken back. A new circuit takes all later edits of it along. @param {Edit[]} edits @param {Edit[]} unwanted */
  without(edits, unwanted) {
    /** @type {Set<string>} */
    const gone = new Set();
    let added = this.live.linksAsRead;
    /** @param {Edit} edit @param {string | undefined} cell */
    const circuit = ({ source, target }, cell) =>
      JSON.stringify([d3.sort([source, target]), cell ?? ""]);
    return edits.filter((edit) => {
      const isUnwanted = unwanted.includes(edit);
      const isOfMember = this.isEndpoint(edit.source) || this.isEndpoint(edit.target);
      if (edit.action === "add" && !isOfMember) {
        if (isUnwanted) gone.add(circuit(edit, this.live.cells[added]));
        added += edit.one_way ? 1 : 2;
      }
      const isOfLinks = ["remove", "capacity", "weight"].includes(edit.action);
      return !isUnwanted && !(isOfLinks && gone.has(circuit(edit, edit.link)));
    });
  }

  /** Whether a link of an earlier answer is still the one of that index; taking back a new circuit moves those after it. @param {number} link @param {EditMaker} earlier */
  stillHas(link, earlier) {
    return (
      link < this.live.linksAsRead ||
      (link < this.network.links.length && this.naming(link) === earlier.naming(link))
    );
  }
}
