package io.flowpack.io.internal.wording;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.FailureKind;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Protection;
import io.flowpack.model.Solution;
import io.flowpack.planning.Connectivity;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What backup paths give, in a planner's words. */
public final class ProtectionPhrases {
  private static final String WITHOUT_RESULT =
      "That is with a backup path for each protected demand.";

  private ProtectionPhrases() {}

  /** Returns no sentence unless a demand has a backup. */
  public static List<String> of(Solution solution) {
    if (solution.problem().protection().isEmpty()) {
      return List.of();
    }
    return solution.status().hasRouting()
        ? of(solution.problem(), () -> Connectivity.withoutDisjointPair(solution))
        : List.of(WITHOUT_RESULT);
  }

  private static List<String> of(Problem problem, Supplier<ImmutableIntArray> withoutPair) {
    Protection protection = problem.protection().orElseThrow();
    long count =
        IntStream.range(0, problem.demands().size())
            .filter(k -> problem.traits(k).backup().isPresent())
            .count();
    String twice =
        (count == problem.demands().size() ? "Each demand" : "Each protected demand")
            + " is reserved twice, on a working and a backup path that share no "
            + risk(protection.against());
    ImmutableIntArray exposed = protection.partial() ? withoutPair.get() : ImmutableIntArray.of();
    if (exposed.isEmpty()) {
      return List.of(twice + ".");
    }
    return List.of(
        twice + ", where there are such paths.",
        "There are none for "
            + Figures.count(exposed.length(), "demand")
            + ", whose paths share as little as they can; "
            + problem.describe(problem.demands().get(exposed.get(0)))
            + ", "
            + Connectivity.obstacle(problem, exposed.get(0))
            + ".");
  }

  /** Counts a demand once, however many periods have it. */
  public static List<String> of(Plan plan) {
    Study study = plan.study();
    if (study.protection().isEmpty()) {
      return List.of();
    }
    if (!plan.claim().status().hasRouting()) {
      return List.of(WITHOUT_RESULT);
    }
    Map<Demand, DemandTraits> traits = new LinkedHashMap<>();
    for (Period period : study.periods()) {
      for (int k = 0; k < period.demands().size(); k++) {
        traits.merge(
            period.demands().get(k).withAmount(1),
            period.traits(k),
            (one, other) -> one.backup().isPresent() ? one : other);
      }
    }
    Period all =
        study.periods().size() == 1
            ? study.periods().get(0)
            : Period.of("", List.copyOf(traits.keySet())).withTraits(List.copyOf(traits.values()));
    Problem problem =
        all.on(plan.catalog().priced(study.network()), Objective.UPGRADE, FlowKind.FRACTIONAL);
    return of(problem, () -> Connectivity.withoutDisjointPair(problem));
  }

  static String risk(FailureKind against) {
    return switch (against) {
      case CIRCUITS, MEMBERS -> "circuit";
      case NODES -> "circuit or node";
      case GROUPS -> "circuit or risk group";
    };
  }
}
