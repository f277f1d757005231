package io.flowpack.packing;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

/**
 * What an oracle returns: a point x and its rows f(x).
 *
 * @param <P> the type of a point
 */
public final class Answer<P> {
  final P point;
  final RowValues values;
  final boolean best;
  final long repeats;

  private Answer(P point, RowValues values, boolean best, long repeats) {
    this.point = requireNonNull(point);
    this.values = requireNonNull(values);
    this.best = best;
    this.repeats = repeats;
  }

  /** Returns an answer that is optimal, within the oracle's declared error; it proves a bound. */
  public static <P> Answer<P> best(P point, RowValues values) {
    return new Answer<>(point, values, true, 1);
  }

  /**
   * Returns an answer that proves no bound, such as a random sample. The guarantees still hold if
   * its weighted value is no worse than that of some earlier best answer, which lets an oracle skip
   * most of its searches.
   */
  public static <P> Answer<P> goodEnough(P point, RowValues values) {
    return new Answer<>(point, values, false, 1);
  }

  /**
   * Returns this answer taken several times in one step, for a point that is far narrower than the
   * width. The repeats together must stay within the width. For packing and covering only.
   */
  public Answer<P> repeated(long times) {
    checkArgument(times > 0, "times must be positive, but is %s", times);
    return new Answer<>(point, values, best, times);
  }
}
