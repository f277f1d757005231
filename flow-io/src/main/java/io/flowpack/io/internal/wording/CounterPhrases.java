package io.flowpack.io.internal.wording;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.model.Counter;
import io.flowpack.model.Counters;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.planning.Deduction;
import io.flowpack.planning.Study;
import io.flowpack.planning.WorstPossible;
import java.math.RoundingMode;
import java.util.BitSet;
import java.util.List;

/** Counters, and what they leave open, in a planner's words. */
public final class CounterPhrases {
  private CounterPhrases() {}

  /** Says what a counter measures, such as "the load on Oslo → Bergen". */
  public static String subject(Network network, Counter counter) {
    return switch (counter.kind()) {
      case LOAD -> "the load on " + Labels.links(network, counter.indices().asList(), 3);
      case SENT -> "what " + Labels.label(network, counter.indices().get(0)) + " sends";
      case RECEIVED -> "what " + Labels.label(network, counter.indices().get(0)) + " receives";
    };
  }

  /** Says how near the deduced demands come to the counters. */
  public static String fit(List<Deduction> deductions) {
    double off = 0;
    double total = 0;
    long suspects = 0;
    for (Deduction each : deductions) {
      suspects += each.suspects().length();
      BitSet isSuspect = new BitSet();
      each.suspects().forEach(isSuspect::set);
      for (int i = isSuspect.nextClearBit(0);
          i < each.fitted().length();
          i = isSuspect.nextClearBit(i + 1)) {
        off += Math.abs(each.fitted().get(i) - each.counters().all().get(i).amount());
        total += each.counters().all().get(i).amount();
      }
    }
    return "The deduced demands fit the measurements to within "
        + Figures.amount(Math.max(0.01, off == 0 ? 0 : 100 * off / total), 2, RoundingMode.CEILING)
        + "% in total"
        + (suspects == 0
            ? "."
            : ", apart from " + Figures.amount((double) suspects) + " that cannot be right.");
  }

  /** Says what the counters leave open, beside the peak of the deduced demands, or NaN. */
  public static List<String> worstPossible(WorstPossible worst, double probable) {
    Network network = worst.study().network();
    if (worst.congestion() == POSITIVE_INFINITY) {
      Demand unseen = worst.traffic().get(0);
      return List.of(
          "No counter sees the traffic from "
              + Labels.label(network, unseen.source())
              + " to "
              + Labels.label(network, unseen.target())
              + ", so nothing limits the worst possible peak; add the missing counters, or"
              + " --totals.");
    }
    String never =
        "never above " + Figures.amount(100 * worst.bound(), 3, RoundingMode.CEILING) + "%";
    return List.of(
        (probable <= worst.bound()
                ? "The peak is probably " + Figures.percent(probable) + "; "
                : "The peak is ")
            + never
            + " for any traffic within "
            + limits(worst.counters(), worst.study())
            + "."
            + (probable > worst.bound() * (1 + 1e-3)
                ? " The deduced demands peak higher, as they exceed some of those."
                : ""),
        "Some such traffic reaches "
            + Figures.leastPercent(worst.congestion())
            + (worst.failure().isIntact()
                ? " with nothing failed."
                : " when " + FailurePhrases.subject(network, worst.failure()) + " fails."));
  }

  static String limits(Counters counters, Study study) {
    long loads =
        counters.all().stream().filter(counter -> counter.kind() == Counter.Kind.LOAD).count();
    return (study.periods().size() > 1 ? "each one's highest among " : "")
        + (loads == 0
            ? "the totals"
            : loads == counters.all().size() ? "the counters" : "the counters and totals");
  }
}
