package io.flowpack.planning;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableIntArray;
import java.util.List;

/**
 * Waypoints that differ between periods. A segment is a pair of consecutive stops of one demand,
 * and a move adds or removes one. So giving a demand its first waypoint takes three moves.
 *
 * @param maxMoves the most moves that are allowed from one period to the next
 * @param periods one for each of the study's, in its order
 */
public record WaypointSchedule(int maxMoves, ImmutableList<InPeriod> periods) {
  /**
   * What holds in one period.
   *
   * @param congestion its peak utilization, in its worst scenario
   * @param moves how many lead to it from the period before; 0 for the first
   * @param via the waypoints of each of {@link IgpTuning#demands}
   */
  public record InPeriod(double congestion, int moves, ImmutableList<ImmutableIntArray> via) {}

  /**
   * A demand that gets other waypoints when a period begins.
   *
   * @param period the period's index
   * @param demand its index in {@link IgpTuning#demands}
   * @param from its waypoints until then; none before the first period
   * @param to those from then on
   */
  public record Change(int period, int demand, ImmutableIntArray from, ImmutableIntArray to) {}

  /** Returns what is to be done, period by period. */
  public ImmutableList<Change> changes() {
    ImmutableList.Builder<Change> changes = ImmutableList.builder();
    for (int period = 0; period < periods.size(); period++) {
      List<ImmutableIntArray> via = periods.get(period).via();
      for (int k = 0; k < via.size(); k++) {
        ImmutableIntArray from =
            period == 0 ? ImmutableIntArray.of() : periods.get(period - 1).via().get(k);
        if (!from.equals(via.get(k))) {
          changes.add(new Change(period, k, from, via.get(k)));
        }
      }
    }
    return changes.build();
  }
}
