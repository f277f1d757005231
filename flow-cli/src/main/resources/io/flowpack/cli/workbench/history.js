/* global TOKEN */
/* exported StateHistory */

/** @typedef {{before: Partial<State>, after: Partial<State>}} Step */

/** The state, with the steps that led to it and those that were undone. The tab keeps all three over a reload. */
class StateHistory {
  /** @type {Step[]} */ done = [];
  /** @type {Step[]} */ undone = [];

  /** @param {Overview["page"]} overview */
  constructor({ start, places, study, nodeIds }) {
    /** @type {State} */
    this.state = { ...start, moved: places.moved };
    this.saved = this.work();
    // What was made of one start must never be put on top of another.
    this.key = JSON.stringify([study, places.moved, nodeIds]);
  }

  /** Takes up what this tab had in this run, or had left unsaved in an earlier one. Returns whether there was any. */
  resume() {
    const kept = JSON.parse(sessionStorage.getItem(this.key) ?? "null");
    const isResumed = Boolean(kept && (kept.token === TOKEN || kept.isUnsaved));
    if (isResumed)
      ({ state: this.state, saved: this.saved, done: this.done, undone: this.undone } = kept);
    return isResumed;
  }

  keep() {
    const { state, saved, done, undone } = this;
    const kept = { token: TOKEN, isUnsaved: this.isUnsaved(), state, saved, done: [], undone: [] };
    for (const steps of [{ done, undone }, {}]) {
      try {
        return sessionStorage.setItem(this.key, JSON.stringify({ ...kept, ...steps }));
      } catch {
        // The storage is full. The state alone may still fit, but an older one must not stay.
        sessionStorage.removeItem(this.key);
      }
    }
  }

  work() {
    return JSON.stringify([this.state.edits, this.state.moved]);
  }

  isUnsaved() {
    return this.work() !== this.saved;
  }

  markSaved() {
    this.saved = this.work();
    this.keep();
  }

  /** A change of the period or the routing alone is no step. @param {Partial<State>} after */
  record(after) {
    if (after.edits || after.moved) {
      const before = Object.fromEntries(
        Object.entries(this.state).filter(([part]) => part in after),
      );
      this.done.push({ before, after });
      this.undone = [];
    }
    this.state = { ...this.state, ...after };
    this.keep();
  }

  /** Returns the change that undoes a step or redoes one, if there is any. @param {boolean} backwards */
  nextChange(backwards) {
    return backwards ? this.done.at(-1)?.before : this.undone.at(-1)?.after;
  }

  /** Makes that change. @param {boolean} backwards */
  travel(backwards) {
    const [from, to] = backwards ? [this.done, this.undone] : [this.undone, this.done];
    this.state = { ...this.state, ...this.nextChange(backwards) };
    to.push(...from.splice(-1));
    this.keep();
  }
}
