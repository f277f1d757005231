package io.flowpack.io.internal.stored;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.answers.TuningAnswer;
import io.flowpack.io.internal.decode.Tree;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.Tunnel;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.Study;
import io.flowpack.planning.WaypointSchedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;

/** How an IGP file holds waypoints, their schedule and their bound. */
public final class WaypointFields {
  private WaypointFields() {}

  /** Returns the fields that stand beside the demands. */
  public static JsonObject of(IgpTuning tuning) {
    return JsonObject.of(
            "waypoint_bound",
            tuning
                .waypointBound()
                .map(
                    bound ->
                        JsonObject.of("value", bound.value())
                            .and("waypoints", bound.waypoints())
                            .and("demands", bound.demands())
                            .and("link", bound.link())
                            .and(StudyFields.of(bound.scenario()))))
        .and("max_moves", tuning.schedule().map(WaypointSchedule::maxMoves))
        .and(
            "schedule",
            tuning.schedule().map(schedule -> new TuningAnswer(tuning).periods(schedule).json()));
  }

  /** A demand with a tunnel of its own is listed with that. */
  public static Iterable<JsonObject> ofDemands(IgpTuning tuning) {
    List<Optional<Tunnel>> tunnels = IgpTuning.tunnels(tuning.study());
    return Iterables.transform(
        ContiguousSet.closedOpen(0, tuning.demands().size()),
        k -> ofDemand(tuning, k, tunnels.get(k)));
  }

  private static JsonObject ofDemand(IgpTuning tuning, int index, Optional<Tunnel> own) {
    Network network = tuning.study().network();
    Demand demand = tuning.demands().get(index).demand();
    Function<ImmutableIntArray, List<String>> ids =
        nodes -> Lists.transform(nodes.asList(), node -> network.nodes().get(node).id());
    return StudyFields.ends(network, demand.source(), demand.target())
        .and("demand", demand.amount())
        .and("via", ids.apply(waypoints(own).orElse(tuning.demands().get(index).via())))
        .and("path", own.filter(Tunnel::isFixedPath).map(tunnel -> ids.apply(tunnel.nodes(demand))))
        .and(
            "via_by_period",
            tuning
                .schedule()
                .map(
                    schedule ->
                        Lists.transform(
                            schedule.periods(),
                            period -> ids.apply(waypoints(own).orElse(period.via().get(index))))));
  }

  private static Optional<ImmutableIntArray> waypoints(Optional<Tunnel> own) {
    return own.filter(tunnel -> !tunnel.isFixedPath()).map(Tunnel::stops);
  }

  public static List<IgpTuning.Steering> readDemands(Fields root, Study study)
      throws InputException {
    List<Optional<Tunnel>> tunnels = IgpTuning.tunnels(study);
    List<IgpTuning.Steering> demands = new ArrayList<>();
    for (Fields demand : root.objects("demands")) {
      demands.add(
          new IgpTuning.Steering(
              StudyFields.readDemand(study.network(), demand),
              readVia(study.network(), demand.get("via"), at(tunnels, demands.size()))));
    }
    return demands;
  }

  /** Returns the tuning with the file's schedule and its bound for waypoints, if it has them. */
  public static IgpTuning read(Fields root, IgpTuning plain) throws InputException {
    boolean scheduled =
        root.has("max_moves")
            || root.has("schedule")
            || root.objects("demands").stream().anyMatch(demand -> demand.has("via_by_period"));
    IgpTuning tuning = scheduled ? plain.withSchedule(readSchedule(root, plain.study())) : plain;
    if (!root.has("waypoint_bound")) {
      return tuning;
    }
    Fields bound = root.inner("waypoint_bound");
    return tuning.withWaypointBound(
        new IgpTuning.WaypointBound(
            bound.number("value"),
            bound.whole("waypoints"),
            StudyFields.readScenario(bound),
            bound.indices("demands"),
            bound.has("link") ? OptionalInt.of(bound.whole("link")) : OptionalInt.empty()));
  }

  private static WaypointSchedule readSchedule(Fields root, Study study) throws InputException {
    List<Optional<Tunnel>> tunnels = IgpTuning.tunnels(study);
    List<Fields> periods = root.objects("schedule");
    List<List<Tree>> byDemand = new ArrayList<>();
    for (Fields demand : root.objects("demands")) {
      List<Tree> own = demand.get("via_by_period").children;
      checkArgument(
          own.size() == periods.size(),
          "a demand does not have one list of waypoints for each period of the schedule");
      byDemand.add(own);
    }
    ImmutableList.Builder<WaypointSchedule.InPeriod> schedule = ImmutableList.builder();
    for (int p = 0; p < periods.size(); p++) {
      int period = p;
      schedule.add(
          new WaypointSchedule.InPeriod(
              periods.get(p).number("congestion"),
              periods.get(p).whole("moves"),
              IntStream.range(0, byDemand.size())
                  .mapToObj(
                      k -> readVia(study.network(), byDemand.get(k).get(period), at(tunnels, k)))
                  .collect(toImmutableList())));
    }
    return new WaypointSchedule(root.whole("max_moves"), schedule.build());
  }

  /** Waypoints that only restate a demand's own are none of the tuning's. */
  private static ImmutableIntArray readVia(Network network, Tree ids, Optional<Tunnel> own) {
    ImmutableIntArray via =
        ImmutableIntArray.copyOf(
            ids.children.stream().mapToInt(id -> StudyFields.readNode(network, id.rawText())));
    checkArgument(
        waypoints(own).orElse(via).equals(via),
        "the result is for another input, in which a demand has other waypoints");
    return waypoints(own).isPresent() ? ImmutableIntArray.of() : via;
  }

  /** A file for another input may list more demands, which the verifier then says. */
  private static Optional<Tunnel> at(List<Optional<Tunnel>> tunnels, int demand) {
    return demand < tunnels.size() ? tunnels.get(demand) : Optional.empty();
  }
}
