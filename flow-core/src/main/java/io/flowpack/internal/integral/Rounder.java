package io.flowpack.internal.integral;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.model.PathFlow;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The three ways to give each piece its first path. Under max-flow, what does not fit stays out.
 */
final class Rounder {
  /** Keeps a piece that dwarfs a link from overflowing the exponential. */
  private static final double LARGEST_EXPONENT = 200;

  /** Admitted shares are rounded to this many grades, within which the larger piece goes first. */
  private static final int ADMISSION_GRADES = 20;

  private final Placement placement;
  private final ArcGraph graph;
  private final boolean mustFit;

  /** The exponent that a link reaches at the expected peak: ln m and a margin, as in Chernoff. */
  private final double sharpness;

  private final Runnable checkTime;

  /** {@code checkTime} throws once it is too late to go on. */
  Rounder(Placement placement, Runnable checkTime) {
    this.checkTime = checkTime;

    this.placement = placement;
    graph = placement.graph;
    mustFit = placement.instance.problem.objective().capsDemands();
    sharpness = 2 + Math.log(graph.linkCount + 1);
  }

  /** Raghavan and Thompson: each piece draws one of its fractional paths. */
  void atRandom(SplittableRandom random) {
    for (int piece = 0; piece < placement.size(); piece++) {
      double draw = random.nextDouble();
      int[] drawn = Placement.NOWHERE;
      for (PathFlow option : placement.piece(piece).options()) {
        draw -= option.flow();
        if (draw < 0) {
          drawn = option.links().toArray();
          break;
        }
      }
      place(piece, drawn);
    }
  }

  /**
   * The method of conditional probabilities: each piece takes the fractional path that least raises
   * the pessimistic estimator Σ E[exp(sharpness × utilization / level)].
   */
  void byEstimator(double level) {
    double[] logTerm = new double[graph.linkCount];
    for (int piece = 0; piece < placement.size(); piece++) {
      checkTime.run();
      addExpectation(logTerm, piece, level, 1);
    }
    for (int piece : order()) {

      addExpectation(logTerm, piece, level, -1);
      double amount = placement.amount[piece];
      int[] best =
          placement.piece(piece).options().stream()
              .map(option -> option.links().toArray())
              .filter(links -> !mustFit || placement.fits(links, amount))
              .min(
                  Comparator.comparingDouble(
                      links ->
                          Arrays.stream(links)
                              .mapToDouble(
                                  e ->
                                      Math.exp(Math.min(LARGEST_EXPONENT, logTerm[e]))
                                          * Math.expm1(exponent(e, amount, level)))
                              .sum()))
              .orElse(Placement.NOWHERE);
      place(piece, best);
      for (int e : placement.path[piece]) {
        logTerm[e] += exponent(e, amount, level);
      }
    }
  }

  /**
   * Largest first; but where not all can be admitted, first those that the fractional flow favours.
   */
  private int[] order() {
    if (!mustFit) {
      return IntStream.range(0, placement.size()).toArray();
    }
    double[] grade = new double[placement.size()];
    for (int piece = 0; piece < grade.length; piece++) {
      checkTime.run();
      grade[piece] = -Math.rint(ADMISSION_GRADES * placement.piece(piece).admittedShare());
    }
    return IntStream.range(0, grade.length)
        .boxed()
        .sorted(Comparator.comparingDouble(piece -> grade[piece]))
        .mapToInt(piece -> piece)
        .toArray();
  }

  private void addExpectation(double[] logTerm, int piece, double level, int sign) {
    Map<Integer, Double> chance = new HashMap<>();
    for (PathFlow option : placement.piece(piece).options()) {
      option.links().forEach(e -> chance.merge(e, option.flow(), Double::sum));
    }
    chance.forEach(
        (e, p) ->
            logTerm[e] +=
                sign * Math.log1p(p * Math.expm1(exponent(e, placement.amount[piece], level))));
  }

  /**
   * Young's oblivious rounding: the same estimator without the fractional flow, so that each piece
   * takes its shortest path under exponential lengths. The level is the peak so far, or what this
   * piece must cause.
   */
  void obliviously() {
    double widest =
        IntStream.range(0, graph.linkCount)
            .filter(graph::isLimited)
            .mapToDouble(e -> graph.capacity[e])
            .max()
            .orElse(1);
    boolean fixedLevel = !placement.instance.problem.objective().scalesCapacity();
    double peak = fixedLevel ? 1 : 0;
    for (int piece = 0; piece < placement.size(); piece++) {

      double amount = placement.amount[piece];
      double level = fixedLevel ? 1 : Math.max(peak, amount / widest);
      place(
          piece,
          placement.shortestPath(
              piece,
              e ->
                  mustFit && !placement.fits(e, amount)
                      ? POSITIVE_INFINITY
                      : Math.exp(exponent(e, placement.load[e], level))
                          * Math.expm1(exponent(e, amount, level))));
      for (int e : placement.path[piece]) {
        peak = Math.max(peak, placement.load[e] / graph.capacity[e]);
      }
    }
  }

  private double exponent(int link, double load, double level) {
    return load == 0
        ? 0
        : Math.min(LARGEST_EXPONENT, sharpness * load / (level * graph.capacity[link]));
  }

  /** A piece that must be carried but drew no path takes one that is short and wide. */
  private void place(int piece, int[] links) {
    checkTime.run();
    if (!mustFit) {
      placement.move(
          piece,
          links.length > 0
              ? links
              : placement.shortestPath(
                  piece, e -> 1 / (graph.capacity[e] + placement.amount[piece])));
    } else if (placement.fits(links, placement.amount[piece])) {
      placement.move(piece, links);
    }
  }
}
