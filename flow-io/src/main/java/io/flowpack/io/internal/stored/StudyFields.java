package io.flowpack.io.internal.stored;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Study;
import java.util.List;
import java.util.stream.IntStream;

/** How result files say which scenarios they cover. */
public final class StudyFields {
  /** Those that a check takes as the question. A failure's name is only what someone calls it. */
  public static final ImmutableSet<String> CHECKED =
      ImmutableSet.of(
          "format",
          "input",
          InputFields.RULES,
          "periods",
          "target_utilization",
          "failure_utilization",
          "fast_reroute",
          "failures.failed_links",
          "failures.failed_members");

  private StudyFields() {}

  public static JsonObject of(Study study) {
    return JsonObject.of("periods", study.periods().size())
        .and("target_utilization", study.target(false))
        .and("failure_utilization", study.target(true))
        .andIf(study.hasFastReroute(), "fast_reroute", true)
        .and("failures", Lists.transform(study.failures(), StudyFields::of));
  }

  public static JsonObject of(Scenario failure) {
    return JsonObject.of("name", failure.name())
        .and(failing(failure.failedLinks(), failure.failedMembers()));
  }

  /** Returns the fields that say what has failed. */
  public static JsonObject failing(ImmutableIntArray links, ImmutableIntArray members) {
    return JsonObject.of("failed_links", links)
        .andIf(!members.isEmpty(), "failed_members", members);
  }

  public static ImmutableIntArray readMembers(Fields failure) throws InputException {
    return failure.has("failed_members")
        ? failure.indices("failed_members")
        : ImmutableIntArray.of();
  }

  public static JsonObject of(Contingency scenario) {
    return JsonObject.of("name", scenario.failure().name())
        .and("period", scenario.period())
        .and(failing(scenario.failedLinks(), scenario.failure().failedMembers()));
  }

  /** Starts the object of a link or a demand with the ids of its ends. */
  public static JsonObject ends(Network network, int source, int target) {
    return JsonObject.of("source", network.ends().get(source).id())
        .and("target", network.ends().get(target).id());
  }

  /**
   * Returns the input's study with the file's targets and failures; if it lists none, with the
   * usual ones.
   */
  public static Study read(Fields root, Study input, List<Scenario> usual) throws InputException {
    List<Scenario> failures =
        root.has("failures") ? root.list("failures", StudyFields::readFailure) : usual;
    checkArgument(
        failures.stream()
            .flatMapToInt(
                failure ->
                    IntStream.concat(
                        failure.failedLinks().stream(), failure.failedMembers().stream()))
            .allMatch(e -> e >= 0 && e < input.network().capacities().size()),
        "the result is for another input: a failure names a link that does not exist");
    checkArgument(
        !root.has("periods") || root.whole("periods") == input.periods().size(),
        "the result is for another input, which has another number of periods");
    return (root.flag("fast_reroute") ? input.withFastReroute() : input)
        .withFailures(failures)
        .withTargets(
            root.numberOr("target_utilization", 1), root.numberOr("failure_utilization", 1));
  }

  public static Contingency readScenario(Fields scenario) throws InputException {
    return new Contingency(scenario.whole("period"), readFailure(scenario));
  }

  public static Scenario readFailure(Fields failure) throws InputException {
    return new Scenario(
        failure.text("name"), failure.indices("failed_links"), readMembers(failure));
  }

  public static int readNode(Network network, String id) {
    return IntStream.concat(network.indexOf(id).stream(), network.endpoint(id).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the result is for another input, which has a node " + Place.quote(id)));
  }

  public static Demand readDemand(Network network, Fields demand) throws InputException {
    return new Demand(
        readNode(network, demand.text("source")),
        readNode(network, demand.text("target")),
        demand.number("demand", POSITIVE_INFINITY));
  }
}
