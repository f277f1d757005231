package io.flowpack.cli.internal.workbench;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.cli.internal.options.SharedOptions.ROUTING;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_PATHS;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import io.flowpack.Options;
import io.flowpack.cli.internal.options.SharedOptions;
import io.flowpack.cli.internal.options.StudyText;
import io.flowpack.cli.internal.questions.CaveatLog;
import io.flowpack.cli.internal.questions.Inputs;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.assembly.Topics;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.page.Page;
import io.flowpack.io.internal.page.Places;
import io.flowpack.io.internal.tables.Measure;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.read.Input;
import io.flowpack.model.Link;
import io.flowpack.planning.Rerouting;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The page, and the calls that docs/workbench.openapi.json describes. Any thread may make them. */
public final class Workbench implements AutoCloseable {
  private static final String RESOURCES = "/io/flowpack/cli/workbench/";
  private static final List<String> SCRIPTS =
      List.of(
          "calls",
          "edits",
          "history",
          "live",
          "bench",
          "gestures",
          "panel",
          "forms",
          "circuit",
          "jobs",
          "results",
          "saving",
          "workbench");

  private final Input input;
  private final Settings asked;
  private final Overview overview;
  private final GroupSource groups;
  private final Evaluations evaluations;
  private final Jobs jobs;
  private final SavedStudy study;
  private final Supplier<JsonObject> places;

  /**
   * Takes an input that skips unreachable demands and has no target utilization. It solves the
   * start, so that what cannot be explored is refused here.
   *
   * @param opened what its study file, if it has one, says to other commands
   */
  public Workbench(Input input, Settings asked, StudyText opened, Options options, CaveatLog log)
      throws IOException {
    admit(input, asked.get(ROUTING), log);
    this.input = input;
    this.asked = asked;
    overview = new Overview(input, asked, log.caveats());
    groups = GroupSource.of(input, asked);
    evaluations = new Evaluations(input, asked, options);
    study = new SavedStudy(asked, opened);
    Places drawn = Inputs.places(asked, input);
    places = Suppliers.memoize(drawn::json);
    jobs = new Jobs(SharedOptions.title(asked), drawn);
    checkArgument(!asked.has(MAX_PATHS), "--max-paths applies only to solve");
    groups.in(input);
    State start = overview.start();
    try {
      evaluations.answer(start, Optional.empty()).now().congestion(start.routing());
    } catch (Refusal outOfTime) {
      throw new IllegalArgumentException(outOfTime.getMessage(), outOfTime);
    }
  }

  private static void admit(Input input, Rerouting routing, CaveatLog log) throws InputException {
    log.admit(
        input, Topics.ofRouting(routing), Sets.complementOf(Set.of(Topic.CHANCES, Topic.PRIORITY)));
  }

  public static Page page() throws IOException {
    return Page.live(
        Page.resource(Workbench.class, RESOURCES + "workbench.css"),
        Page.resource(Workbench.class, RESOURCES + "workbench.html"),
        Page.scripts(Workbench.class, RESOURCES, SCRIPTS));
  }

  public JsonObject network() throws IOException {
    return overview.json(!groups.in(input).isEmpty(), places.get(), study);
  }

  public JsonObject evaluate(byte[] request) throws IOException {
    Body body = Body.parse(request, List.of("edits", "routing", "period", "client", "page"));
    State state = State.of(body, asked);
    Optional<Body> picks = body.object("page", "link", "source", "target");
    Evaluations.Comparison found = evaluations.answer(state, body.text("client"));
    Input edited = found.now().input;
    edited.refuseDoubts(Topics.ofRouting(state.routing()));
    JsonObject figures = figures(found, state.routing());
    if (picks.isEmpty()) {
      return figures;
    }
    CaveatLog log = new CaveatLog(warning -> {}, /* strict= */ false);
    admit(edited, state.routing(), log);
    State shown = state.in(found.now().period());
    // The page holds the study, so that it can be saved when the server has gone.
    return figures.and(
        "page",
        new LiveData(found, state.routing())
            .json(
                log.premises(SharedOptions.title(asked), Optional.of(edited)),
                groups.in(edited),
                picks.get())
            .and("study", study.toml(shown))
            .and("command", study.command(shown)));
  }

  private static JsonObject figures(Evaluations.Comparison found, Rerouting routing) {
    WhatIf now = found.now();
    List<Link> links = now.network.capacities();
    ResultTable<Integer> loads =
        ResultTable.ofCapacities(now.network)
            .data("capacity", Measure.RATE, e -> links.get(e).capacity())
            .data("load", Measure.RATE, now.loads(routing)::get);
    return JsonObject.of("status", now.status())
        .and("routing", routing)
        .and("period", now.period())
        .and("congestion", now.congestion(routing))
        .and("bound", now.bound())
        .and("lost_demand", now.lostDemand())
        .and("warnings", State.newWarnings(found.start().input, now.input))
        .and("links", loads.json("link"))
        .and("resources", ResultTable.resources(now.network, loads).map(ResultTable::json));
  }

  public JsonObject startJob(byte[] request) throws IOException {
    return jobs.start(JobOrder.parse(request, input, groups, asked)).json(/* withResult= */ true);
  }

  public JsonObject jobs() {
    return JsonObject.of(
        "jobs", Lists.transform(jobs.all(), job -> job.json(/* withResult= */ false)));
  }

  public JsonObject job(String id) {
    return jobs.find(id).json(/* withResult= */ true);
  }

  /** The job ends soon after, with its best result so far. */
  public JsonObject stopJob(String id) {
    Job job = jobs.find(id);
    job.stop();
    return job.json(/* withResult= */ true);
  }

  @Override
  public void close() {
    evaluations.cancelAll();
    jobs.close();
  }
}
