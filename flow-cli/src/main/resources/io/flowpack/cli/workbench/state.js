/* global call, CallError, say, PageView, EditMaker, liveLayers, liveTabs, highlightPicked, ACROSS_TAB */
/* exported Bench, editsOf */

const REPLACED = 409;

const USAGE =
  "Click a link or a node to change it. Drag a node to move it, or with Shift to draw a circuit." +
  " Dashed links are out, and black nodes have lost all their traffic.";

/** @param {State} state */
function editsOf({ steps, done }) {
  return steps.slice(0, done).flat();
}

/**
 * The state that the user wants, and the last one that was answered. The server keeps neither: each
 * change sends all the edits, and one that is refused is taken back.
 */
class Bench {
  client = crypto.randomUUID();
  events = d3.dispatch("shown", "picked");

  /** Whether the page shows a job's result in place of the live answer. */
  showsResult = false;

  /** @param {Overview} overview @param {State} state @param {{page: LiveData}} answer */
  constructor(overview, state, answer) {
    this.overview = overview;
    this.view = new PageView(overview.page.title, overview.page);
    this.wanted = state;
    this.shown = state;
    this.live = this.withPlaces(answer.page);
  }

  /** @param {Overview} overview */
  static async start(overview) {
    const { busiestPeriod: period, routing } = overview.page;
    const state = { steps: [], done: 0, period, routing, picked: null };
    return new Bench(
      overview,
      state,
      await call("POST", "evaluate", { period, routing, page: {} }),
    );
  }

  /** All states share the start's places, so a node stays where it was dragged. @param {LiveData} page @returns {LiveData} */
  withPlaces(page) {
    return { ...page, nodes: page.nodeIds.map((id) => this.overview.page.nodes[id]), history: [] };
  }

  get edits() {
    return new EditMaker(this.overview, this.live);
  }

  /** Returns whether the new state is now shown. @param {Partial<State>} change @returns {Promise<boolean>} */
  async change(change) {
    const state = (this.wanted = { ...this.wanted, ...change });
    d3.select("body").attr("aria-busy", true);
    try {
      const answer = await this.evaluate(state);
      if (state !== this.wanted) return false;
      [this.shown, this.live] = [state, this.withPlaces(answer.page)];
      this.show();
      say(answer.warnings.join("\n"));
      return true;
    } catch (error) {
      if (state !== this.wanted) return false;
      // An older call that reaches the server late replaces a newer one.
      if (error instanceof CallError && error.status === REPLACED) return this.change({});
      this.wanted = this.shown;
      this.events.call("shown");
      say(error);
      return false;
    } finally {
      d3.select("body").attr("aria-busy", this.wanted !== this.shown);
    }
  }

  /** @param {State} state */
  evaluate(state) {
    const { period, routing, picked } = state;
    const page = {
      link: picked?.kind === "link" ? picked.link : undefined,
      ...(picked?.kind === "demand" && { source: picked.source, target: picked.target }),
    };
    return call("POST", "evaluate", {
      edits: editsOf(state),
      period,
      routing,
      client: this.client,
      page,
    });
  }

  show() {
    const { live } = this;
    this.showsResult = false;
    this.view.show(live, {
      tabs: () => liveTabs(live, this),
      layers: () => liveLayers(live),
      usage: USAGE,
    });
    const emphasis = highlightPicked(live, this.shown.picked);
    if (emphasis) this.view.point(emphasis);
    this.events.call("shown");
  }

  /** @param {ReportData} result */
  showResult(result) {
    this.showsResult = true;
    this.view.openTab = "";
    this.view.show(result);
    this.events.call("shown");
  }

  /** Makes one step that can be undone. @param {() => Edit[]} makeEdits @param {Partial<State>} more */
  async edit(makeEdits, more = {}) {
    const { steps, done } = this.wanted;
    try {
      const edits = makeEdits();
      const step = edits.length ? { steps: [...steps.slice(0, done), edits], done: done + 1 } : {};
      return await this.change({ ...step, ...more });
    } catch (error) {
      say(error);
      return false;
    }
  }

  /** Undoes a step, or redoes one. @param {-1 | 1} direction */
  travel(direction) {
    const done = this.wanted.done + direction;
    if (done >= 0 && done <= this.wanted.steps.length) this.change({ done });
  }

  /** @param {Picked | null} picked */
  async pick(picked, { fromTable = false } = {}) {
    if (picked?.kind === "link") this.view.openTab = ACROSS_TAB;
    if (picked?.kind === "demand" && this.view.openTab === ACROSS_TAB)
      this.view.openTab = "Demands";
    const isShown = await this.change({ picked });
    if (isShown && fromTable) {
      this.view.map.reveal();
      this.events.call("picked");
    }
    return isShown;
  }
}
