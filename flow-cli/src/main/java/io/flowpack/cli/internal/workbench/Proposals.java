package io.flowpack.cli.internal.workbench;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.internal.answers.Drawing;
import io.flowpack.io.internal.answers.PlanAnswer;
import io.flowpack.io.internal.answers.SweepAnswer;
import io.flowpack.io.internal.answers.TuningAnswer;
import io.flowpack.io.internal.answers.View;
import io.flowpack.io.internal.edits.EditAction;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.ForwardingPhrases;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.io.read.Input;
import io.flowpack.model.Network;
import io.flowpack.model.Resource;
import io.flowpack.planning.Contingency;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** What the page can make of an answer, as edits of links by their {@link PageIndices}. */
record Proposals(Drawing drawing, Input input, PageIndices indices) {
  JsonObject json() {
    if (drawing.answer instanceof PlanAnswer planned) {
      // No edit raises the limit of a class, or min_links.
      boolean buysForClass =
          planned.plan().purchases().stream()
              .anyMatch(
                  bought ->
                      input
                          .network()
                          .resource(bought.links().get(0))
                          .filter(each -> each.kind().isOnLink())
                          .isPresent());
      return !planned.plan().claim().status().hasRouting()
              || buysForClass
              || ForwardingPhrases.raisedMinLinks(planned.plan()).isPresent()
          ? new JsonObject()
          : changes(
              EditAction.CAPACITY,
              planned.plan().network(),
              (network, e) -> network.links().get(e).capacity());
    }
    if (drawing.answer instanceof TuningAnswer tuned) {
      return changes(EditAction.WEIGHT, tuned.tuning().network(), Network::weight);
    }
    JsonObject failures = new JsonObject();
    for (int v = 0; v < drawing.views.size(); v++) {
      failures.and(
          Integer.toString(v),
          drawing
              .views
              .get(v)
              .scenario()
              .filter(scenario -> !scenario.isIntact())
              .map(this::failure));
    }
    return JsonObject.of("failures", failures)
        .and(drawing.answer instanceof SweepAnswer swept ? worstFailures(swept) : new JsonObject());
  }

  private String periodOf(Contingency scenario) {
    return input.periods().get(scenario.period()).name();
  }

  /**
   * Returns the period in which the network is fullest with nothing failed, as far as the page
   * knows.
   */
  private String fullestPeriod() {
    return drawing.views.stream()
        .filter(
            view ->
                view.loads().isPresent()
                    && view.scenario().filter(Contingency::isIntact).isPresent())
        .max(Comparator.comparingDouble(view -> view.peak(drawing.network)))
        .flatMap(View::scenario)
        .map(this::periodOf)
        .orElseGet(() -> SolutionPhrases.busiest(input.periods()).name());
  }

  /** Values go as text, so that the edits hold them exactly. */
  private JsonObject changes(
      EditAction action, Network after, ToDoubleBiFunction<Network, Integer> value) {
    JsonObject values = new JsonObject();
    for (int e = 0; e < after.links().size(); e++) {
      values.andIf(
          value.applyAsDouble(after, e) != value.applyAsDouble(input.network(), e),
          Integer.toString(indices.link(e)),
          Figures.exact(value.applyAsDouble(after, e)));
    }
    return JsonObject.of(
        "proposal",
        JsonObject.of("action", action)
            .and("values", values)
            .and("edits", resourceEdits(after))
            .and("period", fullestPeriod()));
  }

  /** Returns the edits that give nodes and members their new capacities. */
  private List<JsonObject> resourceEdits(Network after) {
    Network before = input.network();
    return IntStream.range(0, after.resources().size())
        .filter(r -> after.resources().get(r).capacity() != before.resources().get(r).capacity())
        .mapToObj(after.resources()::get)
        .filter(
            each -> each.kind() == Resource.Kind.THROUGHPUT || each.kind() == Resource.Kind.SENDING)
        .map(
            each ->
                JsonObject.of("node", indices.node(each.place()))
                    .and("endpoint", each.name())
                    .and("value", Figures.exact(each.capacity())))
        .toList();
  }

  private JsonObject failure(Contingency scenario) {
    return JsonObject.of("name", Labels.failure(drawing.network, scenario.failure()))
        .and("period", periodOf(scenario))
        .and(
            "links",
            indices.links(
                ImmutableIntArray.copyOf(
                    scenario.failedLinks().stream()
                        .filter(e -> drawing.network.resource(e).isEmpty()))))
        .and("bundles", indices.links(scenario.failure().failedMembers()))
        .and(
            "members",
            scenario.failedLinks().stream()
                .mapToObj(drawing.network::resource)
                .flatMap(Optional::stream)
                .map(member -> indices.node(member.place()))
                .distinct()
                .toList());
  }

  /** By link; one that no scenario loads more than the intact network does is left out. */
  private JsonObject worstFailures(SweepAnswer swept) {
    Map<Contingency, JsonObject> described = new HashMap<>();
    JsonObject byLink = new JsonObject();
    for (int e = 0; e < drawing.network.links().size(); e++) {
      double utilization = swept.sweep().worstUtilization(e);
      byLink.and(
          Integer.toString(indices.link(e)),
          swept
              .fullestIn(e)
              .map(
                  scenario ->
                      JsonObject.of("utilization", utilization)
                          .and(described.computeIfAbsent(scenario, this::failure))));
    }
    return JsonObject.of("worstFailures", byLink)
        .and("scenarioCount", swept.sweep().byScenario().size());
  }
}
