package io.flowpack.internal.bottlenecks;

import com.google.common.collect.Lists;
import io.flowpack.internal.exact.SingleCommodity;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.instance.Mirror;
import io.flowpack.internal.instance.PairRouting;
import io.flowpack.internal.instance.SolvedRouting;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.TunedSolver;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Problem;
import io.flowpack.model.Progress;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds links on which more capacity pays, by adding it and solving again. Lengths alone cannot
 * tell: where links tie, any one of them may carry the whole bound, and widening it alone gains
 * nothing.
 */
public final class ReliefSearch {
  public static final double SHARE_ADDED = 0.1;

  /** The gap to which small problems are solved again, so that small gains show. */
  private static final double SHARP_GAP = 1e-4;

  /** Origins × links, over all the solves that only refine the answer. */
  private static final double REFINING_WORK = 3e5;

  private static final int MOST_REFINING_SOLVES = 16;
  private static final int MOST_WIDENINGS = 4;
  private static final int MOST_ROUNDS = 60;

  /** A quick search gets this many rounds × origins × links. */
  private static final double QUICK_WORK = 3e5;

  /** It gets a few rounds anyway, unless each is more work than this. */
  private static final int LEAST_QUICK_ROUNDS = 3;

  private static final double MOST_QUICK_ROUND = 7e5;

  /** One commodity is solved from cold each time, which is too slow for more links than this. */
  private static final int MOST_LINKS_FROM_COLD = 50_000;

  private final Instance instance;
  private final Problem problem;
  private final Run run;
  private final int refiningSolves;
  private final double epsilon;
  private double roundsLeft;

  /**
   * What was found.
   *
   * @param eachNeeded whether it was proved that leaving out any one link gains less
   */
  public record Found(List<Integer> links, Solution before, Solution after, boolean eachNeeded) {}

  private ReliefSearch(Instance instance, boolean quick, Run run) {
    this.instance = instance;
    this.run = run;
    problem = instance.problem;
    double work = instance.searchesPerRound() * instance.graph.linkCount;
    roundsLeft =
        !quick
            ? Double.POSITIVE_INFINITY
            : work > MOST_QUICK_ROUND ? 0 : Math.max(LEAST_QUICK_ROUNDS, QUICK_WORK / work);
    refiningSolves =
        roundsLeft < MOST_ROUNDS ? 0 : (int) Math.min(MOST_REFINING_SOLVES, REFINING_WORK / work);
    epsilon = refiningSolves > 1 ? Math.min(SHARP_GAP, run.epsilon) : run.epsilon;
  }

  /** A quick search takes a small part of the time that reading and solving did, or gives up. */
  public static Optional<Found> from(Solution solution, boolean quick, Run run) {
    Problem problem = solution.problem();
    boolean applies =
        solution.status() == Status.CERTIFIED
            && problem.flow() == FlowKind.FRACTIONAL
            && !problem.objective().buysCapacity()
            && !problem.objective().sharesFairly()
            && problem.maxPaths() == Integer.MAX_VALUE
            && !(SingleCommodity.appliesTo(problem)
                && problem.network().links().size() > MOST_LINKS_FROM_COLD);
    if (!applies) {
      return Optional.empty();
    }
    Instance instance = SolvedRouting.instanceOf(solution);
    if (Mirror.pays(instance)) {
      return from(Mirror.reflect(solution), quick, run)
          .map(
              found ->
                  new Found(
                      found.links(),
                      Mirror.reflect(found.before()),
                      Mirror.reflect(found.after()),
                      found.eachNeeded()));
    }
    ReliefSearch search = new ReliefSearch(instance, quick, run);
    return search.roundsLeft < 1 ? Optional.empty() : search.search(solution);
  }

  private Optional<Found> search(Solution given) {
    Solution before =
        given.gap() <= epsilon
            ? given
            : solve(Set.of(), given).filter(sharper -> sharper.gap() < given.gap()).orElse(given);
    Set<Integer> widened = new LinkedHashSet<>(BindingLinks.of(before));
    Optional<Solution> after = widened.isEmpty() ? Optional.empty() : solve(widened, before);
    for (int more = 0;
        more < MOST_WIDENINGS
            && after.isPresent()
            && !gains(before, after.get())
            && widened.addAll(BindingLinks.of(after.get()));
        more++) {
      after = solve(widened, after.get());
    }
    // A solve that was cut short, and shows no gain, tells nothing.
    return after
        .filter(solved -> gains(before, solved) || solved.gap() <= run.epsilon)
        .map(solved -> withoutIdleLinks(widened, before, solved));
  }

  private Found withoutIdleLinks(Set<Integer> widened, Solution before, Solution all) {
    Solution after = all;
    boolean eachNeeded = gains(before, all);
    List<Integer> suspects = Lists.reverse(List.copyOf(widened));
    int tries = eachNeeded ? Math.min(suspects.size(), refiningSolves) : 0;
    List<Double> boundsWithout = new ArrayList<>();
    for (int link : suspects.subList(0, tries)) {
      widened.remove(link);
      Optional<Solution> without = widened.isEmpty() ? Optional.of(before) : solve(widened, after);
      if (without.isPresent()
          && gains(before, without.get())
          && !isClearlyBetter(all.value(), without.get().value())) {
        after = without.get();
      } else {
        widened.add(link);
        boundsWithout.add(without.map(Solution::bound).orElse(Double.NaN));
      }
    }
    double reached = after.value();
    eachNeeded &= boundsWithout.stream().allMatch(bound -> isBetter(reached, bound));
    return new Found(
        Lists.reverse(suspects).stream().filter(widened::contains).toList(),
        before,
        after,
        eachNeeded && tries == suspects.size());
  }

  private boolean gains(Solution before, Solution after) {
    return isBetter(after.value(), before.bound())
        && Solution.gap(after.value(), before.bound()) > SHARP_GAP;
  }

  private boolean isClearlyBetter(double value, double than) {
    return isBetter(value, than) && Solution.gap(value, than) > 2 * epsilon;
  }

  private boolean isBetter(double value, double than) {
    return problem.objective().isMaximized() ? value > than : value < than;
  }

  private Optional<Solution> solve(Set<Integer> widened, Solution from) {
    if (run.shouldStop() || roundsLeft < 1) {
      return Optional.empty();
    }
    double[] capacity = instance.graph.capacity.clone();
    widened.forEach(e -> capacity[e] *= 1 + SHARE_ADDED);
    Instance wider = instance.withCapacity(capacity);
    Run part = run.part(epsilon, run.threads, 1);
    Solution solved =
        SingleCommodity.appliesTo(problem)
            ? SingleCommodity.solve(wider, part)
            : new TunedSolver(wider, part)
                .startingFrom(from)
                .limitedTo((int) Math.min(MOST_ROUNDS, roundsLeft))
                .solve();
    roundsLeft -= part.history().stream().mapToLong(Progress::iteration).reduce(1, Math::max);
    return Optional.of(solved.toBuilder().routing(PairRouting.of(wider, solved.routing())).build())
        .filter(solution -> solution.status().hasRouting() && !run.shouldStop());
  }
}
