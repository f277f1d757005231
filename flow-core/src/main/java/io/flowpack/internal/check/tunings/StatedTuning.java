package io.flowpack.internal.check.tunings;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.check.StatedStudy;
import io.flowpack.model.Network;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.WaypointSchedule;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that a result of IGP tuning states, none of which is trusted.
 *
 * @param keepsWeights whether traffic follows today's weights, which the links then only restate
 * @param demands in a series, those with the same ends and traits as one, with their mean amount
 */
public record StatedTuning(
    StatedStudy study,
    boolean keepsWeights,
    IgpTuning.Claim claim,
    List<IgpTuning.LinkSetting> links,
    List<IgpTuning.Steering> demands,
    Optional<WaypointSchedule> schedule,
    Optional<IgpTuning.WaypointBound> waypointBound) {

  ImmutableIntArray via(int period, int demand) {
    return schedule
        .map(all -> all.periods().get(period).via().get(demand))
        .orElse(demands.get(demand).via());
  }

  /** Returns the waypoints of every demand in every period. */
  Stream<ImmutableIntArray> allWaypoints() {
    return Stream.concat(
        demands.stream().map(IgpTuning.Steering::via),
        schedule.stream()
            .flatMap(all -> all.periods().stream())
            .flatMap(period -> period.via().stream()));
  }

  /** Returns the network under the stated weights. */
  Network network() {
    Network today = study.network();
    return keepsWeights
        ? today
        : today.withTraits(
            IntStream.range(0, study.network().links().size())
                .mapToObj(e -> today.traits(e).withWeight(links.get(e).weight()))
                .toList());
  }
}
