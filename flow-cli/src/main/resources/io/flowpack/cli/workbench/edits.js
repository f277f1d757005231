/* global linkName */
/* exported EditMaker */

/** Turns what is on the map into edits, which name nodes and circuits as a table of edits does. */
class EditMaker {
  /** @param {Overview} overview @param {LiveData} live */
  constructor(overview, live) {
    this.overview = overview;
    this.live = live;
  }

  /** @param {number} node */
  name(node) {
    return this.overview.nodes[this.live.nodeIds[node]];
  }

  /**
   * Returns edits that change these links and no others: one for a circuit whose two directions
   * get the same value, and else one for each direction.
   * @param {string} action @param {number[]} links @param {(link: number) => string} valueOf
   */
  onLinks(action, links, valueOf = () => "") {
    const { sources, targets, linkCells } = this.live;
    const chosen = new Set(links);
    const named = d3.group(d3.range(sources.length), (link) =>
      JSON.stringify([d3.sort([sources[link], targets[link]]), linkCells[link]]),
    );
    return [...named.values()].flatMap((together) => {
      const changed = together.filter((link) => chosen.has(link));
      const whole = changed.length === together.length && new Set(changed.map(valueOf)).size === 1;
      return (whole ? changed.slice(0, 1) : changed).map((link) => {
        if (linkCells[link] === "") {
          throw new Error(
            `No edit can tell ${linkName(link)} from the links beside it; give them different names.`,
          );
        }
        return {
          action,
          source: this.name(sources[link]),
          target: this.name(targets[link]),
          value: valueOf(link),
          link: linkCells[link] ?? "",
          one_way: whole ? "" : "yes",
        };
      });
    });
  }

  /** Returns a link and the others of its circuit. @param {number} link */
  circuitOf(link) {
    return this.live.circuits.find(({ failed }) => failed.includes(link))?.failed ?? [link];
  }

  /** @param {number} node */
  linksAt(node) {
    const { sources, targets } = this.live;
    return d3
      .range(sources.length)
      .filter((link) => sources[link] === node || targets[link] === node);
  }

  /** The page shows demands in the unit of the links, and a bare number might be in another. @param {string} text */
  demandValue(text) {
    return /\d$/.test(text.trim()) ? `${text.trim()} ${this.overview.page.unit}`.trim() : text;
  }
}
