/* global call, say, percent, count, areSameEdits, onPress, JobList, RunDialog, describeProgress */
/* exported ResultBar */

/** Shows the jobs that run and the results that are kept, and makes edits of a result. */
class ResultBar {
  jobs = new JobList();
  menu = d3.select("#results");

  /** Counts what the user does, so that a result which comes later does not get in the way. */
  actions = 0;

  /** The latest jump; an earlier one that still waits gives way to it. */
  jump = Symbol();

  /** @param {Bench} bench */
  constructor(bench) {
    this.bench = bench;
    new RunDialog(bench, this.jobs, (job) => this.announce(job));
    this.jobs.events.addEventListener("changed", () => this.show());
    bench.events.on("shown.results", () => this.show());
    bench.events.on("acted.results", () => this.actions++);
    addEventListener("input", () => this.actions++);
    bench.page.onView = () => this.show();
    this.menu.on("change", () => {
      const job = this.jobs.all.find(({ id }) => id === this.menu.property("value"));
      if (job) this.open(job);
      else bench.showLive();
    });
    onPress("#back", () => bench.showLive());
    onPress("#apply", () => this.offer()?.act());
  }

  /** Shows a job's result when it ends, unless the user is busy with something else. @param {Job} started */
  async announce(started) {
    const actions = this.actions;
    const job = await this.jobs.ended(started);
    if (job.error) say(new Error(job.error));
    else if (actions === this.actions && !document.querySelector("dialog[open]")) this.open(job);
    else say(`Result ${job.id} is ready; choose it under Show.`);
  }

  /** @param {Job} job */
  open(job) {
    return this.bench.inTurn(async () => {
      this.bench.showResult(job, await this.jobs.result(job));
      const stopped =
        job.state === "stopped" ? ["It was stopped early, so this is its best result so far."] : [];
      say([...stopped, ...job.warnings].join("\n"));
    });
  }

  show() {
    const { shownJob, waiting } = this.bench;
    const offer = this.offer();
    const ended = this.jobs.all.filter((job) => job.state !== "running");
    const entries = ended.map(({ id, error, page: { asked } }) => ({
      id,
      name: [`${id}. ${asked.question}`, ...asked.label, ...(error ? ["no result"] : [])].join(
        " · ",
      ),
    }));
    this.menu
      .selectAll("option")
      .data(
        [{ id: "", name: "the live network" }, ...entries],
        (entry) => /** @type {Job} */ (entry).id,
      )
      .join((added) =>
        added
          .append("option")
          .attr("value", ({ id }) => id)
          .text(({ name }) => name),
      );
    if (!waiting) this.menu.property("value", shownJob?.id ?? "");
    d3.select("#shown").property("hidden", !ended.length);
    d3.selectAll("#tools .live").property("hidden", Boolean(shownJob));
    d3.select("#back").property("hidden", !shownJob);
    d3.select("#apply")
      .property("hidden", !offer)
      .text(offer?.label ?? "");
    d3.select("#standing").text(this.standing());
    this.showRunning();
  }

  showRunning() {
    const rows = d3
      .select("#running")
      .selectAll("div")
      .data(this.jobs.running(), (job) => /** @type {Job} */ (job).id)
      .join((added) => {
        const row = added.append("div");
        row.append("progress").attr("aria-label", "Progress");
        row.append("span");
        row
          .append("button")
          .text("Stop")
          .on("click", (_, { id }) => call("DELETE", `jobs/${id}`).catch(say));
        return row;
      });
    rows
      .select("progress")
      .attr("max", ({ progress }) => progress?.total ?? null)
      .attr("value", ({ progress }) => (progress?.total ? progress.count : null));
    rows
      .select("span")
      .text(
        (job) =>
          `${job.id}. ${job.page.asked.question} · ${this.jobs.trouble || describeProgress(job)}`,
      );
  }

  /** Returns the result that is on the screen, with what it was asked about. */
  shown() {
    const job = this.bench.shownJob;
    const result = job && this.jobs.results.get(job.id);
    return result ? { ...job.page.asked, result } : undefined;
  }

