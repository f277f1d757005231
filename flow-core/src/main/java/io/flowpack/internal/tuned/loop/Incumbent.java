package io.flowpack.internal.tuned.loop;

import io.flowpack.internal.graph.Dual;
import io.flowpack.model.Solution;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The best routing and the best bound so far. */
public final class Incumbent {
  private final boolean maximized;
  private @Nullable Primal primal;
  private Dual dual;

  public Incumbent(boolean maximized, Dual dual) {
    this.maximized = maximized;
    this.dual = dual;
  }

  public void offer(Primal other) {
    if (primal == null || isBetter(other.value, primal.value)) {
      primal = other;
    }
  }

  public void offer(Dual other) {
    if (Double.isFinite(other.bound)
        && (Double.isNaN(dual.bound) || isBetter(dual.bound, other.bound))) {
      dual = other;
    }
  }

  private boolean isBetter(double value, double than) {
    return maximized ? value > than : value < than;
  }

  public Optional<Primal> primal() {
    return Optional.ofNullable(primal);
  }

  public Dual dual() {
    return dual;
  }

  public double value() {
    return primal == null ? Double.NaN : primal.value;
  }

  public double bound() {
    return dual.bound;
  }

  /** Returns the better of its value and this one; either may be NaN. */
  public double betterValue(double other) {
    return Double.isNaN(value()) || isBetter(other, value()) ? other : value();
  }

  /** The same for its bound. */
  public double betterBound(double other) {
    return Double.isNaN(bound()) || isBetter(bound(), other) ? other : bound();
  }

  double gap() {
    return Solution.gap(value(), bound());
  }
}
