package io.flowpack.io.internal.wording;

import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import io.flowpack.model.Network;
import io.flowpack.model.Problem;
import io.flowpack.planning.Bottleneck;
import io.flowpack.planning.Bottlenecks;
import io.flowpack.planning.Cut;
import io.flowpack.planning.Relief;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** What limits a solution, in a planner's words. */
public final class BottleneckPhrases {
  private static final double NEGLIGIBLE = 1e-4;

  /** The lengths of a solve that was cut short above this gap do not show what binds. */
  private static final double CLEAR_GAP = 0.01;

  private BottleneckPhrases() {}

  /** Says what added capacity gains. Each figure is rounded so that it stays true. */
  static String relief(Relief relief) {
    int count = relief.links().length();
    Network network = relief.before().problem().network();
    List<String> kinds =
        relief.links().stream().mapToObj(e -> Labels.noun(network, e)).distinct().toList();
    String subject =
        Figures.percent(relief.shareAdded())
            + " more on "
            + (count == 1
                ? "this " + kinds.get(0)
                : "these "
                    + (kinds.size() == 1
                        ? Figures.count(count, kinds.get(0))
                        : Figures.amount(count))
                    + " together");
    if (relief.leastGain() <= NEGLIGIBLE * Math.abs(relief.before().value())) {
      double most = relief.mostGain() / Math.abs(relief.before().value());
      return subject
          + (relief.mostGain() <= 0 || Figures.isExact(most)
              ? " gains nothing."
              : " improves the result by at most " + Figures.gap(most) + ".");
    }
    String gain = Figures.amount(relief.leastGain(), 3, RoundingMode.FLOOR);
    double after = relief.after().value();
    return subject
        + switch (relief.before().problem().objective()) {
          case CONCURRENT, FAIR ->
              " lets traffic grow at least "
                  + Figures.amount(
                      after / relief.before().bound(),
                      relief.leastGain() < 0.02 * after ? 5 : 4,
                      RoundingMode.FLOOR)
                  + "× further";
          case CONGESTION ->
              " lowers the peak to " + Figures.amount(100 * after, 4, RoundingMode.CEILING) + "%";
          case MAX_FLOW ->
              " carries at least "
                  + Figures.rate(
                      relief.leastGain(),
                      relief.before().problem().network().rateUnit(),
                      RoundingMode.FLOOR)
                  + " more";
          case MIN_COST, UPGRADE -> " saves at least " + gain;
        }
        + thenBinding(relief)
        + (relief.eachNeeded() && count > 1 ? " Leaving out any one of them gains less." : "");
  }

  private static String thenBinding(Relief relief) {
    if (relief.after().gap() > Math.max(CLEAR_GAP, relief.after().epsilon())) {
      return ".";
    }
    List<Integer> binding =
        Lists.transform(Bottlenecks.of(relief.after()).ranked(), Bottleneck::link);
    Set<Integer> widened = new HashSet<>(relief.links().asList());
    List<Integer> others = binding.stream().filter(link -> !widened.contains(link)).toList();
    if (others.isEmpty()) {
      String any = Labels.anyCapacity(relief.after().problem().network(), "");
      return binding.isEmpty()
          ? "; then no " + any + " binds."
          : "; then no other " + any + " binds yet.";
    }
    return "; then "
        + Labels.links(relief.after().problem().network(), others, 2)
        + (others.size() == 1 ? " binds." : " bind.");
  }

  static String cut(Network network, Cut cut, boolean allListed) {
    boolean fewInside = 2 * cut.nodes().length() <= network.nodes().size();
    Set<Integer> inside = new HashSet<>(cut.nodes().asList());
    List<String> side =
        IntStream.range(0, network.nodes().size())
            .filter(node -> inside.contains(node) == fewInside)
            .mapToObj(node -> Labels.label(network, node))
            .toList();
    return (allListed ? "They form" : "Among them is")
        + " a cut of "
        + Figures.count(cut.links().length(), "link")
        + " around "
        + Labels.some(side, 4)
        + ": "
        + Figures.rate(cut.demand(), network)
        + " must cross a capacity of "
        + Figures.rate(cut.capacity(), network)
        + ".";
  }

  /** Names the demands with the most flow across a link. */
  public static String largestDemands(Problem problem, Map<Integer, Double> flows, int most) {
    List<String> largest =
        Lists.transform(
            flows.entrySet().stream()
                .collect(
                    Comparators.greatest(
                        most,
                        Map.Entry.<Integer, Double>comparingByValue()
                            .thenComparing(Map.Entry.comparingByKey(Comparator.reverseOrder())))),
            flow -> Labels.demand(problem, flow.getKey()));
    return Labels.firstOf(largest, flows.size());
  }
}
