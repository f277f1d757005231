package io.flowpack.bench;

import java.util.List;
import java.util.function.DoubleFunction;

/**
 * How one peer did.
 *
 * @param seconds its solve time, or the cap if it did not finish
 * @param value its objective, or NaN if it did not finish or OR-Tools withholds it
 */
record PeerRun(String name, boolean finished, double seconds, double value) {

  /** Runs each peer for no longer than the best so far, and returns the fastest. */
  static PeerRun race(PeerRun best, List<DoubleFunction<PeerRun>> peers) {
    for (DoubleFunction<PeerRun> peer : peers) {
      PeerRun run = peer.apply(best.seconds());
      best = run.finished() && run.seconds() < best.seconds() ? run : best;
    }
    return best;
  }

  static PeerRun capped(double seconds) {
    return new PeerRun("none finished", false, seconds, Double.NaN);
  }

  /** Returns what goes before a ratio to its time. */
  String atLeast() {
    return finished ? "" : "at least ";
  }
}
