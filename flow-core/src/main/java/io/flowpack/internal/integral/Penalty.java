package io.flowpack.internal.integral;

import io.flowpack.model.Link;

/**
 * What the search minimizes: each unit of load pays a small toll, and each unit above a link's
 * limit pays its weight. Weights remember past overload, which pushes the search out of local
 * optima.
 */
final class Penalty {
  final double[] limit;
  final double[] weight;
  final double[] toll;
  private final double[] load;

  Penalty(double[] load, double[] limit, double[] weight, double[] toll) {
    this.load = load;
    this.limit = limit;
    this.weight = weight;
    this.toll = toll;
  }

  boolean isOver(int link) {
    return load[link] > limit[link] * (1 + Link.CAPACITY_TOLERANCE / 2);
  }

  /** Returns the change in the penalty if the link's load changed by {@code delta}. */
  double change(int link, double delta) {
    double over = load[link] - limit[link];
    double overAfter = over + delta;
    return toll[link] * delta
        + weight[link] * ((overAfter > 0 ? overAfter : 0) - (over > 0 ? over : 0));
  }

  double change(int[] links, int from, int to, double delta) {
    double change = 0;
    for (int hop = from; hop < to; hop++) {
      change += change(links[hop], delta);
    }
    return change;
  }

  /** Returns the same penalty on other loads. It follows any change in limits and weights. */
  Penalty on(double[] otherLoad) {
    return new Penalty(otherLoad, limit, weight, toll);
  }

  /** Returns how much more the link can take within its limit; negative if it is over. */
  double room(int link) {
    return limit[link] - load[link];
  }

  /** Changes the load along a path, and returns the change in the penalty. */
  double add(int[] links, double delta) {
    double change = change(links, 0, links.length, delta);
    for (int e : links) {
      load[e] += delta;
    }
    return change;
  }
}
