package io.flowpack.cli.internal.workbench;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.cli.internal.options.SharedOptions.ROUTING;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_PATHS;

import com.google.common.base.Suppliers;
import com.google.common.collect.Sets;
import io.flowpack.Options;
import io.flowpack.cli.internal.questions.CaveatLog;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.assembly.Topics;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.page.Page;
import io.flowpack.io.internal.page.PageData;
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
          "live",
          "state",
          "gestures",
          "picks",
          "forms",
          "jobs",
          "saving",
          "workbench");

  private final Input input;
  private final Settings asked;
  private final Overview overview;
  private final GroupSource groups;
  private final Evaluations evaluations;
  private final Jobs jobs = new Jobs();
  private final Supplier<JsonObject> places;

  /**
   * Takes an input that skips unreachable demands and has no target utilization. It solves the
   * first period, so that what cannot be explored is refused here.
   */
  public Workbench(Input input, Settings asked, Options options, CaveatLog log) throws IOException {
    log.admit(
        input,
        Topics.ofRouting(asked.get(ROUTING)),
        Sets.complementOf(Set.of(Topic.CHANCES, Topic.PRIORITY)));
    this.input = input;
    this.asked = asked;
    overview = new Overview(input, asked, log.caveats());
    groups = GroupSource.of(input, asked);
    evaluations = new Evaluations(input, asked, options);
    places = Suppliers.memoize(() -> PageData.places(input.network()));
    checkArgument(!asked.has(MAX_PATHS), "--max-paths applies only to solve");
    groups.in(input);
    State start = new State(Optional.empty(), List.of(), asked.get(ROUTING));
    try {
      evaluations.answer(start, Optional.empty()).now().congestion(start.routing());
    } catch (Refusal outOfTime) {
      throw new IllegalArgumentException(outOfTime.getMessage(), outOfTime);
    }
  }

  public static Page page() throws IOException {
    return Page.live(
        Page.resource(Workbench.class, RESOURCES + "workbench.css"),
        Page.resource(Workbench.class, RESOURCES + "workbench.html"),
        Page.scripts(Workbench.class, RESOURCES, SCRIPTS));
  }

  public JsonObject network() throws IOException {
    return overview.json(!groups.in(input).isEmpty(), places.get());
  }

  public JsonObject evaluate(byte[] request) throws IOException {
    Body body = Body.parse(request, List.of("edits", "routing", "period", "client", "page"));
    State state = State.of(body, asked);
    Optional<Body> picks = body.object("page", "link", "source", "target");
    Evaluations.Comparison found = evaluations.answer(state, body.text("client"));
    found.now().input.refuseDoubts(Topics.ofRouting(state.routing()));
    JsonObject figures = figures(found, state.routing());
    return picks.isEmpty()
        ? figures
        : figures.and(
            "page",
            new LiveData(found, state.routing())
                .json(groups.in(found.now().input), picks.get(), new CommandWords(asked)));
  }

  private static JsonObject figures(Evaluations.Comparison found, Rerouting routing) {
    WhatIf now = found.now();
    List<Link> links = now.network.links();
    return JsonObject.of("status", now.status())
        .and("routing", routing)
        .and("period", now.period())
        .and("congestion", now.congestion(routing))
        .and("bound", now.bound())
        .and("lost_demand", now.lostDemand())
        .and("warnings", State.newWarnings(found.start().input, now.input))
        .and(
            "links",
            ResultTable.ofIndices("links", now.network.rateUnit(), links.size())
                .link(now.network, e -> e)
                .data("capacity", Measure.RATE, e -> links.get(e).capacity())
                .data("load", Measure.RATE, now.loads(routing)::get)
                .json("link"));
  }

  /** Starts a job in place of any earlier one. */
  public JsonObject startJob(byte[] request) throws IOException {
    return jobs.start(JobOrder.parse(request, input, groups, asked)).json();
  }

  public JsonObject job(String id) {
    return jobs.find(id).json();
  }

  /** The job ends soon after, with its best result so far. */
  public JsonObject stopJob(String id) {
    Job job = jobs.find(id);
    job.stop();
    return job.json();
  }

  @Override
  public void close() {
    evaluations.cancelAll();
    jobs.close();
  }
}
