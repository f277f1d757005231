package io.flowpack.internal.tuned.goals;

/**
 * A charge on each unit of load, which a goal weighs against its objective. It is what makes paths
 * short.
 */
public final class LatencyPenalty {
  public static final LatencyPenalty NONE = new LatencyPenalty(new double[0]);

  private final double[] byLink;

  public LatencyPenalty(double[] byLink) {
    this.byLink = byLink;
  }

  boolean applies() {
    return byLink.length > 0;
  }

  double of(int link) {
    return link < byLink.length ? byLink[link] : 0;
  }

  public double on(double[] load) {
    double total = 0;
    for (int e = 0; e < byLink.length; e++) {
      total += byLink[e] * load[e];
    }
    return total;
  }
}
