package io.flowpack.internal.igp;

import io.flowpack.internal.graph.ArcGraph;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A soft peak: the sum over links and scenarios of a high power of utilization. Unlike the peak, it
 * rewards relief on links that are only nearly the fullest.
 */
final class SoftPeak {
  /** A floor on utilization that keeps its powers clear of the denormal numbers, which are slow. */
  private static final double LEAST_UTILIZATION = 0.01;

  private final SearchState state;
  private final int squarings;
  private final double[] perLoad;

  /** Each scenario's terms, link by link, and then their sum. */
  private final double[][] kept;

  private final double[][] tried;
  private final int links;

  /**
   * The power is 2 to the squarings. Utilizations are taken over a unit, so that they cannot
   * overflow.
   */
  SoftPeak(SearchState state, int squarings, double unit) {
    this.state = state;
    this.squarings = squarings;
    ArcGraph graph = state.settled.others;
    links = graph.linkCount;
    perLoad = graph.perLink(e -> graph.isLimited(e) ? 1 / (unit * graph.capacity[e]) : 0);
    kept = new double[state.watched.length][links + 1];
    tried = new double[state.watched.length][links + 1];
    IntStream.range(0, kept.length).forEach(this::rise);
    keep();
  }

  double power() {
    return 1 << squarings;
  }

  double total() {
    double total = 0;
    for (double[] scenario : kept) {
      total += scenario[links];
    }
    return total;
  }

  /** Returns what the edits add to a scenario's part of the sum. */
  double rise(int scenario) {
    double[] load = state.load(scenario);
    double[] term = tried[scenario];
    for (int e = 0; e < links; e++) {
      term[e] = Math.max(load[e] * perLoad[e], LEAST_UTILIZATION);
    }
    for (int i = 0; i < squarings; i++) {
      for (int e = 0; e < links; e++) {
        term[e] *= term[e];
      }
    }
    double sum = 0;
    for (int e = 0; e < links; e++) {
      sum += term[e];
    }
    term[links] = sum;
    return sum - kept[scenario][links];
  }

  /** To be called once {@link #rise} has been asked of every scenario. */
  void keep() {
    for (int scenario = 0; scenario < kept.length; scenario++) {
      double[] old = kept[scenario];
      kept[scenario] = tried[scenario];
      tried[scenario] = old;
    }
  }

  /** Draws a scenario, with chances by its part of the sum. */
  int drawScenario(SplittableRandom random) {
    double point = random.nextDouble() * total();
    int scenario = 0;
    while (scenario < kept.length - 1 && point >= kept[scenario][links]) {
      point -= kept[scenario++][links];
    }
    return scenario;
  }

  int drawLink(int scenario, SplittableRandom random) {
    double point = random.nextDouble() * kept[scenario][links];
    int link = 0;
    while (link < links - 1 && point >= kept[scenario][link]) {
      point -= kept[scenario][link++];
    }
    return link;
  }

  /** Returns about what one more unit on each link would add. */
  double[] prices(int scenario) {
    return state.graph.perLink(e -> Math.sqrt(kept[scenario][e]) * perLoad[e]);
  }
}
