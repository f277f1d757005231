package io.flowpack.io.internal.wording;

import com.google.common.collect.ImmutableList;
import io.flowpack.model.Network;
import io.flowpack.planning.IgpTuning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** New weights and waypoints, in a planner's words. */
public final class IgpPhrases {
  private IgpPhrases() {}

  public static String answer(IgpTuning tuning) {
    IgpTuning.Claim claim = tuning.claim();
    String peak = tuning.study().size() > 1 ? "The worst peak" : "The peak";
    String before = Figures.percent(claim.before());
    String after = Figures.percent(claim.congestion());
    return peak
        + (Math.abs(claim.congestion() - claim.before()) <= 1e-9 * claim.before()
            ? " stays at " + after
            : (claim.congestion() < claim.before() ? " falls" : " rises")
                + " from "
                + before
                + " to "
                + after)
        + "; no routing of any kind can beat "
        + Figures.leastPercent(claim.bound())
        + ".";
  }

  public static String changes(IgpTuning tuning) {
    List<String> parts = new ArrayList<>();
    if (!tuning.changedLinks().isEmpty()) {
      parts.add(
          "changes "
              + Figures.amount(tuning.changedLinks().length())
              + " of "
              + Figures.count(tuning.links().size(), "weight"));
    }
    if (!tuning.steered().isEmpty()) {
      parts.add(
          "steers "
              + Figures.amount(tuning.steered().size())
              + " of "
              + Figures.count(tuning.demands().size(), "demand"));
    }
    String done = parts.isEmpty() ? "changes nothing" : String.join(" and ", parts);
    return isRescaled(tuning)
        ? "Today's weights are not all whole, within the maximum or symmetric as asked, so they"
            + " were first made so: set every weight as written. Beyond that, it "
            + done
            + "."
        : "It " + done + ".";
  }

  private static boolean isRescaled(IgpTuning tuning) {
    return IntStream.range(0, tuning.links().size())
        .anyMatch(e -> tuning.links().get(e).startWeight() != tuning.study().network().weight(e));
  }

  public static String demand(Network network, IgpTuning.Steering steering) {
    return Labels.label(network, steering.demand().source())
        + " → "
        + Labels.label(network, steering.demand().target());
  }

  public static String via(Network network, IgpTuning.Steering steering) {
    return steering.via().stream()
        .mapToObj(node -> Labels.label(network, node))
        .collect(Collectors.joining(", "));
  }

  /** Returns the steered demands, the largest first. */
  public static List<IgpTuning.Steering> largestSteered(IgpTuning tuning) {
    return ImmutableList.sortedCopyOf(
        Comparator.comparingDouble(steering -> -steering.demand().amount()), tuning.steered());
  }
}
