package io.flowpack.internal.deploy;

import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Solution;

/**
 * Shortens the paths of a solution, and proves how near the least latency that comes. Effort is
 * counted in rounds, so that results repeat.
 */
public final class ShortPaths {
  /** The gaps in latency to prove: the first where the work allows, and else the second. */
  private static final double CLOSE = 0.02;

  private static final double ROUGH = 0.1;

  /** Rounds × origins × arcs that the close gap may take, unless it is insisted on. */
  private static final double WORK_FOR_CLOSE = 3e7;

  /** Fewer rounds than this seldom prove it, and are better spent on the rough gap. */
  private static final int LEAST_ROUNDS_FOR_CLOSE = 12;

  private static final int MOST_ROUNDS = 300;
  private static final int MOST_ROUNDS_FOR_ROUGH = 40;
  private static final int MOST_ROUNDS_WITH_FEW_PATHS = 30;

  /** A search aims at this share of a gap, which leaves some for merging negligible paths. */
  private static final double AIMED_SHARE = 0.97;

  private final Instance instance;
  private final Solution solution;
  private final Run run;
  private final ShortestKnown known;

  private ShortPaths(Instance instance, Solution solution, Run run) {
    this.instance = instance;
    this.solution = solution;
    this.run = run;
    known = new ShortestKnown(instance, solution, run.epsilon);
  }

  /** Takes whether to insist on the close gap, however large the problem is. */
  public static Solution of(Instance instance, Solution solution, boolean insist, Run run) {
    return new ShortPaths(instance, solution, run).shorten(insist);
  }

  private Solution shorten(boolean insist) {
    double roundWork = instance.searchesPerRound() * instance.graph.slotArc.length;
    int rounds = (int) Math.min(MOST_ROUNDS, insist ? MOST_ROUNDS : WORK_FOR_CLOSE / roundWork);
    if (rounds >= LEAST_ROUNDS_FOR_CLOSE) {
      search(CLOSE, rounds);
    }
    search(ROUGH, MOST_ROUNDS_FOR_ROUGH);
    Candidate found = withoutNegligiblePaths();
    Solution.Builder shortened = found.replacing(solution).toBuilder();
    double gap = known.gapOf(found);
    if (Double.isFinite(gap)) {
      shortened.latencyGap(gap);
    }
    if (gap > (insist ? CLOSE : ROUGH) && !run.shouldStop() && !hasFewPaths()) {
      run.notice(
          "the paths are not proved to be within "
              + Math.round(100 * (insist ? CLOSE : ROUGH))
              + "% of the least latency");
    }
    return shortened.build();
  }

  private void search(double gap, int rounds) {
    if (known.gap() <= gap || run.shouldStop()) {
      return;
    }
    Run part = run.part(AIMED_SHARE * gap, run.threads, 1);
    if (!hasFewPaths() && MinCostShortening.appliesTo(instance, known)) {
      new MinCostShortening(instance, known, part).run(rounds);
    } else if (known.best().value > 0) {
      new PenaltyShortening(instance, solution, known, part)
          .run(hasFewPaths() ? Math.min(rounds, MOST_ROUNDS_WITH_FEW_PATHS) : rounds);
    }
  }

  private boolean hasFewPaths() {
    return instance.problem.maxPaths() < Integer.MAX_VALUE;
  }

  /** A worse value lowers the least latency too, so merging may cost no gap that was reached. */
  private Candidate withoutNegligiblePaths() {
    Candidate best = known.best();
    double reached =
        known.gap() <= CLOSE ? CLOSE : known.gap() <= ROUGH ? ROUGH : Double.POSITIVE_INFINITY;
    for (double limit : new double[] {known.worstCertified, best.value}) {
      Candidate merged = NegligiblePaths.merged(instance, best, limit, run);
      if (known.gapOf(merged) <= reached) {
        return merged;
      }
    }
    return best;
  }
}
