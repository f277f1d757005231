package io.flowpack.internal.availability;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.primitives.Longs;
import io.flowpack.cluster.Cluster;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Solution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a lower and an upper limit on the share of time in which traffic does not fit, by deciding
 * the likeliest states first. Sampling the undecided states gives an estimate between the limits.
 * Batches are fixed, so threads and clusters never change the result.
 */
public final class AvailabilitySearch {
  /** Each batch is a part of what is done, so that little is done after the gap has closed. */
  private static final int BATCH_PARTS = 8;

  private static final int LEAST_BATCH = 32;
  private static final int MOST_BATCH = 65_536;
  private static final int TASKS_PER_SLOT = 8;

  /**
   * Without a time limit, it ends after this much work beyond the single failures: about half a
   * minute on one core.
   */
  private static final long MOST_WORK = 600_000_000;

  /**
   * For the open events and the causes, each of which takes about this much, and two bits for each
   * component.
   */
  private static final long MOST_BYTES = 300_000_000;

  private static final int BYTES_EACH = 300;

  /** The part of the time, and of the work, that is left for sampling. */
  private static final double SAMPLING_SHARE = 0.2;

  /** Sampling ends once its standard error is this share of the gap that was asked for. */
  private static final double ERROR_PER_GAP = 0.1;

  private static final int FIRST_SAMPLE = 100;
  private static final int MOST_SAMPLED = 200_000;

  /** More than all the rounding in the products and sums of chances. */
  private static final double ROUNDING = 1e-10;

  public final Causes causes = new Causes();

  /** How many were settled one by one, and how many were drawn. */
  public long states;

  public int sampled;

  /** The share of time in which traffic does not fit. */
  public double atLeast;

  public double atMost = 1;
  public double estimate;

  private final Components components;
  private final int periods;
  private final Cluster cluster;
  private final Run run;
  private final OpenEvents open;
  private double undecided;
  private long work;

  /** A lambda that holds a list of Guava's cannot be read back from the shaded jar for Spark. */
  private record Judging(Cluster.Shared<StateJudge> judge, ImmutableList<State> all, int tasks)
      implements Cluster.Task<ImmutableMap<State, Finding>> {
    @Override
    public ImmutableMap<State, Finding> run(int task) {
      List<State> own = all.subList(firstOf(task), firstOf(task + 1));
      Finding[] findings = judge.get().judge(own);
      ImmutableMap.Builder<State, Finding> byState = ImmutableMap.builder();
      IntStream.range(0, findings.length).forEach(i -> byState.put(own.get(i), findings[i]));
      return byState.buildKeepingLast();
    }

    private int firstOf(int task) {
      return (int) ((long) all.size() * task / tasks);
    }
  }

  public AvailabilitySearch(Components components, int periods, Cluster cluster, Run run) {
    this.components = components;
    this.periods = periods;
    this.cluster = cluster;
    this.run = run;
    open = new OpenEvents(components);
  }

  public void run(StateJudge judge) {
    Cluster.Shared<StateJudge> shared = cluster.share(judge);
    try {
      Run settling = run.part(run.epsilon, run.threads, 1 - SAMPLING_SHARE);
      settleSingleFailures(shared, settling);
      work = 0;
      while (measure() > run.epsilon && open.hasNext() && mayGoOn(settling)) {
        settleBatch(shared, settling);
      }
      work = 0;
      sample(shared);
    } finally {
      shared.release();
    }
  }

  private boolean mayGoOn(Run within) {
    long bytes =
        (long) (open.size() + causes.all().size()) * (BYTES_EACH + components.down.length / 4);
    return !within.shouldStop() && bytes < MOST_BYTES && (run.hasTimeLimit() || work < MOST_WORK);
  }

  /** Brings the limits up to date, and returns their gap. */
  private double measure() {
    double down = causes.total();
    atLeast = down * (1 - ROUNDING);
    atMost = Math.min(1, (down + undecided + open.chance()) * (1 + ROUNDING));
    run.report(states, atMost, atLeast);
    return Solution.gap(atMost, atLeast);
  }

