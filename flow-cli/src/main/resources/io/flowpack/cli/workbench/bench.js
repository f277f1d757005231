/* global call, CallError, say, count, Network, PageView, StateHistory, EditMaker, liveSheets, emphasisOf, DETAIL_TABS */
/* exported Bench */

const REFUSED = 400;

const USAGE =
  "Click a link or a node to change it. Drag a node to move it, or with Shift to draw a circuit.";

/** @typedef {{page: LiveData, warnings: string[]}} Answer */

/** The server keeps no state, so each call sends all the edits. @param {State} state @param {Picked | null} picked @returns {Promise<Answer>} */
function evaluate({ edits, period, routing }, picked) {
  const page = {
    ...(picked?.kind === "link" && { link: picked.link }),
    ...(picked?.kind === "demand" && { source: picked.source, target: picked.target }),
  };
  return call("POST", "evaluate", { edits, period, routing, page });
}

/**
 * The state and its answer. Actions wait their turn, so each is made once and in order, however slow
 * the answers are. One that is refused changes nothing.
 */
class Bench {
  events = d3.dispatch("acted", "waiting", "shown", "picked");

  /** @type {Promise<unknown>} */ lastTurn = Promise.resolve();
  waiting = 0;

  /** @type {Picked | null} */ picked = null;

  /** The pick whose details the answer holds. @type {Picked | null} */ answeredPick = null;

  /** The job whose result stands in place of the live network. @type {Job | null} */ shownJob =
    null;

  /** @param {Overview} overview @param {StateHistory} history @param {Answer} answer */
  constructor(overview, history, answer) {
    this.overview = overview;
    this.history = history;
    this.answer = answer;
    this.network = this.networkOf(answer.page);
    this.page = new PageView(this.network, { hasTabs: true });
  }

  /** Opens where this tab was, if that can still be answered, and else at the start. @param {Overview} overview */
  static async open(overview) {
    const kept = new StateHistory(overview.page);
    if (kept.resume()) {
      try {
        return new Bench(overview, kept, await evaluate(kept.state, null));
      } catch (error) {
        // Any other trouble may pass, and the next reload must still find the edits.
        if (!(error instanceof CallError) || error.status !== REFUSED) throw error;
        say(new Error(`The earlier edits of this tab cannot be made again: ${error.message}`));
      }
    }
    const fresh = new StateHistory(overview.page);
    return new Bench(overview, fresh, await evaluate(fresh.state, null));
  }

  /** @param {LiveData} live */
  networkOf(live) {
    const [now, unedited] = live.views;
    const change = {
      ...now,
      name: `${now.name}, the change that the edits make`,
      changeFrom: unedited,
    };
    return new Network({ ...live, views: [now, change, unedited] }, this.overview.page.places);
  }

  get state() {
    return this.history.state;
  }

  get live() {
    return this.answer.page;
  }

  get maker() {
    return new EditMaker(this.network, this.live, this.overview.page.nodeNames);
  }

  /** Runs a task after all earlier ones. If it fails, it says why and returns nothing. @template T @param {() => T | Promise<T>} task */
  inTurn(task) {
    this.setWaiting(this.waiting + 1);
    const turn = this.lastTurn
      .then(task)
      .catch((error) => void say(error))
      .finally(() => this.setWaiting(this.waiting - 1));
    this.lastTurn = turn;
    return turn;
  }

  /** @param {number} waiting */
  setWaiting(waiting) {
    this.waiting = waiting;
    d3.select("body").attr("aria-busy", waiting > 0);
    this.events.call(waiting ? "waiting" : "shown");
  }

  /** Makes the change that is worked out at its turn, and returns whether it was made. @param {() => Partial<State>} makeChange */
  change(makeChange) {
    return this.act(makeChange, (change) => this.history.record(change));
  }

  /** Undoes a step, or redoes one. @param {boolean} backwards */
  travel(backwards) {
    return this.act(
      () => this.history.nextChange(backwards) ?? {},
      () => this.history.travel(backwards),
    );
  }

