package io.flowpack.internal.schedule;

import io.flowpack.internal.ecmp.Waypoints;
import io.flowpack.internal.run.Run;
import java.util.Arrays;

/**
 * Undoes the changes that gain nothing.
 *
 * @param level up to which any link may fill, as it does not count
 */
record Pruning(ScheduleState state, double level) {
  /** Returns whether there were any. */
  boolean undoNeedless(Run run) {
    boolean any = false;
    for (boolean again = true; again && !run.shouldStop(); any |= again) {
      again = false;
      for (int demand : state.steered.toArray()) {
        state.steer(demand, 0, state.periods() - 1, Waypoints.DIRECT);
        again |= keepIfHarmless();
        for (int period = 0;
            period < state.periods() && !run.shouldStop();
            period = state.lastAlike(demand, period) + 1) {
          again |= simplify(demand, period);
        }
      }
    }
    return any;
  }

  private boolean simplify(int demand, int period) {
    for (int[] via : ScheduleMoves.simpler(state, demand, period)) {
      ScheduleMoves.steerAlike(state, demand, period, via);
      if (keepIfHarmless()) {
        return true;
      }
    }
    return false;
  }

  private boolean keepIfHarmless() {
    boolean harmless =
        state.growth() < 0
            && state.isAllowed()
            && Arrays.stream(state.touched.toArray())
                .noneMatch(
                    cell ->
                        state.changes(cell)
                            && state.utilization[cell] > Math.max(level, state.before[cell]));
    if (harmless) {
      state.keep();
    } else {
      state.drop();
    }
    return harmless;
  }
}
