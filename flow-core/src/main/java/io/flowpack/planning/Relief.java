package io.flowpack.planning;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Solution;

/**
 * What more capacity on some links gains, confirmed by solving again with it added.
 *
 * @param links the links that get more, all together
 * @param shareAdded how much more each gets, as a share of its capacity
 * @param before the solution without it, which may be sharper than the one that was given
 * @param after the solution with it
 * @param eachNeeded whether it was proved that leaving out any one of the links gains less
 */
public record Relief(
    ImmutableIntArray links,
    double shareAdded,
    Solution before,
    Solution after,
    boolean eachNeeded) {
  /** Returns the change in the objective, for the better, that is proved; 0 if none is. */
  public double leastGain() {
    return gain(after.value(), before.bound());
  }

  /** Returns a change for the better that the added capacity cannot exceed. */
  public double mostGain() {
    return gain(after.bound(), before.value());
  }

  private double gain(double with, double without) {
    return Math.max(
        0, before.problem().objective().isMaximized() ? with - without : without - with);
  }
}
