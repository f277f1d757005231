/* global call, CallError, say, amount, percent, Dialog, showOnlyFor */
/* exported JobList, RunDialog, describeProgress */

const POLL_MILLISECONDS = 150;
const RETRY_MILLISECONDS = 1000;
const NO_TOKEN = 401;

/** The jobs of the server, which every tab sees, and which outlast a reload. */
class JobList {
  events = new EventTarget();

  /** The oldest first. @type {Job[]} */ all = [];
  /** @type {Map<string, ResultData>} */ results = new Map();
  /** @type {Promise<unknown>} */ polling = Promise.resolve();

  /** Why the last poll failed, if it did. */
  trouble = "";

  constructor() {
    // Another tab may have started some.
    addEventListener("focus", () => this.follow());
    this.follow();
  }

  /** Asks until no job is running. Polls go one after the other, so that no older list replaces a newer. */
  follow() {
    this.polling = this.polling.then(async () => {
      let wait = await this.poll();
      while (wait) {
        await new Promise((resume) => setTimeout(resume, wait));
        wait = await this.poll();
      }
    });
  }

  /** Returns how long to wait until the next poll; 0 if none is needed. */
  async poll() {
    try {
      /** @type {{jobs: Job[]}} */
      const { jobs } = await call("GET", "jobs");
      [this.all, this.trouble] = [jobs.filter((job) => job.page), ""];
      return this.running().length ? POLL_MILLISECONDS : 0;
    } catch (error) {
      this.trouble = /** @type {Error} */ (error).message;
      return error instanceof CallError && error.status === NO_TOKEN ? 0 : RETRY_MILLISECONDS;
    } finally {
      this.events.dispatchEvent(new Event("changed"));
    }
  }

  running() {
    return this.all.filter((job) => job.state === "running");
  }

  /** @param {object} order @param {State} state @returns {Promise<Job>} */
  async start(order, { edits }) {
    const job = await call("POST", "jobs", { ...order, edits, page: {} });
    this.follow();
    return job;
  }

  /** Waits for a job's end. @param {Job} job @returns {Promise<Job>} */
  async ended({ id }) {
    const find = () => this.all.find((job) => job.id === id && job.state !== "running");
    while (!find()) {
      await new Promise((resume) =>
        this.events.addEventListener("changed", resume, { once: true }),
      );
    }
    return /** @type {Job} */ (find());
  }

  /** Throws why a job that has ended has no result. @param {Job} job @returns {Promise<ResultData>} */
  async result({ id, error }) {
    if (error) throw new Error(error);
    const result = this.results.get(id) ?? (await call("GET", `jobs/${id}`)).page.result;
    this.results.set(id, result);
    return result;
  }
}

/** @type {Record<string, string | undefined>} */
const PHASES = {
  solving: "Routing",
  sweeping: "Failing",
  planning: "Planning",
  tuning: "Tuning",
  checking: "Checking",
};

/** @param {Job} job */
function describeProgress({ progress, page }) {
  if (!progress) return "Starting…";
  const { phase, count, total, value, bound } = progress;
  const isPeak = phase !== "planning" && page.asked.question !== "availability";
  const format = isPeak ? percent : amount;
  const figures = total
    ? [`${amount(count)} of ${amount(total)} scenarios`]
    : [value !== null && `best ${format(value)}`, bound !== null && `bound ${format(bound)}`];
  return [PHASES[phase] ?? "Working", ...figures].filter(Boolean).join(" · ");
}

/** Asks what to run. Its fields have the names of the job's. */
class RunDialog {
  /** @param {Bench} bench @param {JobList} jobs @param {(job: Job) => void} onStart */
  constructor(bench, jobs, onStart) {
    /** @type {Dialog} */
    const dialog = new Dialog("#job-dialog", async (_, form) => {
      say("");
      const job = await bench.inTurn(() => jobs.start(this.order(form, bench.state), bench.state));
      if (job) onStart(job);
      return Boolean(job);
    });
    this.dialog = dialog;
    dialog
      .field("question")
      .on("change", () => this.fill(bench.overview.page))
      .dispatch("change");
    d3.select("#open-job").on("click", () => dialog.open());
  }

  fields() {
    return [...this.dialog.element.querySelectorAll("input")];
  }

  /** @param {Overview["page"]} overview */
  fill({ hasGroups, hasBundles, jobOptions }) {
    const question = this.dialog.field("question").property("value");
    const usual = jobOptions[question];
    showOnlyFor("#job-dialog", question);
    d3.select("#fail-groups").property("hidden", !hasGroups);
    d3.select("#fail-members").property("hidden", !hasBundles);
    const chosen = ["circuits", "members", "nodes", "pairs", "intact"].filter(
      (kind) => usual[kind] === "true",
    );
    // As on the command line, nothing fails in a tuning unless it is asked for.
    const failing =
      chosen.length || question === "igp"
        ? chosen
        : ["circuits", hasBundles && "members", hasGroups && "groups"];
    for (const field of this.fields().filter(({ name }) => name !== "period")) {
      if (field.name === "fail") field.checked = failing.includes(field.value);
      else if (field.type === "checkbox") field.checked = usual[field.name] === "true";
      else if (!("typed" in field.dataset)) field.value = usual[field.name] ?? "";
    }
  }

  /** @param {FormData} form @param {State} state @returns {object} */
  order(form, { routing, period }) {
    const question = form.get("question");
    const options = this.fields()
      .filter(
        ({ name, disabled, value }) =>
          !disabled && value.trim() && !["fail", "period"].includes(name),
      )
      .map(({ name, type, value, checked }) => [
        name,
        { checkbox: checked, number: Number(value) }[type] ?? value.trim(),
      ]);
    return {
      question,
      ...Object.fromEntries(options),
      ...(question !== "igp" && { routing }),
      ...(question !== "availability" && { fail: form.getAll("fail") }),
      ...(form.has("period") && { period }),
    };
  }
}
