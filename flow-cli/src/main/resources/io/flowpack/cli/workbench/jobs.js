/* global call, say, amount, percent, linkName, editsOf, Dialog, showOnlyFor */
/* exported JobBar */

const POLL_MILLISECONDS = 120;

/** @type {Record<string, string>} */
const PHASES = {
  solving: "Routing",
  sweeping: "Failing",
  planning: "Planning",
  tuning: "Tuning",
  checking: "Checking",
};

/**
 * @typedef {object} Job
 * @property {State} state what it was asked about
 * @property {LiveData} live
 * @property {JobStatus} status
 */

/** Runs failures, a plan or a tuning, shows its progress and its result, and makes edits of that. */
class JobBar {
  /** @type {Job | null} */ job = null;

  /** The scenario that is chosen in a result. @type {Failure | undefined} */
  scenario;

  /** @param {Bench} bench */
  constructor(bench) {
    this.bench = bench;
    const dialog = new Dialog("#job-dialog", (fields, form) => this.submit(fields, form));
    const question = dialog.field("question");
    const { hasGroups } = bench.overview.page;
    question.on("change", () => {
      showOnlyFor("#job-dialog", question.property("value"));
      // As on the command line, nothing fails in a tuning unless it is asked for.
      const fails = question.property("value") !== "igp";
      dialog.field("fail").property("checked", fails);
      d3.select("#fail-groups input").property("checked", fails && hasGroups);
    });
    question.dispatch("change");
    dialog.field("target_utilization").property("value", bench.overview.page.targetUtilization);
    d3.select("#fail-groups").property("hidden", !hasGroups);
    d3.select("#open-job").on("click", () => dialog.open());
    d3.select("#stop").on("click", () => call("DELETE", `jobs/${this.job?.status.id}`).catch(say));
    d3.select("#toggle-result").on("click", () =>
      bench.showsResult ? bench.show() : this.showResult(),
    );
    d3.select("#apply").on("click", () => this.apply());
    bench.events.on("shown.jobs", () => this.show());
    bench.view.onPoint = (emphasis) => {
      this.scenario = emphasis?.scenario;
      this.show();
    };
  }

  /** @param {Edit} fields @param {HTMLFormElement} form */
  async submit(fields, form) {
    const { routing, period } = this.bench.shown;
    /** @param {string} name */
    const number = (name) => (fields[name] ? Number(fields[name]) : undefined);
    const own = {
      failures: { routing },
      plan: {
        routing,
        module_size: fields.module_size,
        target_utilization: number("target_utilization"),
      },
      igp: { max_changes: number("max_changes"), symmetric: Boolean(fields.symmetric) },
    }[fields.question];
    const job = await this.start({
      ...own,
      question: fields.question,
      fail: new FormData(form).getAll("fail"),
      period: fields.period && period,
      time_limit: number("time_limit"),
    });
    if (job) {
      this.follow(job).then((ended) => ended && this.isCurrent() && this.showResult());
    }
    return Boolean(job);
  }

  /** @param {object} order */
  async start(order) {
    const { shown: state, live } = this.bench;
    try {
      const status = await call("POST", "jobs", { ...order, edits: editsOf(state), page: {} });
      if (this.bench.showsResult) this.bench.show();
      return (this.job = { state, live, status });
    } catch (error) {
      say(error);
      return null;
    }
  }

  /** Returns whether the job has ended with a result, and is still the latest. @param {Job} job */
  async follow(job) {
    while (job === this.job && job.status.state === "running") {
      this.show();
      await new Promise((resume) => setTimeout(resume, POLL_MILLISECONDS));
      job.status = await call("GET", `jobs/${job.status.id}`).catch((error) => ({
        ...job.status,
        state: "failed",
        error: error.message,
      }));
    }
    if (job !== this.job) return false;
    const { error, warnings, page } = job.status;
    this.job = page ? job : null;
    this.show();
    say(error ? new Error(error) : warnings.join("\n"));
    return Boolean(page);
  }