  /** @param {() => Partial<State>} makeChange @param {(change: Partial<State>) => void} commit */
  async act(makeChange, commit) {
    this.events.call("acted");
    // Not at its turn, which would wipe out why the action before it was refused.
    say("");
    const isMade = await this.inTurn(async () => {
      const change = makeChange();
      const known = this.answer.warnings;
      // No answer depends on where a node is drawn.
      if (Object.keys(change).some((part) => part !== "moved"))
        await this.ask({ ...this.state, ...change });
      commit(change);
      const news = this.answer.warnings.filter((warning) => !known.includes(warning));
      if (news.length) say(news.join("\n"));
      this.showLive();
      return true;
    });
    return Boolean(isMade);
  }

  /** @param {State} state */
  async ask(state) {
    const [picked, earlier] = [this.picked, this.maker];
    this.answer = await evaluate(state, picked);
    this.network = this.networkOf(this.live);
    this.answeredPick = picked;
    if (this.picked?.kind === "link" && !this.maker.stillHas(this.picked.link, earlier))
      this.picked = null;
  }

  /**
   * Adds edits as one step.
   * @param {(maker: EditMaker) => Edit[]} makeEdits
   * @param {{links?: number[], more?: Partial<State>}} how the links on the screen that they are for, and what else changes
   */
  edit(makeEdits, { links = [], more = {} } = {}) {
    const onScreen = this.maker;
    return this.change(() => {
      if (!links.every((link) => this.maker.stillHas(link, onScreen))) {
        throw new Error("The new circuits have changed meanwhile; pick that one again.");
      }
      const edits = makeEdits(this.maker);
      return edits.length ? { ...more, edits: [...this.state.edits, ...edits] } : more;
    });
  }

  /** Takes back some of the edits that are on the screen, as one step. @param {number[]} indices */
  async takeBack(indices) {
    const unwanted = [...new Set(indices)].map((index) => this.state.edits[index]);
    let along = 0;
    const isMade = await this.change(() => {
      const edits = this.maker.without(this.state.edits, unwanted);
      along = this.state.edits.length - edits.length - unwanted.length;
      return edits.length < this.state.edits.length ? { edits } : {};
    });
    if (isMade && along > 0)
      say(`That also took back ${count(along, "later edit")} of the same circuit.`);
  }

  /** The pick is shown at once, so that no action goes to the one before. Its details follow. @param {Picked | null} picked */
  pick(picked, { fromTable = false } = {}) {
    this.events.call("acted");
    this.picked = picked;
    const wasInDetail = Object.values(DETAIL_TABS).includes(this.page.openTab);
    const detail = picked && DETAIL_TABS[picked.kind];
    if (detail) this.page.queries.delete(detail);
    this.page.openTab =
      detail ?? (wasInDetail && picked?.kind === "demand" ? "Demands" : this.page.openTab);
    this.showLive();
    if (fromTable) this.events.call("picked");
    return this.inTurn(async () => {
      if (picked !== this.picked) return;
      if (picked !== this.answeredPick && (picked?.kind === "link" || picked?.kind === "demand")) {
        await this.ask(this.state);
        if (!this.shownJob) this.showLive();
      }
      if (fromTable && !this.shownJob) this.page.reveal();
    });
  }

  showLive() {
    const { page } = this;
    const viewIndex = this.shownJob ? 0 : Math.max(0, page.network.data.views.indexOf(page.view));
    this.shownJob = null;
    page.map.moved = this.state.moved;
    page.show(this.network, {
      sheetsOf: () => liveSheets(this),
      usage: USAGE,
      viewIndex,
      emphasis: emphasisOf(this),
    });
    this.events.call("shown");
  }

  /** @param {Job} job @param {ResultData} result */
  showResult(job, result) {
    this.shownJob = job;
    this.page.openTab = "";
    this.page.show(new Network(result, this.overview.page.places));
    this.events.call("shown");
  }
}
