package io.flowpack.io.internal.wording;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Network;
import io.flowpack.model.Solution;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.WaypointSchedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** New weights and waypoints, in a planner's words. */
public final class IgpPhrases {
  private static final int MOST_NAMED = 3;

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
        + (claim.bound() == 0
            ? ""
            : Figures.isExact(Solution.gap(claim.congestion(), claim.bound()))
                ? ", which no routing of any kind can beat"
                : "; no routing of any kind can beat " + Figures.leastPercent(claim.bound()))
        + "."
        + tuning.waypointBound().map(bound -> " " + wholeDemands(tuning, bound)).orElse("");
  }

  private static String wholeDemands(IgpTuning tuning, IgpTuning.WaypointBound bound) {
    Network network = tuning.study().network();
    String demands =
        Labels.some(
            Lists.transform(
                bound.demands().asList(), k -> demand(network, tuning.demands().get(k))),
            MOST_NAMED);
    return "With today's weights and at most "
        + Figures.count(bound.waypoints(), "waypoint")
        + " for each demand, nothing can beat "
        + (Figures.isExact(Solution.gap(tuning.claim().congestion(), bound.value()))
            ? "this peak"
            : Figures.leastPercent(bound.value()))
        + ": "
        + (bound.link().isEmpty()
            ? demands + " alone fills a link that much on any route"
            : demands
                + " must fill "
                + Labels.link(network, bound.link().getAsInt())
                + " that much, or else another link")
        + (tuning.study().size() > 1
            ? " (" + Labels.scenario(tuning.study(), bound.scenario()) + ")"
            : "")
        + ".";
  }

  public static String changes(IgpTuning tuning) {
    List<String> parts = new ArrayList<>();
    if (!tuning.changedLinks().isEmpty()) {
      parts.add(
          "changes "
              + Figures.amount(tuning.changedLinks().length())
              + " of "
              + Figures.count(tuning.study().network().links().size(), "weight"));
    }
    if (!tuning.steered().isEmpty()) {
      parts.add(
          "steers "
              + Figures.amount(tuning.steered().size())
              + " of "
              + Figures.count(tuning.demands().size(), "demand")
              + tuning
                  .schedule()
                  .filter(schedule -> schedule.periods().size() > 1)
                  .map(IgpPhrases::moves)
                  .orElse(""));
    }
    String done = parts.isEmpty() ? "changes nothing" : String.join(" and ", parts);
    double[] moved = movedByTheRules(tuning);
    if (moved.length == 0) {
      return "It " + done + ".";
    }
    boolean whole =
        Arrays.stream(moved).allMatch(weight -> weight >= 1 && weight == Math.rint(weight));
    return Figures.amount(moved.length)
        + " of today's weights must first be set to "
        + (whole ? "keep to --max-weight or --symmetric" : "whole numbers from 1 up")
        + "; --changes-csv lists them. Beyond that, it "
        + done
        + ".";
  }

  private static String moves(WaypointSchedule schedule) {
    int most =
        schedule.periods().stream().mapToInt(WaypointSchedule.InPeriod::moves).max().orElse(0);
    return most == 0
        ? ", the same way in every period"
        : ", with at most " + Figures.count(most, "move") + " from one period to the next";
  }

  /** Returns those of today's weights from which the search could not start. */
  private static double[] movedByTheRules(IgpTuning tuning) {
    Network today = tuning.study().network();
    return IntStream.range(0, tuning.keepsWeights() ? 0 : today.links().size())
        .filter(e -> tuning.links().get(e).startWeight() != today.weight(e))
        .mapToDouble(today::weight)
        .toArray();
  }

  public static String demand(Network network, IgpTuning.Steering steering) {
    return Labels.label(network, steering.demand().source())
        + " → "
        + Labels.label(network, steering.demand().target());
  }

  public static String via(Network network, ImmutableIntArray via) {
    return via.isEmpty()
        ? "(direct)"
        : via.stream()
            .mapToObj(node -> Labels.label(network, node))
            .collect(Collectors.joining(", "));
  }
}
