package io.flowpack.internal.tuned.loop;

import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.lengths.LinkLengths;
import io.flowpack.internal.tuned.lengths.Move;
import io.flowpack.internal.tuned.paths.Bundles;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** Shifts flow from longer options to shorter ones by Newton steps, updating lengths at once. */
public final class Balancer {
  private final LinkLengths lengths;
  private final Bundles[] byOrigin;
  private final Run run;
  private final SplittableRandom random;
  private final int[] order;
  private final Move move = new Move();

  /** Whether idle moves sit out some passes. */
  boolean restsIdleMoves;

  public Balancer(LinkLengths lengths, Bundles[] byOrigin, Run run) {
    this.lengths = lengths;
    this.byOrigin = byOrigin;
    this.run = run;
    random = new SplittableRandom(run.seed);
    order = new int[byOrigin.length];
    Arrays.setAll(order, origin -> origin);
  }

  /** Passes over the chosen origins in random order, until little is left to gain. */
  public void balance(IntPredicate chosen, int mostPasses) {
    double first = 0;
    for (int pass = 0; pass < mostPasses && !run.shouldStop(); pass++) {
      IntList.shuffle(order, random);
      double imbalance = 0;
      for (int origin : order) {
        imbalance += chosen.test(origin) ? balance(byOrigin[origin]) : 0;
      }
      first = pass == 0 ? imbalance : first;
      if (imbalance <= Tuning.BALANCED * first / (mostPasses * mostPasses)) {
        break;
      }
    }
  }

  /** Makes each move once, and returns Σ flow × excess length as it found them. */
  private double balance(Bundles bundles) {
    int[] links = bundles.moveLinks;
    int[] moves = bundles.moves;
    double[] flow = bundles.optionFlow;

    double imbalance = 0;
    byte[] rests = bundles.rests;
    for (int m = 0; m < rests.length; m++) {
      if (rests[m] > 0) {
        rests[m]--;
        continue;
      }
      int at = m * Bundles.MOVE_SIZE;
      int start = m == 0 ? 0 : moves[at - 1];
      double hubExcess = move.aim(links, start, moves[at + 2], moves[at + 3], lengths.length);
      // The sign bit picks the side without a branch, which the processor could not predict.
      int hubGains = (int) (Double.doubleToRawLongBits(hubExcess) >>> 63);
      int losing = moves[at + hubGains];
      double loss = flow[losing] * Math.abs(hubExcess);
      if (loss > 0) {
        imbalance += loss;
        double step = lengths.step(move, Math.abs(hubExcess), flow[losing]);
        lengths.shift(move, step);
        flow[losing] -= step;
        flow[moves[at + 1 - hubGains]] += step;
        bundles.changed = true;
      } else if (restsIdleMoves) {
        // Rests differ, as moves that all wake together overshoot together.
        rests[m] = (byte) (1 + m % Tuning.MOST_IDLE_PASSES);
      }
    }
    return imbalance;
  }
}
