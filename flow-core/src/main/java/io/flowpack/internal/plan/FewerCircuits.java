package io.flowpack.internal.plan;

import io.flowpack.internal.run.Run;
import java.util.BitSet;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;

/** Tries a new network's plan without some of its circuits, a batch at a time. */
final class FewerCircuits {
  /** Now only the cost counts, so tolls are this much stiffer. */
  private static final double STIFFER = 4;

  private static final int ROUNDS_PER_TRIAL = 8;

  /**
   * How boldly circuits are closed.
   *
   * @param share of the closures that seem to pay, that are tried at once; each failure divides it
   *     by 3
   */
  private record Batches(double share, int mostFailures) {
    static final Batches FOR_SLIVERS = new Batches(0.1, 2);
    static final Batches FOR_SETUPS = new Batches(0.2, 4);
  }

  private final JointSearch search;
  private final JointRouting routing;
  private final Circuits circuits;
  private final Closures closures;
  private final Run run;

  FewerCircuits(
      JointSearch search, JointRouting routing, Circuits circuits, Closures closures, Run run) {
    this.search = search;
    this.routing = routing;
    this.circuits = circuits;
    this.closures = closures;
    this.run = run;
  }

  /** Closes new circuits for as long as the plan costs no more than this. */
  void closeWithin(double mostCost) {
    close(
        plan ->
            circuits.cost(plan) <= mostCost
                && Circuits.purchases(plan) < Circuits.purchases(search.best),
        () -> mostCost - circuits.cost(routing.purchases()),
        Batches.FOR_SLIVERS);
  }

  /** Closes new circuits for as long as that saves more in setup costs than it adds. */
  void closeForSetupCosts() {
    close(
        plan -> circuits.costWithSetups(plan) < circuits.costWithSetups(search.best),
        () -> 0,
        Batches.FOR_SETUPS);
  }

  /** Takes the test of a plan, and how much dearer the next may be. */
  private void close(Predicate<double[]> isBetter, DoubleSupplier room, Batches batches) {
    routing.stiffness *= STIFFER;
    routing.leaveRoom(run.epsilon / 4, run.epsilon / 4 * circuits.cost(search.best));
    double share = batches.share;
    for (int failures = 0; failures < batches.mostFailures && !run.shouldStop(); ) {
      BitSet batch =
          closures.choose(routing.purchases(), routing.closed(), room.getAsDouble(), share);
      if (batch.isEmpty()) {
        // The stiffer tolls alone may still give a better plan.
        settles(isBetter);
        return;
      }
      Runnable undo = routing.checkpoint();
      boolean routed = routing.close(batch);
      if (!routed || !settles(isBetter)) {
        undo.run();
        // A batch that cuts demands off is found out at once. Sparing one of it makes the next
        // differ.
        if (!routed || batch.cardinality() == 1) {
          closures.spare(batch.nextSetBit(0));
        }
        failures += routed ? 1 : 0;
        share /= batch.cardinality() == 1 ? 1 : 3;
      }
    }
  }

  /** The next trial is judged against this one, so it does not end with its first success. */
  private boolean settles(Predicate<double[]> isBetter) {
    boolean kept = false;
    for (int i = 0;
        i < (kept ? ROUNDS_PER_TRIAL / 2 : ROUNDS_PER_TRIAL) && !run.shouldStop();
        i++) {
      search.round();
      kept |= search.keepIf(isBetter);
    }
    return kept;
  }
}