  /**
   * The components that are fatal alone are split off first, so that no later event has them down.
   */
  private void settleSingleFailures(Cluster.Shared<StateJudge> judge, Run within) {
    List<State> intact = IntStream.range(0, periods).mapToObj(State::intact).toList();
    Map<State, Finding> found = judge(judge, intact, within);
    if (found.isEmpty()) {
      throw new CancellationException("stopped before the intact network was judged");
    }
    found.putAll(
        judge(judge, intact.stream().flatMap(state -> singles(state, found)).toList(), within));
    for (State state : intact) {
      Event rest = new Event(state, components.all(), 1.0 / periods);
      for (State single :
          singles(state, found)
              .sorted(Comparator.comparingInt(each -> rank(found.get(each))))
              .toList()) {
        settle(rest.whereDown(single.down().get(0), components), found.get(single));
        rest = rest.whereUp(single.down().get(0), components);
      }
      settle(rest, found.get(state));
    }
  }

  private Stream<State> singles(State intact, Map<State, Finding> found) {
    return Stream.ofNullable(found.get(intact))
        .flatMap(finding -> finding.used().stream().mapToObj(intact::with));
  }

  private static int rank(@Nullable Finding finding) {
    return finding == null || !finding.isFinal()
        ? 2
        : finding.outcome() == Finding.Outcome.CUT_OFF ? 0 : 1;
  }

  private void settleBatch(Cluster.Shared<StateJudge> judge, Run within) {
    List<Event> batch = new ArrayList<>();
    for (long left = Longs.constrainToRange(states / BATCH_PARTS, LEAST_BATCH, MOST_BATCH);
        left > 0 && open.hasNext();
        left--) {
      Event event = open.next();
      Optional<Causes.Cause> known = causes.settling(event.mildest());
      if (known.isPresent()) {
        known.get().share += event.chance();
        states++;
      } else {
        batch.add(event);
      }
    }
    Map<State, Finding> found = judge(judge, Lists.transform(batch, Event::mildest), within);
    batch.forEach(event -> settle(event, found.get(event.mildest())));
  }

  private void settle(Event event, @Nullable Finding finding) {
    if (finding == null) {
      open.setAside(event);
      return;
    }
    states++;
    double settled = open.keepAllBut(event, finding.used());
    if (finding.isDown()) {
      causes.add(event.mildest(), finding, settled);
    } else if (finding.outcome() == Finding.Outcome.UNDECIDED) {
      undecided += settled;
    }
  }

  private void sample(Cluster.Shared<StateJudge> judge) {
    SplittableRandom random = new SplittableRandom(run.seed);
    double unsettled = open.chance();
    double settled = causes.total();
    int down = 0;
    double error = unsettled;
    estimate = settled + unsettled / 2;
    while (error > ERROR_PER_GAP * run.epsilon * estimate
        && sampled < MOST_SAMPLED
        && !run.shouldStop()
        && (run.hasTimeLimit() || work < SAMPLING_SHARE * MOST_WORK)) {
      List<State> drawn = open.draw(Math.max(FIRST_SAMPLE, sampled / 2), random);
      Map<State, Finding> found =
          judge(
              judge,
              drawn.stream().filter(state -> causes.settling(state).isEmpty()).toList(),
              run);
      // The states that were judged in time are the quick ones, which are no fair sample.
      if (!run.shouldStop()) {
        down +=
            (int)
                drawn.stream()
                    .map(found::get)
                    .filter(finding -> finding == null || finding.isDown())
                    .count();
        sampled += drawn.size();
        double share = (down + 1.0) / (sampled + 2);
        error = unsettled * Math.sqrt(share * (1 - share) / sampled);
        estimate = settled + unsettled * down / sampled;
      }
    }
  }

  /** Returns the findings for which there was time. */
  private Map<State, Finding> judge(
      Cluster.Shared<StateJudge> judge, List<State> some, Run within) {
    // A task that keeps to one period can keep its routes.
    ImmutableList<State> all =
        ImmutableList.sortedCopyOf(Comparator.comparingInt(State::period), some);
    int tasks = Math.min(all.size(), TASKS_PER_SLOT * cluster.slots());
    Map<State, Finding> found = new HashMap<>();
    if (tasks > 0) {
      cluster.run(tasks, new Judging(judge, all, tasks), found::putAll, within::shouldStop);
    }
    work += found.values().stream().mapToLong(Finding::work).sum();
    return found;
  }
}
