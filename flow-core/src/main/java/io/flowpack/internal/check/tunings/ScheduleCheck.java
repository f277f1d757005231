package io.flowpack.internal.check.tunings;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import io.flowpack.internal.check.Faults;
import io.flowpack.model.Demand;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.WaypointSchedule;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Counts the moves between the periods of a schedule, and compares each period's peak. */
record ScheduleCheck(StatedTuning tuning, WaypointSchedule schedule, Faults faults) {
  void check(double[] peakByPeriod) {
    if (!schedule
        .periods()
        .get(0)
        .via()
        .equals(Lists.transform(tuning.demands(), IgpTuning.Steering::via))) {
      faults.add(
          "a demand's waypoints are not those that the schedule gives it in the first period");
    }
    for (int period = 0; period < peakByPeriod.length; period++) {
      WaypointSchedule.InPeriod stated = schedule.periods().get(period);
      String name = "period " + period;
      faults.compare("the peak of " + name, stated.congestion(), peakByPeriod[period]);
      int moves = period == 0 ? 0 : movesInto(period);
      if (moves != stated.moves()) {
        faults.add(
            "the moves into " + name + " are stated as " + stated.moves() + " but are " + moves);
      }
      if (moves > schedule.maxMoves()) {
        faults.add(
            moves + " segments move into " + name + ", but the limit is " + schedule.maxMoves());
      }
    }
  }

  private int movesInto(int period) {
    return IntStream.range(0, tuning.demands().size())
        .map(k -> Sets.symmetricDifference(segments(period - 1, k), segments(period, k)).size())
        .sum();
  }

  private Set<List<Integer>> segments(int period, int k) {
    Demand demand = tuning.demands().get(k).demand();
    int[] stops =
        Ints.concat(
            new int[] {demand.source()},
            tuning.via(period, k).toArray(),
            new int[] {demand.target()});
    return IntStream.range(1, stops.length)
        .mapToObj(leg -> List.of(stops[leg - 1], stops[leg]))
        .collect(Collectors.toSet());
  }
}
