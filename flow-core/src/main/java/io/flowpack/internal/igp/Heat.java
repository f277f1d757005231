package io.flowpack.internal.igp;

import io.flowpack.internal.graph.ArcGraph;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A soft peak: the sum over links and scenarios of a high power of utilization. Unlike the peak, it
 * rewards relief on links that are only nearly the fullest.
 */
final class Heat {
  private final Traffic traffic;
  private final int squarings;
  private final double[] perLoad;

  /** Each layer's heat, link by link, and then its sum. */
  private final double[][] kept;

  private final double[][] tried;
  private final int links;

  /**
   * The power is 2 to the squarings. Utilizations are taken over a unit, so that they cannot
   * overflow.
   */
  Heat(Traffic traffic, int squarings, double unit) {
    this.traffic = traffic;
    this.squarings = squarings;
    ArcGraph graph = traffic.graph;
    links = graph.linkCount;
    perLoad = graph.perLink(e -> graph.isLimited(e) ? 1 / (unit * graph.capacity[e]) : 0);
    kept = new double[traffic.layers.length][links + 1];
    tried = new double[traffic.layers.length][links + 1];
    IntStream.range(0, kept.length).forEach(this::rise);
    keep();
  }

  double power() {
    return 1 << squarings;
  }

  double total() {
    double total = 0;
    for (double[] layer : kept) {
      total += layer[links];
    }
    return total;
  }

  /** Returns what the edits add to a layer's heat. */
  double rise(int layer) {
    double[] load = traffic.load(layer);
    double[] heat = tried[layer];
    for (int e = 0; e < links; e++) {
      // The floor keeps powers clear of the denormal numbers, which are slow.
      heat[e] = Math.max(load[e] * perLoad[e], 0.01);
    }
    for (int i = 0; i < squarings; i++) {
      for (int e = 0; e < links; e++) {
        heat[e] *= heat[e];
      }
    }
    double sum = 0;
    for (int e = 0; e < links; e++) {
      sum += heat[e];
    }
    heat[links] = sum;
    return sum - kept[layer][links];
  }

  /** To be called once {@link #rise} has been asked of every layer. */
  void keep() {
    for (int layer = 0; layer < kept.length; layer++) {
      double[] old = kept[layer];
      kept[layer] = tried[layer];
      tried[layer] = old;
    }
  }

  /** Draws a layer, with chances by heat. */
  int hotLayer(SplittableRandom random) {
    double point = random.nextDouble() * total();
    int layer = 0;
    while (layer < kept.length - 1 && point >= kept[layer][links]) {
      point -= kept[layer++][links];
    }
    return layer;
  }

  int hotLink(int layer, SplittableRandom random) {
    double point = random.nextDouble() * kept[layer][links];
    int link = 0;
    while (link < links - 1 && point >= kept[layer][link]) {
      point -= kept[layer][link++];
    }
    return link;
  }

  /** Returns about what one more unit on each link would add. */
  double[] prices(int layer) {
    return traffic.graph.perLink(e -> Math.sqrt(kept[layer][e]) * perLoad[e]);
  }
}