  /** Says how the result on the screen stands to the live network. */
  standing() {
    const [shown, { state, maker }] = [this.shown(), this.bench];
    if (!shown || areSameEdits(shown.edits, state.edits)) return "";
    const [before, since] = [
      state.edits.slice(0, shown.edits.length),
      state.edits.slice(shown.edits.length),
    ];
    if (!areSameEdits(before, shown.edits)) return "The live network has other edits.";
    const isApplied =
      shown.result.proposal && areSameEdits(since, proposedEdits(maker, shown.result.proposal));
    return isApplied
      ? "It is applied to the live network."
      : `The live network has ${count(since.length, "more edit")}.`;
  }

  /** Returns what can be made of the result on the screen. It brings its routing along, so that the map shows what it promised. */
  offer() {
    const { bench } = this;
    const shown = this.shown();
    if (!shown) return undefined;
    const { edits, routing, result } = shown;
    if (!areSameEdits(edits, bench.state.edits)) {
      return { label: "Return to its edits", act: () => bench.change(() => ({ edits, routing })) };
    }
    const { proposal } = result;
    const failure = result.failures?.[result.views.indexOf(bench.page.view)];
    if (proposal && Object.keys(proposal.values).length + proposal.edits.length) {
      const act = () =>
        this.apply(shown, proposal.period, (maker) => proposedEdits(maker, proposal));
      return { label: "Apply as edits", act };
    }
    return (
      failure && {
        label: "Fail this on the live map",
        act: () => this.apply(shown, failure.period, (maker) => maker.failing(failure)),
      }
    );
  }

  /** A result holds only for the edits that it was asked about. @param {Job["page"]["asked"]} asked @param {string} period @param {(maker: EditMaker) => Edit[]} makeEdits */
  apply({ edits, routing }, period, makeEdits) {
    const { bench } = this;
    const checked = (/** @type {EditMaker} */ maker) => {
      if (areSameEdits(edits, bench.state.edits)) return makeEdits(maker);
      throw new Error("The edits have changed since that was asked, so it was not applied.");
    };
    return bench.edit(checked, { more: { routing, period } });
  }

  /** Sweeps the usual failures in all periods, unless that is done for these edits and this routing. @param {number} link */
  async jumpToWorstFailure(link) {
    const { bench, jobs } = this;
    const [jump, name] = [(this.jump = Symbol()), bench.network.linkName(link)];
    const sweep = await bench.inTurn(() => {
      const { state } = bench;
      const known = jobs.all.find(
        ({ state: stage, page: { asked } }) =>
          asked.question === "failures" &&
          asked.isUsual &&
          asked.routing === state.routing &&
          areSameEdits(asked.edits, state.edits) &&
          ["running", "done"].includes(stage),
      );
      return known ?? jobs.start({ question: "failures", routing: state.routing }, state);
    });
    const result = sweep && (await jobs.result(await jobs.ended(sweep)).catch(say));
    if (!result || jump !== this.jump) return;
    const worst = result.worstFailures?.[link];
    const tried = `of the ${count(result.scenarioCount ?? 0, "scenario")} that were tried`;
    if (!worst) {
      say(`None ${tried} loads ${name} more than the intact network does.`);
    } else if (await this.apply(sweep.page.asked, worst.period, (maker) => maker.failing(worst))) {
      const when = `${worst.links.length ? worst.name : "nothing"} fails${worst.period && ` in ${worst.period}`}`;
      const loose =
        bench.state.routing === "ecmp" ? "" : " A link below the peak may have another load here.";
      say(
        `${name} is fullest, at ${percent(worst.utilization)}, when ${when}; that is the worst ${tried}.${loose}`,
      );
    }
  }
}

/** @param {EditMaker} maker @param {NonNullable<ResultData["proposal"]>} proposal */
function proposedEdits(maker, { action, values, edits }) {
  return [
    ...maker.onLinks(action, Object.keys(values).map(Number), (link) => values[link]),
    ...edits.map(({ node, endpoint, value }) => ({
      action,
      source: maker.nodeNames[node],
      target: endpoint,
      value,
    })),
  ];
}
