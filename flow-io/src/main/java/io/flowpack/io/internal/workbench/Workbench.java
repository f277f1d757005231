package io.flowpack.io.internal.workbench;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.base.Suppliers;
import com.google.common.collect.Sets;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.io.Caveats;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.assembly.Topics;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.page.MapData;
import io.flowpack.io.internal.questions.CaveatLog;
import io.flowpack.io.internal.questions.WhatIf;
import io.flowpack.io.read.Input;
import io.flowpack.model.Link;
import io.flowpack.planning.Rerouting;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The calls that docs/workbench.openapi.json describes. Any thread may make them. */
public final class Workbench implements AutoCloseable {
  private final Input input;
  private final Settings settings;
  private final Caveats caveats;
  private final GroupSource groups;
  private final Evaluations evaluations;
  private final Jobs jobs = new Jobs();
  private final Supplier<MapData> map;

  /**
   * Takes an input that skips unreachable demands and has no target utilization. It solves the
   * first period, so that what cannot be explored is refused here.
   */
  public Workbench(Input input, Settings settings, CaveatLog log) throws IOException {
    log.admit(
        input,
        Topics.ofRouting(settings.routing()),
        Sets.complementOf(Set.of(Topic.CHANCES, Topic.PRIORITY)));
    caveats = log.caveats();
    this.input = input;
    this.settings = settings;
    groups = GroupSource.of(input, settings.groups());
    evaluations = new Evaluations(input, settings);
    map = Suppliers.memoize(() -> new MapData(input.network()));
    checkArgument(input.options().maxPaths().isEmpty(), "--max-paths applies only to solve");
    groups.in(input);
    State start = new State(Optional.empty(), List.of(), settings.routing());
    try {
      evaluations.answer(start, Optional.empty()).now().congestion(start.routing());
    } catch (Refusal outOfTime) {
      throw new IllegalArgumentException(outOfTime.getMessage(), outOfTime);
    }
  }

  public JsonOutput.Members network() throws IOException {
    return new Overview(input, settings, caveats, groups.in(input), map.get());
  }

  public JsonOutput.Members evaluate(byte[] request) throws IOException {
    Body body = Body.parse(request, "edits", "routing", "period", "client", "page");
    State state = State.of(body, settings);
    Optional<Body> picks = body.object("page", "link", "source", "target");
    Evaluations.Comparison found = evaluations.answer(state, body.text("client"));
    found.now().input.refuseDoubts(Topics.ofRouting(state.routing()));
    return json -> {
      writeFigures(json, found, state.routing());
      if (picks.isPresent()) {
        json.writeObjectFieldStart("page");
        LiveData live = new LiveData(found, state.routing());
        live.writeTo(json, groups.in(found.now().input), settings);
        new PickedData(found.now(), state.routing()).writeTo(json, picks.get(), live);
        json.writeEndObject();
      }
    };
  }

  private static void writeFigures(
      JsonGenerator json, Evaluations.Comparison found, Rerouting routing) throws IOException {
    WhatIf now = found.now();
    json.writeStringField("status", Body.spelling(now.claim().status()));
    json.writeStringField("routing", Body.spelling(routing));
    json.writeStringField("period", now.period());
    JsonOutput.writeAmount(json, "congestion", now.congestion(routing));
    JsonOutput.writeAmount(json, "bound", now.claim().bound());
    JsonOutput.writeAmount(json, "lost_demand", now.lostDemand());
    JsonOutput.writeTexts(json, "warnings", State.newWarnings(found.start().input, now.input));
    ImmutableDoubleArray loads = now.loads(routing);
    json.writeArrayFieldStart("links");
    for (int e = 0; e < loads.length(); e++) {
      Link link = now.network.links().get(e);
      json.writeStartObject();
      json.writeStringField("source", now.network.nodes().get(link.source()).id());
      json.writeStringField("target", now.network.nodes().get(link.target()).id());
      JsonOutput.writeAmount(json, "capacity", link.capacity());
      JsonOutput.writeAmount(json, "load", loads.get(e));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Starts a job in place of any earlier one. */
  public JsonOutput.Members startJob(byte[] request) throws IOException {
    return jobs.start(JobOrder.parse(request, input, groups, settings));
  }

  public JsonOutput.Members job(String id) {
    return jobs.find(id);
  }

  /** The job ends soon after, with its best result so far. */
  public JsonOutput.Members stopJob(String id) {
    Job job = jobs.find(id);
    job.stop();
    return job;
  }

  @Override
  public void close() {
    evaluations.cancelAll();
    jobs.close();
  }
}