  /** A result is about the edits that it was asked for, and holds for no others. */
  isCurrent() {
    const asked = this.job && editsOf(this.job.state);
    return JSON.stringify(asked) === JSON.stringify(editsOf(this.bench.wanted));
  }

  showResult() {
    const { job } = this;
    if (job?.status.page) {
      this.scenario = undefined;
      const { nodes, removed } = job.live;
      this.bench.showResult({ ...job.status.page, nodes, removed });
    }
  }

  show() {
    d3.select("#job").property("hidden", !this.job);
    if (!this.job) return;
    const { state, progress, page } = this.job.status;
    const running = state === "running";
    d3.selectAll("#job progress, #stop").property("hidden", !running);
    d3.select("#job progress")
      .attr("max", progress?.total ?? null)
      .attr("value", progress?.total ? progress.count : null);
    const remark = this.isCurrent()
      ? state === "stopped"
        ? "Stopped early."
        : ""
      : "The result is for other edits.";
    d3.select("#job-text").text(running ? describeProgress(progress) : remark);
    d3.select("#toggle-result")
      .property("hidden", running)
      .text(this.bench.showsResult ? "Back to the live map" : "Show the result");
    const failure = this.chosenFailure();
    d3.select("#apply")
      .property("hidden", !this.bench.showsResult)
      .property(
        "disabled",
        !this.isCurrent() || !(failure || Object.keys(page?.changes?.values ?? {}).length),
      )
      .text(failure ? `Apply as edits: ${failure.name}` : "Apply as edits");
  }

  /** In a sweep, the worst scenario stands until another is chosen. */
  chosenFailure() {
    return this.scenario ?? this.job?.status.page?.tables?.[0]?.rows[0].scenario;
  }

  apply() {
    const { bench } = this;
    const [changes, failure] = [this.job?.status.page?.changes, this.chosenFailure()];
    if (!this.isCurrent()) return;
    if (changes) {
      const links = Object.keys(changes.values).map(Number);
      bench.edit(() => bench.edits.onLinks(changes.action, links, (link) => changes.values[link]));
    } else if (failure) {
      this.fail(failure);
    }
  }

  /** @param {Failure} failure */
  fail({ failed, period }) {
    return this.bench.edit(() => this.bench.edits.onLinks("remove", failed), { period });
  }

  /** Uses the sweep of these edits and this routing if there is one, and else fails each circuit. @param {number} link */
  async jumpToWorstFailure(link) {
    const { routing } = this.bench.shown;
    const name = linkName(link);
    if (!this.hasWholeSweep(routing)) {
      const job = await this.start({ question: "failures", routing });
      if (!job || !(await this.follow(job)) || !this.hasWholeSweep(this.bench.wanted.routing))
        return;
    }
    const {
      worstFailures = {},
      worstUtilizations = [],
      scenarioCount,
    } = this.job?.status.page ?? {};
    const worst = worstFailures[link];
    const swept = `of the ${amount(scenarioCount ?? 0)} scenarios that were tried`;
    if (!worst) {
      say(`None ${swept} loads ${name} more than the intact network does.`);
    } else if (await this.fail(worst)) {
      const loose = routing === "ecmp" ? "" : " A link below the peak may have another load here.";
      say(
        `${worst.name} is the worst ${swept} for ${name}, at ${percent(worstUtilizations[link])}.${loose}`,
      );
    }
  }

  /** @param {string} routing */
  hasWholeSweep(routing) {
    const { job } = this;
    const isSweep = job?.status.state === "done" && job.status.page?.worstFailures;
    return isSweep && job.state.routing === routing && this.isCurrent();
  }
}

/** @param {JobStatus["progress"]} progress */
function describeProgress(progress) {
  if (!progress) return "Starting…";
  const { phase, count, total, value, bound } = progress;
  const format = phase === "planning" ? amount : percent;
  const figures = total
    ? [`${amount(count)} of ${amount(total)} scenarios`]
    : [value !== null && `best ${format(value)}`, bound !== null && `bound ${format(bound)}`];
  return [PHASES[phase] ?? "Working", ...figures].filter(Boolean).join(" · ");
}
